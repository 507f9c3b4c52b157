import { checkBytes } from '@x/guards'
import { type AsyncInput, viewWithin } from './byte-input.ts'
import { withinTime } from './time-limit.ts'

/** More than any one request of a job that reads shares. */
const REQUEST_BYTES = 1_310_720

const ignore = (): void => {}

/**
 * An input over a stream, which it locks. Each chunk is copied as it arrives, because the source may refill the same
 * buffer for the next. A stream that fails, or is silent for `timeout` milliseconds, ends there.
 */
export function streamInput(stream: ReadableStream<Uint8Array>, lookahead: number, timeout?: number): AsyncInput {
  const reader = stream.getReader()
  let buffer = new Uint8Array(0)
  // Positions in the stream: of the buffer's first byte, of the first byte still needed, and of the end of what arrived.
  let start = 0
  let released = 0
  let end = 0
  let wantedEnd = 0
  let reading: Promise<void> | undefined

  const firstKept = (): number => Math.min(released, end)
  const lacks = (position: number): boolean => end < Math.min(position, input.size)

  function append(chunk: Uint8Array): void {
    if (end - start + chunk.length > buffer.length) {
      // A new array, since the job may still hold views of the old one.
      const kept = buffer.subarray(firstKept() - start, end - start)
      buffer = new Uint8Array(2 * kept.length + chunk.length + Math.min(chunk.length, REQUEST_BYTES))
      buffer.set(kept)
      start = firstKept()
    }
    buffer.set(chunk, end - start)
    end += chunk.length
  }

  function breakOff(error: unknown): void {
    if (input.size === Infinity) Object.assign(input, { size: end, failure: { error }, brokeOff: true })
  }

  function readChunk(): Promise<void> {
    reading ??= reader.read().then(({ done, value }) => {
      if (done || input.brokeOff) {
        input.size = end
      } else {
        checkBytes('chunk', value)
        append(value)
      }
      reading = undefined
    }, breakOff)
    return reading
  }

  async function readUpTo(position: number): Promise<void> {
    while (lacks(position)) await readChunk()
  }

  const input: AsyncInput = {
    size: Infinity,
    lookahead,
    want(position: number, length: number): void {
      wantedEnd = position + length
    },
    view: (position, length): Uint8Array =>
      viewWithin(buffer, start, position, Math.max(0, Math.min(length, end - position))),
    release(position: number): void {
      released = Math.max(released, position)
      // Moving no more than is dropped keeps the cost linear.
      if (firstKept() - start < end - firstKept()) return
      buffer.copyWithin(0, firstKept() - start, end - start)
      start = firstKept()
    },
    awaitedEnd: (): number => (lacks(wantedEnd) ? wantedEnd : 0),
    async fill(): Promise<void> {
      while (lacks(wantedEnd)) await withinTime(readChunk(), timeout, breakOff)
    },
    readAhead(position: number): void {
      const limit = Math.min(position, wantedEnd + lookahead + REQUEST_BYTES)
      // A bad chunk is reported by `fill`, if it is ever needed.
      if (limit > wantedEnd && lacks(limit)) readUpTo(limit).catch(ignore)
    },
    close(reason: unknown): void {
      reader.cancel(reason).catch(ignore)
      reader.releaseLock()
    },
  }
  return input
}
