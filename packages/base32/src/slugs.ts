import { checkInteger } from '@x/guards'
import { checkText, DecodeError, defineIntegerEncoding, definePreset, type EncodedText, type Encoding } from '@x/radix'
import { bytesOfInteger, integerOfBytes } from './big-endian.ts'

/** Converts Unix seconds, a safe integer from 0 up, to a short text and back. */
export interface SlugCodec {
  encode(seconds: number): string
  /** Throws a `DecodeError` for malformed text, of kind `overflow` beyond the safe integers. */
  decode(text: EncodedText): number
}

const SORTABLE = '234567abcdefghijklmnopqrstuvwxyz'
const digits = /* @__PURE__ */ defineIntegerEncoding({ symbols: SORTABLE })

/** Unpadded lower-case base32 whose alphabet is in ASCII order, so that texts sort in the same order as their bytes. */
export const base32Sortable: Encoding = /* @__PURE__ */ definePreset({ symbols: SORTABLE })

/**
 * The seconds in the fewest bytes, written in `base32Sortable`. From July 1970 to February 2106 it has 7 characters and
 * sorts by time.
 *
 * @example
 * ```ts
 * import { timestampSlug } from '@x/base32'
 *
 * timestampSlug.encode(1671996672) // => 'gioee22'
 * ```
 */
export const timestampSlug: SlugCodec = {
  encode(seconds: number): string {
    const bytes = bytesOfInteger(checked(seconds), 8)
    const firstNonZero = bytes.findIndex((byte) => byte > 0)
    return firstNonZero < 0 ? '' : base32Sortable.encode(bytes.subarray(firstNonZero))
  },
  decode: (text: EncodedText): number => safe(integerOfBytes(base32Sortable.decode(text))),
}

/** Eight bytes of the seconds, in `base32Sortable` without the leading `2`s. Has 7 characters from 1987 to 2514. */
export const timestampSlugTrimmed: SlugCodec = {
  encode: (seconds: number): string => base32Sortable.encode(bytesOfInteger(checked(seconds), 8)).replace(/^2+/, ''),
  decode(text: EncodedText): number {
    checkText(text)
    if (!text.length) return 0
    // The last symbol has one spare bit, so the text spells twice the seconds.
    const twice = digits.decode(text)
    if (twice % 2n) throw new DecodeError('trailing', text.length - 1)
    return safe(Number(twice / 2n))
  },
}

/** The seconds as 11 digits of the sortable alphabet. That holds every safe integer, so it never stops sorting. */
export const timestampSlugFixed: SlugCodec = /* @__PURE__ */ defineFixedSlug()

function defineFixedSlug(): SlugCodec {
  const { encode, decodeNumber } = defineIntegerEncoding({ symbols: SORTABLE, width: 11 })
  return { encode: (seconds: number): string => encode(checked(seconds)), decode: decodeNumber }
}

function checked(seconds: number): number {
  checkInteger('seconds', seconds, 0, Number.MAX_SAFE_INTEGER)
  return seconds
}

function safe(seconds: number): number {
  if (!Number.isSafeInteger(seconds)) throw new DecodeError('overflow', 0)
  return seconds
}
