// Cuts bytes into blocks and writes each as one number, as in saltpack's "BaseX Armoring".
import { checkBytes, checkInteger } from '@x/guards'
import {
  type Alphabet,
  type AlphabetSpec,
  type BlockCodec,
  checkNoOptions,
  checkTextLength,
  DecodeError,
  type DecodeErrorKind,
  defineAlphabet,
  type EncodedText,
} from '@x/radix'
import { createConverter } from './converter.ts'

/** Bytes in blocks, each one number, in any alphabet of 2 to 128 symbols. */
export interface BlockSpec extends AlphabetSpec {
  /** The bytes in every block but the last, 1 to 256. */
  readonly blockBytes: number
}

/** Each block in the fewest digits that hold any block of its length. Takes linear time, and can be streamed. */
export interface BlockEncoding extends BlockCodec {
  /** What it was defined from. Spread it to define a variant. */
  readonly spec: BlockSpec
  /** The exact length of the text of `length` bytes. */
  encodedLength(length: number): number
}

/** The digits of a text, up to the first character that is not in the alphabet. */
interface LeadingDigits {
  digits: Uint8Array
  /** The position of that character, if there is one. */
  foreign?: number
}

const MAX_BLOCK_BYTES = 256

function readDigits(alphabet: Alphabet, text: EncodedText): LeadingDigits {
  try {
    return { digits: alphabet.digitsOf(text) }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error
    return { digits: alphabet.digitsOf(text.slice(0, error.position)), foreign: error.position }
  }
}

/** For 0 to `blockBytes` bytes, the least count with base^count ≥ 256^bytes. */
function digitCounts(base: number, blockBytes: number): number[] {
  // Exact for a power of two. Otherwise no quotient in this range comes near enough to an integer to round wrongly.
  return Array.from({ length: blockBytes + 1 }, (_, bytes) => Math.ceil((8 * bytes) / Math.log2(base)))
}

/**
 * Defines an encoding that works in blocks, as saltpack's does. Its `decode` reports the first faulty block: a `symbol`
 * that is not in the alphabet, a `length` that no block has, or an `overflow`.
 *
 * @param spec - The alphabet and the size of a block.
 * @throws `RangeError` for an invalid spec.
 *
 * @example
 * ```ts
 * import { defineBlockEncoding } from '@x/basex'
 *
 * const decimal = defineBlockEncoding({ symbols: '0123456789', blockBytes: 2 })
 * decimal.encode(Uint8Array.of(1, 0, 7)) // => '00256007'
 * ```
 */
export function defineBlockEncoding(spec: BlockSpec): BlockEncoding {
  const alphabet = defineAlphabet(spec)
  const { blockBytes } = spec
  checkInteger('blockBytes', blockBytes, 1, MAX_BLOCK_BYTES)
  const counts = digitCounts(alphabet.base, blockBytes)
  const blockSymbols = counts[blockBytes]
  const toDigits = createConverter(256, alphabet.base)
  const toBytes = createConverter(alphabet.base, 256)

  const encodedLength = (length: number): number => {
    checkInteger('length', length, 0, Infinity)
    return Math.floor(length / blockBytes) * blockSymbols + counts[length % blockBytes]
  }

  return Object.freeze({
    spec: alphabet.spec,
    blockBytes,
    blockSymbols,
    encodedLength,
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkBytes('bytes', bytes)
      checkNoOptions(surplus)
      const textLength = encodedLength(bytes.length)
      checkTextLength(textLength)
      const digits = new Uint8Array(textLength)
      for (let start = 0, end = 0; start < bytes.length; start += blockBytes) {
        const length = Math.min(blockBytes, bytes.length - start)
        end += counts[length]
        toDigits.load(bytes, start, start + length)
        toDigits.store(digits, end)
      }
      return alphabet.textOf(digits)
    },
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkNoOptions(surplus)
      const { digits, foreign } = readDigits(alphabet, text)
      const blocks = Math.floor(digits.length / blockSymbols)
      const lastBytes = counts.indexOf(digits.length % blockSymbols)
      const bytes = new Uint8Array(blocks * blockBytes + Math.max(lastBytes, 0))
      const rejectBlock = (kind: DecodeErrorKind, block: number, position?: number): never => {
        const read = alphabet.positionOf(text, block * blockSymbols)
        throw new DecodeError(kind, position ?? read, read, block * blockBytes)
      }
      const decodeBlock = (block: number, length: number): void => {
        const start = block * blockSymbols
        if (toBytes.load(digits, start, start + counts[length]) > length) rejectBlock('overflow', block)
        toBytes.store(bytes, block * blockBytes + length)
      }

      for (let block = 0; block < blocks; block++) decodeBlock(block, blockBytes)
      if (foreign !== undefined) rejectBlock('symbol', blocks, foreign)
      if (lastBytes < 0) rejectBlock('length', blocks, alphabet.positionOf(text, digits.length - 1))
      decodeBlock(blocks, lastBytes)
      return bytes
    },
  })
}
