// Writes bytes as one big number, as in "The Base58 Encoding Scheme" (draft-msporny-base58).
import { checkBytes, checkInteger, checkLength } from '@x/guards'
import {
  type AlphabetSpec,
  type Codec,
  checkNoOptions,
  checkText,
  DecodeError,
  defineAlphabet,
  type EncodedText,
} from '@x/radix'
import { createConverter } from './converter.ts'
import { BASE58, BASE62 } from './symbols.ts'

/** Bytes as one number, in any alphabet of 2 to 128 symbols. */
export interface WholeNumberSpec extends AlphabetSpec {
  /** The most bytes that either direction takes, since time is quadratic. Default 8,192. */
  readonly maxBytes?: number
}

/**
 * One zero digit for each zero byte in front, then the rest as one number in the fewest digits. Beyond `maxBytes`,
 * `encode` throws a `RangeError` and `decode` a `DecodeError` of kind `length`, both at once.
 */
export interface WholeNumberEncoding extends Codec {
  /** What it was defined from. Spread it to define a variant. */
  readonly spec: WholeNumberSpec
  readonly maxBytes: number
}

/** Keys and hashes are decoded through scratch memory of this length, since allocating takes a tenth of their time. */
const SHORT_DIGITS = 128

function leadingZeros(digits: Uint8Array, length: number): number {
  let count = 0
  while (count < length && !digits[count]) count++
  return count
}

/**
 * Defines an encoding that writes bytes as one number, as Bitcoin's base58 does.
 *
 * @param spec - The alphabet, and optionally a limit on the input's length.
 * @throws `RangeError` for an invalid spec.
 *
 * @example
 * ```ts
 * import { defineWholeNumberEncoding } from '@x/basex'
 *
 * const base36 = defineWholeNumberEncoding({ symbols: '0123456789abcdefghijklmnopqrstuvwxyz' })
 * base36.encode(Uint8Array.of(0, 255)) // => '073'
 * ```
 */
export function defineWholeNumberEncoding(spec: WholeNumberSpec): WholeNumberEncoding {
  const alphabet = defineAlphabet(spec)
  const { maxBytes = 8192 } = spec
  checkInteger('maxBytes', maxBytes, 0, 2 ** 30)
  const maxDigits = Math.ceil((maxBytes * 8) / Math.log2(alphabet.base))
  const toDigits = createConverter(256, alphabet.base)
  const toBytes = createConverter(alphabet.base, 256)
  const shortDigits = new Uint8Array(SHORT_DIGITS)

  const rejectLength = (position: number): never => {
    const error = new DecodeError('length', position)
    error.message += `: the text holds more than the limit of ${maxBytes} bytes`
    throw error
  }
  return Object.freeze({
    spec: alphabet.spec,
    maxBytes,
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkBytes('bytes', bytes)
      checkNoOptions(surplus)
      checkLength('bytes', bytes, 0, maxBytes, 'for more, use a block encoding or define one with a higher maxBytes')
      const zeros = leadingZeros(bytes, bytes.length)
      const digits = new Uint8Array(zeros + toDigits.load(bytes, zeros, bytes.length))
      toDigits.store(digits, digits.length)
      return alphabet.textOf(digits)
    },
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkText(text)
      checkNoOptions(surplus)
      const { length } = text
      if (length > maxDigits) {
        const beyondLimit = alphabet.positionOf(text, maxDigits)
        if (beyondLimit < length) rejectLength(beyondLimit)
      }
      const digits = length > SHORT_DIGITS ? new Uint8Array(length) : shortDigits
      const count = alphabet.digitsInto(text, digits)
      const zeros = leadingZeros(digits, count)
      const bytes = new Uint8Array(zeros + toBytes.load(digits, zeros, count))
      if (bytes.length > maxBytes) rejectLength(alphabet.positionOf(text, count - 1))
      toBytes.store(bytes, bytes.length)
      return bytes
    },
  })
}

/**
 * Bitcoin's base58, for up to 8,192 bytes. It has no checksum: see `createBase58Check`. `saltpack58` writes other text.
 *
 * @example
 * ```ts
 * import { base58 } from '@x/basex'
 *
 * base58.encode(Uint8Array.of(0, 1, 2)) // => '15T'
 * base58.decode('15T') // => [0, 1, 2]
 * ```
 */
export const base58: WholeNumberEncoding = /* @__PURE__ */ defineWholeNumberEncoding({ symbols: BASE58 })

/**
 * Like `base58`, in the alphabet `0-9A-Za-z`. `saltpack62` writes other text.
 *
 * @example
 * ```ts
 * import { base62 } from '@x/basex'
 *
 * base62.encode(Uint8Array.of(0, 255)) // => '047'
 * ```
 */
export const base62: WholeNumberEncoding = /* @__PURE__ */ defineWholeNumberEncoding({ symbols: BASE62 })
