import { checkBytes, checkInteger, checkLength, checkOptions } from '@x/guards'
import { crc32 } from '@x/support/crc32'
import { createMixer } from './mixture.ts'
import { MAX_INTEGER, writePart } from './part.ts'
import { bytesOf, wordsFor, xorInPlace } from './words.ts'

/** How a message is cut up. */
export interface FountainEncoderOptions {
  /** The most bytes of the message in one part. A part has up to 26 bytes more. Default: 200. */
  maxFragmentBytes?: number
}

/** The endless series of parts of one message. */
export interface FountainEncoder {
  /** How many fragments the message was cut into. A receiver needs at least this many parts. */
  readonly fragmentCount: number
  /**
   * Returns the part with this `number`, from 1 to 2^32 − 1. The first `fragmentCount` parts hold the fragments in
   * order, and later ones hold mixtures of them. Changes nothing, so a number always gives the same part.
   */
  part(number: number): Uint8Array<ArrayBuffer>
}

/**
 * Creates the sender of a one-way transfer in the Multipart UR format. Send part 1, 2, 3 and so on until the receiver
 * has the message. Does not check the message against the limits of a decoder.
 * @param message At least one byte. It is copied.
 * @param options The size of a fragment.
 * @throws `TypeError` or `RangeError` for an empty message or an invalid option.
 * @example
 * ```ts
 * import { createFountainEncoder } from '@x/fountain'
 *
 * const encoder = createFountainEncoder(new Uint8Array(1000), { maxFragmentBytes: 100 })
 * encoder.fragmentCount // => 10
 * encoder.part(11).length // => 113
 * ```
 */
export function createFountainEncoder(message: Uint8Array, options: FountainEncoderOptions = {}): FountainEncoder {
  checkBytes('message', message)
  checkLength('message', message, 1, MAX_INTEGER)
  checkOptions(options, 'with (message, { maxFragmentBytes })', { maxFragmentLength: 'maxFragmentBytes' })
  const { maxFragmentBytes = 200 } = options
  checkInteger('maxFragmentBytes', maxFragmentBytes, 1, Number.MAX_SAFE_INTEGER)
  const messageBytes = message.length
  const fragmentCount = Math.ceil(messageBytes / maxFragmentBytes)
  const fragmentBytes = Math.ceil(messageBytes / fragmentCount)
  const checksum = crc32(message)
  const fragmentsOf = createMixer(fragmentCount, checksum)

  // Each fragment starts on a word, so that it is mixed four bytes at a time.
  const width = wordsFor(fragmentBytes)
  const words = new Int32Array(fragmentCount * width)
  for (let i = 0; i < fragmentCount; i++) {
    bytesOf(words, i * width, fragmentBytes).set(message.subarray(i * fragmentBytes, (i + 1) * fragmentBytes))
  }

  return {
    fragmentCount,
    part(number: number): Uint8Array<ArrayBuffer> {
      checkInteger('number', number, 1, MAX_INTEGER)
      const sum = new Int32Array(width)
      for (const i of fragmentsOf(number)) xorInPlace(sum, words.subarray(i * width, (i + 1) * width), 0)
      return writePart({ number, fragmentCount, messageBytes, checksum, payload: bytesOf(sum, 0, fragmentBytes) })
    },
  }
}
