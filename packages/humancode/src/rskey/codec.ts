import { bytesToSymbols, hasFillBits, symbolsToBytes } from '@x/base32'
import { checkBytes, checkInteger, checkLength, checkOptions } from '@x/guards'
import { createReedSolomon, ezpwd } from '@x/reed-solomon/plain'
import { ALPHABET, MAX_LENGTH, SYMBOLS } from '../shared/ezpwd.ts'
import { type Layout, spell } from '../shared/layout.ts'
import { type DecodeLimits, ignoreIndex, isWithinLimits, limitsOf } from '../shared/limits.ts'
import { dropCodeSeparators, trimPunctuation } from '../shared/punctuation.ts'
import { editsOf, type Reading, type Refusal, refusal } from '../shared/results.ts'
import { createReader } from '../shared/typed-text.ts'
import { GROUP, type KeyCode, repairKey } from './repair.ts'

/** Describes a kind of key. A key does not record `size` or `parity`, so its reader must use the same ones. */
export interface RsKeyOptions extends RsKeyEncodeOptions {
  /** Bytes of data: from 1 up to 18, 17, 16 and 16 at parity 2, 3, 4 and 5. */
  size: number
  /** Parity characters, 2 to 5. */
  parity: number
  /** The default for the `strict` option of `decode`. */
  strict?: boolean
}

/** How a key is written. Given to `createRsKey`, it is the default for `encode` and the style of what `decode` returns. */
export interface RsKeyEncodeOptions {
  /** Characters between hyphens, or 0 for no hyphens. Default 5. */
  group?: number
}

/** A text that could be read. Its `code` is in the codec's style. */
export interface RsKeyReading extends Reading {
  /** Always `size` bytes. */
  data: Uint8Array<ArrayBuffer>
  /** The percentage of the parity that was left over to check the result. At 0, nothing has checked it. */
  confidence: number
}

/** The result of `decode`. */
export type RsKeyResult = RsKeyReading | Refusal

/** Converts bytes to an RSKEY and back. No method changes its arguments. */
export interface RsKey {
  readonly size: number
  readonly parity: number
  /** Characters in a key, not counting hyphens. */
  readonly length: number
  readonly layout: Layout
  /**
   * Writes data as a key. Data shorter than `size` is padded with zeros, so its length is lost.
   *
   * @throws `RangeError` for more than `size` bytes.
   */
  encode(data: Uint8Array, options?: RsKeyEncodeOptions): string
  /** Like `decode(text)`, with limits on what is corrected. Parity that was left off counts as missing characters. */
  decode(text: string, options?: DecodeLimits): RsKeyResult
  /**
   * Reads what a person typed, and corrects typos. No string makes it throw. Parity may be left off the end, so a key
   * that lacks a whole group gives wrong data at confidence 0. Does not check that the key was issued.
   */
  decode(text: string): RsKeyResult
}

/**
 * Creates a codec for ezpwd's RSKEY format.
 *
 * @param options - The size of the data and the amount of parity.
 * @throws `RangeError` or `TypeError` that names the invalid option.
 * @example
 * ```ts
 * import { createRsKey } from '@x/humancode/rskey'
 *
 * const rskey = createRsKey({ size: 12, parity: 5 })
 * rskey.encode(new TextEncoder().encode('Mag.1ckπ')) // => '9MGNE-BHHCD-MVY00-00000-MVRFN'
 *
 * const result = rskey.decode('9mgne bhhd mvy00 00000 mvrfn')
 * result.ok && result.code // => '9MGNE-BHHCD-MVY00-00000-MVRFN'
 * ```
 */
export function createRsKey(options: RsKeyOptions): RsKey {
  checkOptions(options, 'createRsKey({ size, parity })', { sep: 'group' })
  const { size, parity, strict, group: usualGroup = GROUP } = options
  checkInteger('parity', parity, 2, 5)
  checkInteger('size', size, 1, Math.floor(((MAX_LENGTH - parity) * 5) / 8))
  checkInteger('group', usualGroup, 0, Infinity)
  const bits = 8 * size
  const length = Math.ceil(bits / 5) + parity
  const rs = createReedSolomon({ ...ezpwd(5), parity })
  const code: KeyCode = { rs, bits, length }
  const read = createReader(ALPHABET)

  return {
    size,
    parity,
    length,
    layout: { ...ALPHABET, start: '', length, group: usualGroup, between: '-' },
    encode(data: Uint8Array, options: RsKeyEncodeOptions = {}): string {
      checkBytes('data', data)
      checkLength('data', data, 0, size)
      checkOptions(options, 'encode(data, { group })', { sep: 'group' })
      const { group = usualGroup } = options
      checkInteger('group', group, 0, Infinity)
      const filled = new Uint8Array(size)
      filled.set(data)
      return spell(rs.encode(bytesToSymbols(filled, bits)), SYMBOLS, group)
    },
    decode(text: string, options?: DecodeLimits): RsKeyResult {
      const characters = read(text)
      const limits = limitsOf(ignoreIndex(options), strict)
      const typed = characters && dropCodeSeparators(trimPunctuation(characters), length, usualGroup || GROUP)
      if (!typed || typed.length > length) return refusal('too-long')
      if (length - typed.length > (limits.strict ? 0 : parity)) return refusal('too-short')

      const repair = repairKey(code, typed)
      if (!repair) return refusal('too-damaged')
      const { word, confidence } = repair
      const edits = editsOf(repair.characters, word, SYMBOLS)
      // The format does not check the fill bits, but no encoder sets them.
      if (!isWithinLimits(edits, limits) || (limits.strict && hasFillBits(word, bits))) return refusal('too-damaged')
      return { ok: true, data: symbolsToBytes(word, bits), code: spell(word, SYMBOLS, usualGroup), edits, confidence }
    },
  }
}
