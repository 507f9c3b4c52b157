import { checkBytes } from '@x/guards'
import { type BlockCodec, unitsOf } from './blocks.ts'
import type { Encoding } from './engine.ts'

/** A stream from bytes to pieces of text that join to what `encode` gives. It keeps no hold on a chunk. */
export function encoderStream(encoding: Encoding | BlockCodec): TransformStream<Uint8Array, string> {
  const unit = unitsOf(encoding).bytes
  let held = new Uint8Array(0)
  return new TransformStream({
    transform(chunk: Uint8Array, controller: TransformStreamDefaultController<string>): void {
      checkBytes('chunk', chunk)
      const bytes = new Uint8Array(held.length + chunk.length)
      bytes.set(held)
      bytes.set(chunk, held.length)
      const whole = bytes.length - (bytes.length % unit)
      held = bytes.slice(whole)
      if (whole) controller.enqueue(encoding.encode(bytes.subarray(0, whole)))
    },
    flush(controller: TransformStreamDefaultController<string>): void {
      if (held.length) controller.enqueue(encoding.encode(held))
    },
  })
}
