import { arrayInput, type ByteInput } from './byte-input.ts'
import { type ByteSink, createByteSink } from './byte-sink.ts'

/**
 * Work that yields to wait for the bytes that it has asked of its inputs. It may yield the number of bytes of the file
 * that are done.
 */
export type Steps<Result> = Generator<number | undefined, Result, void>

/** Splitting or joining, written once for arrays, streams and sources with random access. */
export type Job<Result> = (inputs: ByteInput[], outputs: ByteSink[]) => Steps<Result>

/** The output that may wait for a flush, over all sinks together. */
const BUFFERED_BYTES = 1_048_576

/** The outputs for a job, which share one budget of memory. */
export function createSinks(count: number): ByteSink[] {
  return Array.from({ length: count }, () => createByteSink(BUFFERED_BYTES / count))
}

/** The chunks as one new array. */
export function concatenate(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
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
  const sinks = createSinks(outputCount)
  const steps = job(arrays.map(arrayInput), sinks)
  let step = steps.next()
  while (!step.done) step = steps.next()
  return { result: step.value, outputs: sinks.map((sink) => concatenate(sink.drain(true))) }
}
