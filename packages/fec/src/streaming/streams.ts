import { checkInteger, checkType, rejectArgument } from '@x/guards'
import { createTurnTaker } from '@x/support/turns'
import type { AsyncInput } from './byte-input.ts'
import { createChunkSink } from './byte-sink.ts'
import type { Job } from './job.ts'

/** What the calls on streams take beside their own options. */
export interface StreamOptions {
  /** Stops the work: inputs are cancelled, outputs aborted, and the call rejects with the signal's reason. */
  signal?: AbortSignal
  /** Told the number of bytes of the file done so far, after each stripe. */
  onProgress?: (bytes: number) => void
  /**
   * Fills each output chunk again once its write has finished, which saves time and memory. Set it only if the writables
   * keep no chunk: one that writes to a file is safe, but a `TransformStream` is not. Default false.
   */
  reuseChunks?: boolean
}

/** The output that may wait for a flush, over all sinks together. */
const BUFFERED_BYTES = 1_048_576
/** Each write to a stream costs microseconds, so chunks that are reused may be larger. */
const REUSED_BYTES = 4_194_304
const MAX_REUSED_CHUNK_BYTES = 524_288
/** The longest delay that a timer takes. */
const MAX_TIMEOUT = 2 ** 31 - 1

const ignore = (): void => {}

/** Rejects a stream option or a `timeout` of the wrong kind. Does not check that `options` is an object. */
export function checkStreamOptions({
  signal,
  onProgress = ignore,
  reuseChunks = false,
  timeout,
}: StreamOptions & { timeout?: number }): void {
  checkType('onProgress', onProgress, 'function')
  checkType('reuseChunks', reuseChunks, 'boolean')
  if (signal !== undefined && !signal?.addEventListener) rejectArgument(TypeError, 'signal', 'an AbortSignal', signal)
  if (timeout !== undefined) checkInteger('timeout', timeout, 1, MAX_TIMEOUT)
}

/** Waits until every input has the bytes asked of it. */
async function fillInputs(inputs: AsyncInput[]): Promise<void> {
  const waiting = inputs.filter((input) => input.awaitedEnd())
  if (!waiting.length) return
  const filled = Promise.all(waiting.map((input) => input.fill()))
  // One producer may feed all the streams in step, and would wait for ever if only one of them were read.
  const furthest = waiting.reduce((end, input) => Math.max(end, input.awaitedEnd()), 0)
  for (const input of inputs) input.readAhead?.(furthest)
  await filled
}

/**
 * Runs a job, reading no further ahead than it needs and waiting for the slowest writer. Closes the outputs if the
 * result is `ok` or `salvaged`, and aborts them otherwise; cancels what is left of the inputs. Checks no argument.
 */
export async function runOnStreams<Result extends { ok: boolean; length?: number; salvaged?: { length: number } }>(
  job: Job<Result>,
  inputs: AsyncInput[],
  writables: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  { signal, onProgress = ignore, reuseChunks }: StreamOptions,
): Promise<Result> {
  const writers = writables.map((writable) => writable.getWriter())
  const chunkBytes = reuseChunks
    ? Math.min(MAX_REUSED_CHUNK_BYTES, REUSED_BYTES / writers.length)
    : BUFFERED_BYTES / writers.length
  const sinks = writers.map(() => createChunkSink(chunkBytes))
  const takeTurn = createTurnTaker()
  let stopped: { error: unknown } | undefined

  async function flush(all: boolean): Promise<void> {
    for (let i = 0; i < sinks.length; i++) {
      for (const chunk of sinks[i].drain(all)) {
        await writers[i].ready
        // Not awaited, so that the next stripe is computed meanwhile. A failure shows in `closed`.
        writers[i].write(chunk).then(() => reuseChunks && sinks[i].recycle(chunk), ignore)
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
      if (step.value !== undefined && step.value > reported) {
        reported = step.value
        onProgress(reported)
      }
      await flush(false)
      await fillInputs(inputs)
      await takeTurn()
    }
  }

  async function workAndClose(): Promise<Result> {
    const result = await work()
    if (result.ok || result.salvaged) {
      onProgress((result.salvaged ?? result).length ?? 0)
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
    if (!result.ok && !result.salvaged) stop(new Error('the shares do not give the file', { cause: result }))
    return result
  } catch (error) {
    stop(error)
    throw error
  } finally {
    signal?.removeEventListener('abort', onAbort)
    for (const input of inputs) input.close?.(stopped?.error)
    for (const writer of writers) {
      if (stopped) writer.abort(stopped.error).catch(ignore)
      writer.releaseLock()
    }
  }
}
