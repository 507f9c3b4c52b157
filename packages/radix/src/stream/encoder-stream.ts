import { checkBytes } from '@x/guards'
import { createDrainingStream, type StreamOutput } from '@x/support/stream'
import type { Encoding } from '../codec/encoding.ts'
import { type BlockCodec, streamUnitsOf } from './block-codec.ts'

/** A larger chunk is encoded in pieces of about this many bytes, so that the text of each fits in a string. */
const PIECE_BYTES = 1_048_576

/**
 * Creates a stream that encodes bytes. The strings that it gives join to what `encode` would return. A chunk may be
 * reused as soon as it has been written.
 *
 * @param encoding Any encoding that works in blocks.
 * @throws `TypeError` for a codec that converts its input as one number, such as base58.
 * @example
 * ```ts
 * import { encoderStream, hex } from '@x/radix'
 *
 * const pieces = new Blob(['hi']).stream().pipeThrough(encoderStream(hex))
 * const { value } = await pieces.getReader().read()
 * value // => '6869'
 * ```
 */
export function encoderStream(encoding: Encoding | BlockCodec): TransformStream<Uint8Array, string> {
  const unit = streamUnitsOf(encoding).bytes
  // It starts with the `held` bytes that wait for the rest of their unit.
  let buffer = new Uint8Array(0)
  let held = 0

  function encodePiece(piece: Uint8Array, output: StreamOutput<string>): void {
    const length = held + piece.length
    if (buffer.length < length) {
      const larger = new Uint8Array(length + unit)
      larger.set(buffer.subarray(0, held))
      buffer = larger
    }
    buffer.set(piece, held)
    held = length % unit
    if (length > held) output.enqueue(encoding.encode(buffer.subarray(0, length - held)))
    buffer.copyWithin(0, length - held, length)
  }

  return createDrainingStream({
    transform(chunk: Uint8Array, output: StreamOutput<string>): void {
      checkBytes('chunk', chunk)
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) encodePiece(chunk.subarray(at, at + PIECE_BYTES), output)
    },
    flush(output: StreamOutput<string>): void {
      if (held) output.enqueue(encoding.encode(buffer.subarray(0, held)))
    },
  })
}
