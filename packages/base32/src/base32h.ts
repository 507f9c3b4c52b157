import { checkBytes } from '@x/guards'
import {
  type AlphabetSpec,
  type Codec,
  defineAlphabet,
  defineIntegerEncoding,
  type EncodedText,
  type IntegerEncoding,
} from '@x/radix'
import { blockBytesOf, blockDigitsOf } from './right-aligned.ts'

const BASE32H: AlphabetSpec = {
  symbols: '0123456789ABCDEFGHJKLMNPQRTVWXYZ',
  ignore: '-',
  translate: { from: 'abcdefghjklmnpqrtvwxyzOoIiSsUu', to: 'ABCDEFGHJKLMNPQRTVWXYZ001155VV' },
}

/**
 * Base32H of bytes. Zero bytes are put in front, up to a multiple of 5, and decoding keeps them, so the length is lost.
 * Decoding skips every character that is not a digit, so it never fails.
 */
export const base32H: Codec = /* @__PURE__ */ defineBase32H()

/** Base32H of an integer. Decoding skips every character that is not a digit, and reads no digits as 0. */
export const base32HInteger: IntegerEncoding = /* @__PURE__ */ defineBase32HInteger()

/** `text` with a hyphen for each character that is no digit. Every ASCII letter and numeral is one. */
function hyphenated(text: EncodedText): string {
  if (typeof text === 'string') return text.replace(/[^0-9A-Za-z]/g, '-')
  checkBytes('text, if not a string,', text)
  return hyphenated(Array.from(text, (code) => String.fromCharCode(code)).join(''))
}

function defineBase32H(): Codec {
  const alphabet = defineAlphabet(BASE32H)
  return Object.freeze({
    encode: (bytes: Uint8Array): string => alphabet.textOf(blockDigitsOf(bytes)),
    decode: (text: EncodedText): Uint8Array<ArrayBuffer> => blockBytesOf(alphabet.digitsOf(hyphenated(text))),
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
