import { checkInteger, checkOptions, checkType } from '@x/guards'
import {
  type AlphabetSpec,
  type Codec,
  DecodeError,
  defineAlphabet,
  defineEncoding,
  defineIntegerEncoding,
  type EncodedText,
  type Encoding,
  wrapLines,
} from '@x/radix'
import { defineNumberCodec } from './right-aligned.ts'

/** How a Crockford integer is written. Decoding uses only `check`. */
export interface CrockfordOptions {
  /** Whether a check symbol, the value modulo 37, follows the digits. Default false. */
  check?: boolean
  /** Puts a hyphen between groups of this many characters from the left, check symbol included. Default 0: none. */
  group?: number
}

/** Whole numbers from 0 up, of at most 8,192 digits, in Crockford's base32. */
export interface CrockfordIntegerEncoding {
  /** The fewest digits of a safe integer or a bigint. Throws a `RangeError` if it is negative. */
  encode(value: number | bigint, options?: CrockfordOptions): string
  /** The value of `text`. Throws a `DecodeError`, of kind `checksum` if the check symbol does not match. */
  decode(text: EncodedText, options?: CrockfordOptions): bigint
}

export const CROCKFORD_SYMBOLS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'

const CROCKFORD: AlphabetSpec = {
  symbols: CROCKFORD_SYMBOLS,
  ignore: '-',
  translate: { from: 'abcdefghjkmnpqrstvwxyzOoIiLl', to: 'ABCDEFGHJKMNPQRSTVWXYZ001111' },
}

/**
 * Crockford's base32 of bytes, with the spare bits last. It reads either case, look-alikes and hyphens.
 *
 * @example
 * ```ts
 * import { crockford } from '@x/base32'
 *
 * crockford.encode(Uint8Array.of(255)) // => 'ZW'
 * ```
 */
export const crockford: Encoding = /* @__PURE__ */ defineEncoding(CROCKFORD)

/**
 * Crockford's base32 of bytes as one number, with the spare bits first. It keeps zero bytes in front.
 *
 * @example
 * ```ts
 * import { crockfordNumber } from '@x/base32'
 *
 * crockfordNumber.encode(Uint8Array.of(255)) // => '7Z'
 * ```
 */
export const crockfordNumber: Codec = /* @__PURE__ */ defineNumberCodec(CROCKFORD)

/**
 * Crockford's base32 of an integer, with an optional check symbol and hyphens.
 *
 * @example
 * ```ts
 * import { crockfordInteger } from '@x/base32'
 *
 * crockfordInteger.encode(1234) // => '16J'
 * crockfordInteger.decode('16-JD', { check: true }) // => 1234n
 * ```
 */
export const crockfordInteger: CrockfordIntegerEncoding = /* @__PURE__ */ defineCrockfordInteger()

/** The options of the crockford-base32 package. */
const FOREIGN_OPTIONS = { checksum: 'check', variant: 'crockford or crockfordNumber for bytes' }

function checkedOptions(options: CrockfordOptions): Required<CrockfordOptions> {
  checkOptions(options, 'encode(value, { check, group }) or decode(text, { check })', FOREIGN_OPTIONS)
  const { check = false, group = 0 } = options
  checkType('check', check, 'boolean')
  checkInteger('group', group, 0, Infinity)
  return { check, group }
}

function defineCrockfordInteger(): CrockfordIntegerEncoding {
  const integer = defineIntegerEncoding(CROCKFORD)
  const checks = defineAlphabet({
    ...CROCKFORD,
    symbols: `${CROCKFORD_SYMBOLS}*~$=U`,
    translate: { from: `${CROCKFORD.translate?.from}u`, to: `${CROCKFORD.translate?.to}U` },
  })
  const checkOf = (value: number | bigint): number => Number(BigInt(value) % BigInt(checks.base))
  return Object.freeze({
    encode(value: number | bigint, options: CrockfordOptions = {}): string {
      const { check, group } = checkedOptions(options)
      const text = integer.encode(value) + (check ? checks.textOf([checkOf(value)]) : '')
      return group ? wrapLines(text, { width: group, separator: '-' }).slice(0, -1) : text
    },
    decode(text: EncodedText, options: CrockfordOptions = {}): bigint {
      if (!checkedOptions(options).check) return integer.decode(text)
      const digits = checks.digitsOf(text)
      if (digits.length < 2) throw new DecodeError('length', text.length)
      const last = checks.positionOf(text, digits.length - 1)
      const value = integer.decode(text.slice(0, last))
      if (checkOf(value) !== digits[digits.length - 1]) throw new DecodeError('checksum', last)
      return value
    },
  })
}
