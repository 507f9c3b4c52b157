import { checkBytes, checkInteger } from '@x/guards'
import {
  type AlphabetSpec,
  type BlockCodec,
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

const MAX_BLOCK_BYTES = 256

/** For 0 to `blockBytes` bytes, the least count with base^count ≥ 256^bytes. */
function digitCounts(base: number, blockBytes: number): number[] {
  // Exact for a power of two. Otherwise no quotient in this range comes near enough to an integer to round wrongly.
  return Array.from({ length: blockBytes + 1 }, (_, bytes) => Math.ceil((8 * bytes) / Math.log2(base)))
}

/**
 * The encoding, in the manner of saltpack's, that `spec` describes. Refuses an invalid spec with a `RangeError`.
 * Decoding reports the first faulty block: a foreign `symbol`, a `length` that no block has, or an `overflow`.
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
  /** The digits before the first foreign character, and where that is. */
  const readDigits = (text: EncodedText): [digits: Uint8Array, foreign?: number] => {
    try {
      return [alphabet.digitsOf(text)]
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error
      return [alphabet.digitsOf(text.slice(0, error.position)), error.position]
    }
  }

  return Object.freeze({
    spec: alphabet.spec,
    blockBytes,
    blockSymbols,
    encodedLength,
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
      const digits = new Uint8Array(encodedLength(bytes.length))
      for (let start = 0, end = 0; start < bytes.length; start += blockBytes) {
        const length = Math.min(blockBytes, bytes.length - start)
        end += counts[length]
        toDigits.load(bytes, start, start + length)
        toDigits.store(digits, end)
      }
      return alphabet.textOf(digits)
    },
    decode(text: EncodedText): Uint8Array<ArrayBuffer> {
      const [digits, foreign] = readDigits(text)
      const blocks = Math.floor(digits.length / blockSymbols)
      const lastBytes = counts.indexOf(digits.length % blockSymbols)
      const bytes = new Uint8Array(blocks * blockBytes + Math.max(lastBytes, 0))
      const refuseBlock = (kind: DecodeErrorKind, block: number, position?: number): never => {
        const read = alphabet.positionOf(text, block * blockSymbols)
        throw new DecodeError(kind, position ?? read, read, block * blockBytes)
      }
      const decodeBlock = (block: number, length: number): void => {
        const start = block * blockSymbols
        if (toBytes.load(digits, start, start + counts[length]) > length) refuseBlock('overflow', block)
        toBytes.store(bytes, block * blockBytes + length)
      }

      for (let block = 0; block < blocks; block++) decodeBlock(block, blockBytes)
      if (foreign !== undefined) refuseBlock('symbol', blocks, foreign)
      if (lastBytes < 0) refuseBlock('length', blocks, alphabet.positionOf(text, digits.length - 1))
      decodeBlock(blocks, lastBytes)
      return bytes
    },
  })
}
