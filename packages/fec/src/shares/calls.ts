// The public calls of both formats, around the format's job.
import { checkArray, checkBytes, checkObject } from '@x/guards'
import type { ShardCounts, Shards } from '../shard-code.ts'
import { type Job, runOnArrays } from '../streaming/job.ts'
import { checkStream, checkStreams, runOnStreams, type StreamOptions } from '../streaming/streams.ts'
import type { JoinReport, JoinResult } from './results.ts'

/** Splits a file, and returns its length. */
export type SplitJob = Job<{ ok: true; length: number }>

/** `split`. Does not check `counts`, which making the job did. */
export function splitArray(job: SplitJob, bytes: Uint8Array, counts: ShardCounts): Uint8Array<ArrayBuffer>[] {
  checkBytes('bytes', bytes)
  return runOnArrays(job, [bytes], counts.dataShards + counts.parityShards).outputs
}

/** `splitTo`. Does not check the counts, which making the job did. */
export async function splitStream(
  job: SplitJob,
  readable: ReadableStream<Uint8Array>,
  writables: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  options: ShardCounts & StreamOptions,
): Promise<{ length: number }> {
  checkStream('readable', readable, 'getReader')
  checkStreams('writables', writables, 'getWriter', options.dataShards + options.parityShards)
  const { length } = await runOnStreams(job, [readable], writables, options)
  return { length }
}

/** `join`. */
export function joinArrays(job: Job<JoinReport>, shares: Shards): JoinResult {
  checkArray('shares', shares)
  const given = Array.from(shares, (share) => share ?? new Uint8Array(0))
  for (let i = 0; i < given.length; i++) checkBytes(`shares[${i}]`, given[i])
  const { result, outputs } = runOnArrays(job, given, 1)
  return result.ok ? { ...result, data: outputs[0] } : result
}

/** `joinTo` with one writable, `inspect` with none. */
export async function joinStreams(
  job: Job<JoinReport>,
  readables: readonly ReadableStream<Uint8Array>[],
  writables: WritableStream<Uint8Array<ArrayBuffer>>[],
  options: StreamOptions,
): Promise<JoinReport> {
  checkStreams('readables', readables, 'getReader')
  for (const writable of writables) checkStream('writable', writable, 'getWriter')
  checkObject('options', options)
  return runOnStreams(job, readables, writables, options)
}
