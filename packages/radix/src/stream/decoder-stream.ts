import { createDrainingStream, type StreamOutput } from '@x/support/stream'
import type { Encoding } from '../codec/encoding.ts'
import type { EncodedText } from '../memory/ascii.ts'
import type { BlockCodec } from './block-codec.ts'
import { createChunkDecoder } from './chunk-decoder.ts'

/** How far to read past a fault, to see whether `decode` would report the text's length instead. */
const LOOK_AHEAD = 1_048_576

/**
 * Creates a stream that decodes text, given as strings or as ASCII bytes. However the text is cut into chunks, the
 * stream gives the bytes of every block before the first fault. It then fails with the `DecodeError` that `decode`
 * would throw, with positions counted from the start of the stream.
 *
 * An `Encoding` that ignores no characters reports a wrong length before any other fault, so its stream reads on
 * after a fault, to the end or for 2^20 characters. Any other stream fails as soon as the faulty block is complete.
 *
 * @param encoding Any encoding that works in blocks.
 * @throws `TypeError` for a codec that converts its input as one number, such as base58.
 * @example
 * ```ts
 * import { decoderStream, hex } from '@x/radix'
 *
 * const bytes = new Blob(['68', '69']).stream().pipeThrough(decoderStream(hex))
 * const text = await new Response(bytes).text()
 * text // => 'hi'
 * ```
 */
export function decoderStream(encoding: Encoding | BlockCodec): TransformStream<EncodedText, Uint8Array<ArrayBuffer>> {
  let output: StreamOutput<Uint8Array<ArrayBuffer>>
  const decoder = createChunkDecoder(encoding, (bytes) => output.enqueue(bytes), LOOK_AHEAD)
  return createDrainingStream({
    transform(chunk: EncodedText, streamOutput: typeof output): void {
      output = streamOutput
      decoder.write(chunk)
    },
    flush(streamOutput: typeof output): void {
      output = streamOutput
      decoder.end()
    },
  })
}
