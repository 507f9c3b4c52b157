import { checkArray, checkBytes, checkType, rejectArgument } from '@x/guards'
import { type ByteQueue, createByteQueue } from './byte-queue.ts'
import { createSinks, type Job } from './job.ts'

/** What the calls on streams take beside their own options. */
export interface StreamOptions {
  /** Stops the work: inputs are cancelled, outputs aborted, and the call rejects with the signal's reason. */
  signal?: AbortSignal
  /** Told the number of bytes of the file done so far, after each stripe. */
  onProgress?: (bytes: number) => void
}

/** Refuses anything but an unlocked stream with the given method. Does not look at what it carries. */
export function checkStream(name: string, stream: unknown, method: 'getReader' | 'getWriter'): void {
  const { locked, [method]: take } = Object(stream)
  if (typeof take !== 'function' || locked) {
    rejectArgument(TypeError, name, `an unlocked ${method === 'getReader' ? 'Readable' : 'Writable'}Stream`, stream)
  }
}

/** Refuses anything but a list of such streams, of `count` items if that is given. */
export function checkStreams(
  name: string,
  streams: readonly unknown[],
  method: 'getReader' | 'getWriter',
  count?: number,
): void {
  checkArray(name, streams, count)
  for (let i = 0; i < streams.length; i++) checkStream(`${name}[${i}]`, streams[i], method)
}

async function fill(queue: ByteQueue, reader: ReadableStreamDefaultReader<Uint8Array>, need: number): Promise<void> {
  while (!queue.ended && queue.length < need) {
    const chunk = await reader.read().catch((error: unknown) => {
      queue.failure = { error }
    })
    if (!chunk || chunk.done) {
      queue.ended = true
    } else {
      checkBytes('chunk', chunk.value)
      queue.push(chunk.value)
    }
  }
}

const ignore = (): void => {}

/**
 * Runs a job on streams, reading no further ahead than it needs and waiting for the slowest writer. Closes the outputs
 * if the result is `ok` and aborts them otherwise; cancels what is left of the inputs. Does not check the streams.
 */
export async function runOnStreams<Result extends { ok: boolean; length?: number }>(
  job: Job<Result>,
  readables: readonly ReadableStream<Uint8Array>[],
  writables: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  { signal, onProgress = ignore }: StreamOptions,
): Promise<Result> {
  checkType('onProgress', onProgress, 'function')
  if (signal !== undefined && !signal?.addEventListener) rejectArgument(TypeError, 'signal', 'an AbortSignal', signal)
  const readers = readables.map((readable) => readable.getReader())
  const writers = writables.map((writable) => writable.getWriter())
  const inputs = readers.map(createByteQueue)
  const sinks = createSinks(writers.length)
  let stopped: { error: unknown } | undefined

  async function flush(all: boolean): Promise<void> {
    for (let i = 0; i < sinks.length; i++) {
      for (const chunk of sinks[i].drain(all)) {
        await writers[i].ready
        // Not awaited, so that the next stripe is computed meanwhile. A failure shows in `closed`.
        writers[i].write(chunk).catch(ignore)
      }
    }
  }

  async function work(): Promise<Result> {
    const steps = job(inputs, sinks)
    let reported = 0
    for (;;) {
      if (stopped) throw stopped.error
      const step = steps.next()
      if (step.done) return step.value
      const { need, done } = step.value
      if (done > reported) onProgress(done)
      reported = done
      await flush(false)
      const short = (queue: ByteQueue): boolean => !queue.ended && queue.length < need
      if (inputs.some(short)) await Promise.all(inputs.map((queue, i) => fill(queue, readers[i], need)))
    }
  }

  async function workAndClose(): Promise<Result> {
    const result = await work()
    if (result.ok) {
      onProgress(result.length ?? 0)
      await flush(true)
      if (stopped) throw stopped.error
      await Promise.all(writers.map((writer) => writer.close()))
    }
    return result
  }

  // A read or a write may never settle, so a stop must not wait for one.
  let stop: (error: unknown) => void = ignore
  const interrupted = new Promise<never>((_, reject) => {
    stop = (error: unknown): void => {
      stopped ??= { error }
      reject(error)
    }
  })
  const onAbort = (): void => stop(signal?.reason)
  signal?.addEventListener('abort', onAbort)
  if (signal?.aborted) onAbort()
  for (const writer of writers) writer.closed.catch(stop)

  try {
    const result = await Promise.race([interrupted, workAndClose()])
    if (!result.ok) stop(new Error('the shares do not give the file', { cause: result }))
    return result
  } catch (error) {
    stop(error)
    throw error
  } finally {
    signal?.removeEventListener('abort', onAbort)
    for (const reader of readers) {
      reader.cancel(stopped?.error).catch(ignore)
      reader.releaseLock()
    }
    for (const writer of writers) {
      if (stopped) writer.abort(stopped.error).catch(ignore)
      writer.releaseLock()
    }
  }
}
