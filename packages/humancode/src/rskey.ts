import { bytesToSymbols, symbolsToBytes } from '@x/base32'
import { checkBytes, checkInteger, checkObject } from '@x/guards'
import { createReedSolomon, ezpwd } from '@x/reed-solomon/plain'
import { correct, createEzpwdReader, SYMBOLS, withMissingTail } from './ezpwd.ts'
import { editsOf, type Reading, type Refusal, refusal } from './results.ts'
import { spell } from './spell.ts'
import { endOf } from './typed-text.ts'

export type { Edit, EditKind, Reading, Refusal } from './results.ts'

/** Both sides must agree on these: a key carries neither. */
export interface RsKeyOptions {
  /** Bytes of data: from 1 up to 18, 17, 16 and 16 at parity 2, 3, 4 and 5. */
  size: number
  /** Parity characters, 2 to 5. */
  parity: number
}

/** How a key is written. */
export interface RsKeyEncodeOptions {
  /** Characters between hyphens, or 0 for no hyphens. Default 5. */
  group?: number
}

/** A text that could be read. Its `code` is in groups of five. */
export interface RsKeyReading extends Reading {
  /** Always `size` bytes. */
  data: Uint8Array<ArrayBuffer>
  /** The percentage of the parity that was left over to check the result. At 0, nothing has checked it. */
  confidence: number
}

/** The outcome of `decode`. */
export type RsKeyResult = RsKeyReading | Refusal

/** Bytes to an RSKEY and back. No method changes its arguments. */
export interface RsKey {
  readonly size: number
  readonly parity: number
  /** Characters in a key, hyphens aside. */
  readonly length: number
  /** The key of at most `size` bytes. Fewer are filled up with zeros, so their length is lost. */
  encode(data: Uint8Array, options?: RsKeyEncodeOptions): string
  /**
   * Reads what a person typed; no string makes it throw. Parity may be left off the end, so a key that has lost a
   * character elsewhere can give wrong data, mostly at confidence 0. Does not check that the key was ever issued.
   */
  decode(text: string): RsKeyResult
}

const GROUP = 5

/** A codec for ezpwd's RSKEY. Throws a `RangeError` that names any impossible option. */
export function createRsKey(options: RsKeyOptions): RsKey {
  checkObject('options', options)
  const { size, parity } = options
  checkInteger('parity', parity, 2, 5)
  checkInteger('size', size, 1, Math.floor(((31 - parity) * 5) / 8))
  const bits = 8 * size
  const length = Math.ceil(bits / 5) + parity
  const rs = createReedSolomon({ ...ezpwd(5), parity })
  const read = createEzpwdReader()

  return {
    size,
    parity,
    length,
    encode(data: Uint8Array, options: RsKeyEncodeOptions = {}): string {
      checkBytes('data', data)
      checkInteger('data.length', data.length, 0, size)
      checkObject('options', options)
      const { group = GROUP } = options
      checkInteger('group', group, 0, Infinity)
      const filled = new Uint8Array(size)
      filled.set(data)
      return spell(rs.encode(bytesToSymbols(filled, bits)), SYMBOLS, group)
    },
    decode(text: string): RsKeyResult {
      const typed = read(text)
      if (!typed || typed.length > length) return refusal('too-long')
      const missing = length - typed.length
      if (missing > parity) return refusal('too-short')

      const characters = withMissingTail(typed, length, endOf(typed[typed.length - 1]))
      const checked = correct(rs, characters)
      if (!checked) return refusal('too-damaged')
      const { word } = checked
      let { confidence } = checked
      if (2 * missing >= parity) {
        // With half its parity gone, a key is only checked, never mended, and the format rounds the other way.
        if (typed.some(({ value }, i) => value !== word[i])) {
          return refusal('too-damaged')
        }
        confidence = Math.floor(((parity - missing) * 100) / parity)
      }
      const edits = editsOf(characters, word, SYMBOLS)
      return { ok: true, data: symbolsToBytes(word, bits), code: spell(word, SYMBOLS, GROUP), edits, confidence }
    },
  }
}
