import { arrayInput, type ByteInput } from './byte-input.ts'
import { type ArraySink, type ByteSink, createArraySink } from './byte-sink.ts'

/**
 * Work that yields to wait for the bytes that it has asked of its inputs. It may yield the number of bytes of the file
 * that are done. Where speed matters, declare the generator function at the top level: V8 spends microseconds on the
 * first call of each new one.
 */
export type Steps<Result> = Generator<number | undefined, Result, void>

/** Splitting or joining, written once for arrays, streams and sources with random access. */
export type Job<Result> = (inputs: ByteInput[], outputs: ByteSink[]) => Steps<Result>

/** Runs a job to its end on whole arrays, which it does not change or check. */
export function runOnArrays<Result>(
  job: Job<Result>,
  arrays: readonly Uint8Array[],
  outputCount: number,
): { result: Result; outputs: Uint8Array<ArrayBuffer>[] } {
  const sinks: ArraySink[] = []
  while (sinks.length < outputCount) sinks.push(createArraySink())
  const steps = job(arrays.map(arrayInput), sinks)
  let step = steps.next()
  while (!step.done) step = steps.next()
  return { result: step.value, outputs: sinks.map((sink) => sink.finish()) }
}
