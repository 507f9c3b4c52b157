import {
  type AlphabetSpec,
  type Codec,
  checkNoOptions,
  defineAlphabet,
  defineIntegerEncoding,
  type EncodedText,
  type IntegerEncoding,
} from '@x/radix'
import { blockBytesOf, blockDigitsOf } from './right-aligned.ts'
import { stringOf } from './text.ts'

const BASE32H: AlphabetSpec = {
  symbols: '0123456789ABCDEFGHJKLMNPQRTVWXYZ',
  ignore: '-',
  translate: { from: 'abcdefghjklmnpqrtvwxyzOoIiSsUu', to: 'ABCDEFGHJKLMNPQRTVWXYZ001155VV' },
}

/**
 * Base32H of bytes. Encoding adds zero bytes in front, up to a multiple of 5, and decoding keeps them, so the length is
 * lost. Decoding skips every character that is not a digit, so it never fails.
 *
 * @example
 * ```ts
 * import { base32H } from '@x/base32'
 *
 * base32H.encode(Uint8Array.of(255)) // => '0000007Z'
 * ```
 */
export const base32H: Codec = /* @__PURE__ */ defineBase32H()

/** Base32H of an integer. Decoding skips every character that is not a digit, and reads no digits as 0. */
export const base32HInteger: IntegerEncoding = /* @__PURE__ */ defineBase32HInteger()

/** `text` with a hyphen for each character that is not a digit. Every ASCII letter and numeral is a digit. */
function hyphenated(text: EncodedText): string {
  return stringOf(text).replace(/[^0-9A-Za-z]/g, '-')
}

function defineBase32H(): Codec {
  const alphabet = defineAlphabet(BASE32H)
  return Object.freeze({
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkNoOptions(surplus)
      return alphabet.textOf(blockDigitsOf(bytes))
    },
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkNoOptions(surplus)
      return blockBytesOf(alphabet.digitsOf(hyphenated(text)))
    },
  })
}

function defineBase32HInteger(): IntegerEncoding {
  const integer = defineIntegerEncoding(BASE32H)
  const readable = (text: EncodedText): string => hyphenated(text).replace(/^-*$/, '0')
  return Object.freeze({
    ...integer,
    decode: (text: EncodedText): bigint => integer.decode(readable(text)),
    decodeNumber: (text: EncodedText): number => integer.decodeNumber(readable(text)),
  })
}
