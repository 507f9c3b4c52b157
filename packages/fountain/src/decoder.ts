import { checkBytes } from '@x/guards'
import { readPart } from './part.ts'
import { createReceiver, type FountainDecoderOptions, type FountainResult, readLimits, refusal } from './receiver.ts'

/** The receiver of a one-way transfer. */
export interface FountainDecoder {
  /**
   * Takes a part, in any order and any number of times. It does not change `part` or keep a reference to it. A part that
   * is rejected does not change the progress. Throws a `TypeError` only if `part` is not a `Uint8Array`.
   */
  add(part: Uint8Array): FountainResult
}

/**
 * Creates the receiver of a Multipart UR transfer, which finishes at the first part that determines the message. It
 * follows one message, and moves to another once that one is finished or its parts have stopped coming. The CRC-32
 * detects accidents, and does not show who sent the message.
 * @param options Limits on the size of a message.
 * @throws `TypeError` or `RangeError` for an invalid option.
 * @example
 * ```ts
 * import { createFountainDecoder, createFountainEncoder } from '@x/fountain'
 *
 * const encoder = createFountainEncoder(Uint8Array.of(1, 2, 3, 4), { maxFragmentBytes: 2 })
 * const decoder = createFountainDecoder()
 * decoder.add(encoder.part(2)) // => { ok: true, progress: 0.5 }
 * decoder.add(encoder.part(1)) // => { ok: true, progress: 1, data: [1, 2, 3, 4] }
 * ```
 */
export function createFountainDecoder(options: FountainDecoderOptions = {}): FountainDecoder {
  const receive = createReceiver(readLimits(options))
  return {
    add(part: Uint8Array): FountainResult {
      checkBytes('part', part)
      const fields = readPart(part)
      return fields ? receive(fields) : refusal('malformed')
    },
  }
}
