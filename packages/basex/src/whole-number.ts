import { checkBytes, checkInteger } from '@x/guards'
import { type AlphabetSpec, type Codec, DecodeError, defineAlphabet, type EncodedText } from '@x/radix'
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

/** The encoding, in the manner of Bitcoin's base58, that `spec` describes. Refuses an invalid spec with a `RangeError`. */
export function defineWholeNumberEncoding(spec: WholeNumberSpec): WholeNumberEncoding {
  const alphabet = defineAlphabet(spec)
  const { maxBytes = 8192 } = spec
  checkInteger('maxBytes', maxBytes, 0, 2 ** 30)
  const maxDigits = Math.ceil((maxBytes * 8) / Math.log2(alphabet.base))
  const toDigits = createConverter(256, alphabet.base)
  const toBytes = createConverter(alphabet.base, 256)
  const shortDigits = new Uint8Array(SHORT_DIGITS)

  const refuseLength = (position: number): never => {
    const error = new DecodeError('length', position)
    error.message += `: the text holds more than the limit of ${maxBytes} bytes`
    throw error
  }
  return Object.freeze({
    spec: alphabet.spec,
    maxBytes,
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
      checkInteger('bytes.length', bytes.length, 0, maxBytes)
      const zeros = leadingZeros(bytes, bytes.length)
      const digits = new Uint8Array(zeros + toDigits.load(bytes, zeros, bytes.length))
      toDigits.store(digits, digits.length)
      return alphabet.textOf(digits)
    },
    decode(text: EncodedText): Uint8Array<ArrayBuffer> {
      const length = text?.length
      if (length > maxDigits) {
        const surplus = alphabet.positionOf(text, maxDigits)
        if (surplus < length) refuseLength(surplus)
      }
      const digits = length > SHORT_DIGITS ? new Uint8Array(length) : shortDigits
      const count = alphabet.digitsInto(text, digits)
      const zeros = leadingZeros(digits, count)
      const bytes = new Uint8Array(zeros + toBytes.load(digits, zeros, count))
      if (bytes.length > maxBytes) refuseLength(alphabet.positionOf(text, count - 1))
      toBytes.store(bytes, bytes.length)
      return bytes
    },
  })
}

/** Bitcoin's base58, without a checksum. Not interchangeable with `saltpack58`. */
export const base58: WholeNumberEncoding = /* @__PURE__ */ defineWholeNumberEncoding({ symbols: BASE58 })

/** As `base58`, in `0-9A-Za-z`. Not interchangeable with `saltpack62`. */
export const base62: WholeNumberEncoding = /* @__PURE__ */ defineWholeNumberEncoding({ symbols: BASE62 })
