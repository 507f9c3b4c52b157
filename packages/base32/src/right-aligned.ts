// Writes bytes as one number, so that the spare bits come first and not last. Adding zeros in front, up to whole blocks
// of 5 bytes or 8 digits, makes that the same as regrouping the bits from the left.
import { checkBytes } from '@x/guards'
import {
  type AlphabetSpec,
  type Codec,
  checkNoOptions,
  checkTextLength,
  DecodeError,
  defineAlphabet,
  type EncodedText,
  regroupBits,
} from '@x/radix'

/** A block is `toBits` values of `fromBits` bits, and so also `fromBits` values of `toBits` bits. */
function regroupBlocks(values: Uint8Array, fromBits: number, toBits: number): Uint8Array<ArrayBuffer> {
  const blocks = Math.ceil(values.length / toBits)
  const aligned = new Uint8Array(blocks * toBits)
  aligned.set(values, aligned.length - values.length)
  return regroupBits(aligned, fromBits, toBits, blocks * fromBits)
}

/** The number in `bytes` as base-32 digits, with zeros in front up to a multiple of 8. */
export function blockDigitsOf(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  checkBytes('bytes', bytes)
  checkTextLength(Math.ceil((bytes.length * 8) / 5))
  return regroupBlocks(bytes, 8, 5)
}

/** The number in base-32 `digits` as bytes, with zeros in front up to a multiple of 5. */
export function blockBytesOf(digits: Uint8Array): Uint8Array<ArrayBuffer> {
  return regroupBlocks(digits, 5, 8)
}

/** A codec that writes n bytes as one number of ceil(8n / 5) digits. A 1 among the spare bits is an `overflow`. */
export function defineNumberCodec(spec: AlphabetSpec): Codec {
  const alphabet = defineAlphabet(spec)
  return Object.freeze({
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkNoOptions(surplus)
      const digits = blockDigitsOf(bytes)
      return alphabet.textOf(digits, digits.length - Math.ceil((bytes.length * 8) / 5))
    },
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkNoOptions(surplus)
      const digits = alphabet.digitsOf(text)
      const bytes = blockBytesOf(digits)
      const spare = bytes.length - Math.floor((digits.length * 5) / 8)
      if (spare && bytes[spare - 1]) throw new DecodeError('overflow', alphabet.positionOf(text, 0))
      return bytes.slice(spare)
    },
  })
}
