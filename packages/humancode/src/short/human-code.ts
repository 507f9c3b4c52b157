import { bytesToSymbols, symbolsToBytes, zbase32Symbols } from '@x/base32'
import { checkBytes, checkChoice, checkInteger, checkLength, checkOptions, checkType } from '@x/guards'
import { isWithinLimits, limitsOf } from '../shared/limits.ts'
import { divisionsOf, nameOf } from '../shared/prefix.ts'
import { dropCodeSeparators, trimPunctuation } from '../shared/punctuation.ts'
import { type Reading, type Refusal, refusal, refusalFor } from '../shared/results.ts'
import { spell } from '../shared/spell.ts'
import { substitutionsOf } from '../shared/substitutions.ts'
import { createReader } from '../shared/typed-text.ts'
import { createBlockCode } from './block-code.ts'
import { GROUP, repairsOf } from './repair.ts'

/** Describes a kind of code. A code does not record `bits`, `ecc` or `prefix`, so its reader must use the same ones. */
export interface HumanCodeOptions {
  /** Bits of data, 1 to 150. Every five bits take one character. */
  bits: number
  /**
   * Parity characters, from 0 up to 31 characters in all. Two can correct a wrong character, and one an unreadable
   * character. Prefer an odd number, such as 5.
   */
  ecc: number
  /**
   * Names the product, such as `'GIFT'`: up to 32 ASCII letters and digits, with hyphens only between them. It is
   * written in front and may be left out when typing. The parity depends on it, so a code with another prefix is no
   * more likely to be accepted than random text is.
   */
  prefix?: string
  /** The default for the `strict` option of `decode`. */
  strict?: boolean
}

/** How a code is written. `decode` reads every layout. */
export interface HumanCodeEncodeOptions {
  /** `'pretty'`, the default, has hyphens; `'raw'` has none, whatever `group` is. */
  format?: 'pretty' | 'raw'
  /** Characters between hyphens, or 0 for one group. Default 4. */
  group?: number
  /** Writes the code and its prefix in upper case. Default false. */
  upperCase?: boolean
}

/** Limits what `decode` corrects. */
export interface HumanCodeDecodeOptions {
  /**
   * Rejects a text with more wrong, missing or extra characters than this, so that less is accepted by chance.
   * Unreadable characters and look-alikes of the right one do not count. Default: all that `ecc` allows.
   */
  maxErrors?: number
  /** Accepts only a complete code that needs no correction. Use it wherever nobody confirms a correction. */
  strict?: boolean
}

/** A text that could be read. Its `code` has the default layout, with the prefix if there is one. */
export interface HumanCodeReading extends Reading {
  data: Uint8Array<ArrayBuffer>
  /** Parity characters left over to check the result. At 0, nothing has checked it. */
  spare: number
}

/** The result of `decode`. */
export type HumanCodeResult = HumanCodeReading | Refusal

/** Converts bytes to a code that survives typos, and back. No method changes its arguments. */
export interface HumanCode {
  readonly bits: number
  readonly ecc: number
  readonly prefix?: string
  /** Characters in a code, not counting hyphens or the prefix. */
  readonly length: number
  /**
   * Writes data as a code.
   *
   * @param data - Exactly ceil(bits / 8) bytes.
   * @throws `RangeError` for another length, or if a bit after the first `bits` is set.
   */
  encode(data: Uint8Array, options?: HumanCodeEncodeOptions): string
  /** Reads what a person typed, and corrects typos. No string makes it throw. Does not check that the code was issued. */
  decode(text: string, options?: HumanCodeDecodeOptions): HumanCodeResult
}

export const MAX_BITS = 150

/** The longest Reed-Solomon codeword over GF(32). */
const MAX_LENGTH = 31

/**
 * Creates a codec for codes that people type, such as gift cards and licence keys. Without a prefix, its codes are
 * those of libhumancode.
 *
 * @param options - The size of the data, the amount of parity, and an optional prefix.
 * @throws `RangeError` or `TypeError` that names the invalid option.
 * @example
 * ```ts
 * import { createHumanCode } from '@x/humancode'
 *
 * const codec = createHumanCode({ bits: 40, ecc: 5 })
 * codec.encode(Uint8Array.of(1, 2, 3, 4, 5)) // => 'yrby-gbyf-5jo7-a'
 *
 * const result = codec.decode('YRBY GBYF 5JQ7 A.')
 * result.ok && result.data // => [1, 2, 3, 4, 5]
 * ```
 */
export function createHumanCode(options: HumanCodeOptions): HumanCode {
  checkOptions(options, 'createHumanCode({ bits, ecc })')
  const { bits, ecc, prefix, strict } = options
  checkInteger('bits', bits, 1, MAX_BITS)
  const dataLength = Math.ceil(bits / 5)
  checkInteger('ecc', ecc, 0, MAX_LENGTH - dataLength)
  const length = dataLength + ecc
  const name = prefix === undefined ? '' : nameOf(prefix)
  const code = createBlockCode(bits, ecc, name ? substitutionsOf(name, length) : undefined)
  const read = createReader(zbase32Symbols, '0lv2', 'o1uz')
  const prefixCharacters = read(prefix ?? '') ?? []
  const write = (word: Uint8Array, group: number): string =>
    (prefix ? `${prefix}-` : '') + spell(word, zbase32Symbols, group)

  return {
    bits,
    ecc,
    prefix,
    length,
    encode(data: Uint8Array, options: HumanCodeEncodeOptions = {}): string {
      checkBytes('data', data)
      checkLength('data', data, Math.ceil(bits / 8))
      checkOptions(options, 'encode(data, { format })', { raw: 'format', pretty: 'format' })
      const { format = 'pretty', group = GROUP, upperCase = false } = options
      checkChoice('format', format, ['pretty', 'raw'])
      checkInteger('group', group, 0, Infinity)
      checkType('upperCase', upperCase, 'boolean')
      const word = code.encode(bytesToSymbols(data, bits))
      const text = format === 'raw' ? write(word, 0).replaceAll('-', '') : write(word, group)
      return upperCase ? text.toUpperCase() : text
    },
    decode(text: string, options?: HumanCodeDecodeOptions): HumanCodeResult {
      const characters = read(text)
      const limits = limitsOf(options, strict)
      if (!characters) return refusal('too-long')

      let best: HumanCodeReading | undefined
      let surplus: number | undefined
      for (const division of divisionsOf(trimPunctuation(characters), prefixCharacters)) {
        const body = dropCodeSeparators(division.body, length, GROUP)
        if (!division.isDoubtful) surplus ??= body.length - length
        for (const { word, spare, edits: bodyEdits } of repairsOf(code, body)) {
          const edits = [...division.edits, ...bodyEdits]
          if (spare <= (best?.spare ?? -1) || (division.isDoubtful && spare < ecc)) continue
          if (!isWithinLimits(edits, limits)) continue
          best = { ok: true, data: symbolsToBytes(word, bits), code: write(word, GROUP), edits, spare }
        }
      }
      return best ?? refusalFor(surplus ?? 0)
    },
  }
}
