import type { WholeNumberEncoding } from '@x/basex'
import { encoderStream, type Wrap, wrapLines } from '@x/radix'
import { CommandError } from '../errors.ts'
import type { NamedEncoding } from './encodings.ts'

function wholeNumberStream(name: string, codec: WholeNumberEncoding): TransformStream<Uint8Array, string> {
  let bytes = Buffer.alloc(0)
  return new TransformStream({
    transform(chunk: Uint8Array): void {
      bytes = Buffer.concat([bytes, chunk])
      if (bytes.length > codec.maxBytes) {
        throw new CommandError(
          `${name} takes at most ${codec.maxBytes} bytes; saltpack58 and saltpack62 take any number`,
        )
      }
    },
    flush: (controller: TransformStreamDefaultController<string>): void => controller.enqueue(codec.encode(bytes)),
  })
}

/** Cuts text into lines, and ends the last one too. An infinite width makes one line, and no text makes none. */
function lineStream({ width, separator }: Wrap): TransformStream<string, Uint8Array> {
  let column = 0
  return new TransformStream({
    transform(text: string, controller: TransformStreamDefaultController<Uint8Array>): void {
      const first = width - column
      column = (column + text.length) % width
      const end = text.length - column
      const lines =
        text.length < first
          ? text
          : text.slice(0, first) + separator + wrapLines(text.slice(first, end), { width, separator }) + text.slice(end)
      controller.enqueue(Buffer.from(lines, 'latin1'))
    },
    flush(controller: TransformStreamDefaultController<Uint8Array>): void {
      if (column) controller.enqueue(Buffer.from(separator))
    },
  })
}

/** The text of `bytes` in lines of `width`. As in coreutils, a width of 0 leaves out even the final newline. */
export function encodeText(
  { name, codec, wrap }: NamedEncoding,
  bytes: ReadableStream<Uint8Array>,
  width: number = wrap?.width ?? Infinity,
): ReadableStream<Uint8Array> {
  const lines = width ? { width, separator: wrap?.separator ?? '\n' } : { width: Infinity, separator: '' }
  return bytes
    .pipeThrough('maxBytes' in codec ? wholeNumberStream(name, codec) : encoderStream(codec))
    .pipeThrough(lineStream(lines))
}
