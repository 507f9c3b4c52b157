import { checkInteger, checkOptions } from '@x/guards'
import {
  type Codec,
  type CodecOptions,
  createCodec,
  type HumanCodeDecodeOptions,
  type HumanCodeReading,
} from '../shared/codec.ts'
import { nameOf } from '../shared/prefix.ts'
import { MAX_BITS } from '../shared/random.ts'
import type { Refusal } from '../shared/results.ts'
import { substitutionsOf } from '../shared/substitutions.ts'
import { createBlockCode } from './block-code.ts'
import { repairsOf } from './repair.ts'

/** Describes a kind of code. A code does not record `bits`, `ecc` or `prefix`, so its reader must use the same ones. */
export interface HumanCodeOptions extends CodecOptions {
  /** Bits of data, 1 to 150. Every five bits take one character. For more, use `createLongCode`. */
  bits: number
  /**
   * Parity characters, from 0 up to 31 characters in all. Two can correct a wrong character, and one an unreadable
   * character. Prefer an odd number, such as 5.
   */
  ecc: number
}

/** Converts up to 150 bits to a code that survives typos, and back. No method changes its arguments. */
export interface HumanCode extends Codec {
  readonly ecc: number
}

/** A codec without a prefix, which never rejects a text as `wrong-prefix`. */
export interface UnprefixedHumanCode extends HumanCode {
  decode(text: string, options?: HumanCodeDecodeOptions): HumanCodeReading | Refusal
}

/** The longest Reed-Solomon codeword over GF(32). */
const MAX_LENGTH = 31

/**
 * Creates a codec for codes that people type, such as gift cards and licence keys. Without a prefix, its codes are
 * those of libhumancode.
 *
 * @param options - The size of the data, the amount of parity, and an optional prefix and style.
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
export function createHumanCode(options: HumanCodeOptions & { prefix?: undefined }): UnprefixedHumanCode
/** The same with a `prefix`, for which `decode` can also give the reason `wrong-prefix`. */
export function createHumanCode(options: HumanCodeOptions): HumanCode
export function createHumanCode(options: HumanCodeOptions): HumanCode {
  checkOptions(options, 'createHumanCode({ bits, ecc })')
  const { bits, ecc, prefix } = options
  checkInteger('bits', bits, 1, MAX_BITS)
  const dataLength = Math.ceil(bits / 5)
  checkInteger('ecc', ecc, 0, MAX_LENGTH - dataLength)
  const name = nameOf(prefix)
  const code = createBlockCode(bits, ecc, name ? substitutionsOf(name, dataLength + ecc) : undefined)
  return { ...createCodec(bits, code, repairsOf, options), ecc }
}
