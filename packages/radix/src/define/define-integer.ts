import { checkInteger, rejectArgument } from '@x/guards'
import type { EncodedText } from '../memory/ascii.ts'
import { DecodeError } from '../read/error.ts'
import { defineAlphabet } from './define-alphabet.ts'
import type { AlphabetSpec } from './spec.ts'

/** A way to write whole numbers, in any alphabet of 2 to 128 symbols. */
export interface IntegerSpec extends AlphabetSpec {
  /** A fixed number of digits, with zeros in front. Decoding rejects any other number. By default, the fewest. */
  readonly width?: number
}

/** Converts whole numbers from 0 up, of at most 8,192 digits, to text and back. */
export interface IntegerEncoding {
  /** The spec that it was defined from. Spread it to define a variant. */
  readonly spec: IntegerSpec
  /** The digits of a safe integer or a bigint, highest first. Throws a `RangeError` if it is negative or does not fit. */
  encode(value: number | bigint): string
  /** The value of `text`, which may have zeros in front. Throws a `DecodeError` for malformed or empty text. */
  decode(text: EncodedText): bigint
  /** Like `decode`, but returns a number. A value beyond the safe integers is a `DecodeError` of kind `overflow`. */
  decodeNumber(text: EncodedText): number
}

/** Conversion takes quadratic time: at this length, some milliseconds. */
const MAX_DIGITS = 8192

/**
 * Defines a way to write whole numbers in any alphabet of 2 to 128 symbols.
 *
 * @param spec The symbols, and optionally a fixed `width`, ignored characters and translations. It is copied.
 * @throws `RangeError` for an invalid spec, as `defineEncoding` does.
 * @example
 * ```ts
 * import { defineIntegerEncoding } from '@x/radix'
 *
 * const base36 = defineIntegerEncoding({ symbols: '0123456789abcdefghijklmnopqrstuvwxyz', width: 4 })
 * base36.encode(1295) // => '00zz'
 * base36.decode('00zz') // => 1295n
 * ```
 */
export function defineIntegerEncoding(spec: IntegerSpec): IntegerEncoding {
  const alphabet = defineAlphabet(spec)
  const { base } = alphabet
  const { width } = spec
  if (width !== undefined) checkInteger('width', width, 1, MAX_DIGITS)
  const maxDigits = width ?? MAX_DIGITS
  let limit: bigint | undefined

  const decode = (text: EncodedText): bigint => {
    const surplus = alphabet.positionOf(text, maxDigits)
    const digits = alphabet.digitsOf(surplus < text.length ? text.slice(0, surplus + 1) : text)
    if (digits.length > maxDigits || digits.length < (width ?? 1)) throw new DecodeError('length', surplus)
    return digits.reduce((value, digit) => value * BigInt(base) + BigInt(digit), 0n)
  }
  return Object.freeze({
    spec: alphabet.spec,
    encode(value: number | bigint): string {
      if (typeof value !== 'bigint') checkInteger('value', value, 0, Number.MAX_SAFE_INTEGER)
      if (value < 0) rejectArgument(RangeError, 'value', 'at least 0', value)
      limit ??= BigInt(base) ** BigInt(maxDigits)
      if (value >= limit) {
        if (width) rejectArgument(RangeError, 'value', `below ${base}^${width}`, value)
        throw new RangeError(`value must have at most ${maxDigits} digits`)
      }
      const digits: number[] = []
      for (let rest = BigInt(value); rest || digits.length < (width ?? 1); rest /= BigInt(base)) {
        digits.push(Number(rest % BigInt(base)))
      }
      return alphabet.textOf(digits.reverse())
    },
    decode,
    decodeNumber(text: EncodedText): number {
      const value = decode(text)
      if (value > Number.MAX_SAFE_INTEGER) throw new DecodeError('overflow', alphabet.positionOf(text, 0))
      return Number(value)
    },
  })
}
