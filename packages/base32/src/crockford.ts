import { checkInteger, checkObject, checkType } from '@x/guards'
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

/** How a Crockford integer is written. Decoding heeds only `check`. */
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

/** Crockford's base32 of a stream of bytes, spare bits last: ff is `ZW`. Reads either case, look-alikes and hyphens. */
export const crockford: Encoding = /* @__PURE__ */ defineEncoding(CROCKFORD)

/** Crockford's base32 of bytes as one number, spare bits first: ff is `7Z`. Keeps zero bytes in front. */
export const crockfordNumber: Codec = /* @__PURE__ */ defineNumberCodec(CROCKFORD)

/** Crockford's base32 of an integer, with optional check symbol and hyphens: 1234 is `16J`, `16JD` or `16-JD`. */
export const crockfordInteger: CrockfordIntegerEncoding = /* @__PURE__ */ defineCrockfordInteger()

function checkedOptions(options: CrockfordOptions): Required<CrockfordOptions> {
  checkObject('options', options)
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
