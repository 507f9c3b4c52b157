import { type ByteQueue, createByteQueue } from './byte-queue.ts'
import { type ByteSink, createByteSink } from './byte-sink.ts'

/** A job's pause: it has `done` so many bytes of the file, and wants `need` bytes in each input that has not ended. */
export interface Pause {
  need: number
  done: number
}

/** Splitting or joining, written once for arrays and for streams. */
export type Job<Result> = (inputs: ByteQueue[], outputs: ByteSink[]) => Generator<Pause, Result, void>

/** The output that may wait for a flush, over all sinks together. */
const BUFFERED_BYTES = 1_048_576

/** The outputs for a job, which share one budget of memory. */
export function createSinks(count: number): ByteSink[] {
  return Array.from({ length: count }, () => createByteSink(BUFFERED_BYTES / count))
}

function concatenate(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0))
  let at = 0
  for (const chunk of chunks) {
    whole.set(chunk, at)
    at += chunk.length
  }
  return whole
}

/** Runs a job to its end on whole arrays, which it does not change or check. */
export function runOnArrays<Result>(
  job: Job<Result>,
  arrays: readonly Uint8Array[],
  outputCount: number,
): { result: Result; outputs: Uint8Array<ArrayBuffer>[] } {
  const inputs = arrays.map((bytes) => {
    const queue = createByteQueue()
    queue.push(bytes)
    queue.ended = true
    return queue
  })
  const sinks = createSinks(outputCount)
  const steps = job(inputs, sinks)
  let step = steps.next()
  while (!step.done) step = steps.next()
  return { result: step.value, outputs: sinks.map((sink) => concatenate(sink.drain(true))) }
}
