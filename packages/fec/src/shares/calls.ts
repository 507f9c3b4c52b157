// The public calls of both formats: their argument checks, and the inputs and outputs of their jobs.
import {
  checkArray,
  checkBytes,
  checkInteger,
  checkObject,
  checkOptions,
  checkType,
  isBytes,
  rejectArgument,
} from '@x/guards'
import { kindOfSource } from '@x/support/source'
import { concatenateInTurns } from '@x/support/turns'
import type { ShardCounts, Shards } from '../shard-code.ts'
import { type AsyncInput, plainView } from '../streaming/byte-input.ts'
import { type Job, runOnArrays } from '../streaming/job.ts'
import { createSourceOpener } from '../streaming/source-input.ts'
import { streamInput } from '../streaming/stream-input.ts'
import { checkStreamOptions, runOnStreams, type StreamOptions } from '../streaming/streams.ts'
import { joinJob, rangeJob, repairJob } from './jobs.ts'
import type { JoinOptions, JoinToOptions, RangeOptions, ReadOptions, ShareInput, ShareSource } from './options.ts'
import type { HeaderResult } from './report.ts'
import type { JoinReport, RangeResult, SalvageResult, ShareIdentity } from './results.ts'
import type { OpenSet } from './stripe-reader.ts'

/** Splits a file, and returns its length. */
export type SplitJob = Job<{ ok: true; length: number }>

type Writable = WritableStream<Uint8Array<ArrayBuffer>>

/** How far the streams, all together, are searched for a good block while the stripe has enough without it. */
const LOOKAHEAD_BYTES = 16_777_216

function isStream(value: unknown, method: 'getReader' | 'getWriter'): boolean {
  const { locked, [method]: take } = Object(value)
  return typeof take === 'function' && !locked
}

function isSource(value: unknown): boolean {
  if (value == null || isBytes(value)) return true
  const { size } = Object(value)
  return Number.isSafeInteger(size) && size >= 0 && kindOfSource(value) !== undefined
}

function checkWritable(name: string, value: unknown): void {
  if (!isStream(value, 'getWriter')) rejectArgument(TypeError, name, 'an unlocked WritableStream', value)
}

function checkJoinOptions(options: JoinOptions, usage: string): void {
  checkOptions(options, usage)
  if (options.set !== undefined) checkObject('set', options.set)
  checkType('salvage', options.salvage ?? false, 'boolean')
}

/** Checks the shares and the options, and only then locks the streams. */
function openShares(
  shares: readonly ShareInput[],
  options: ReadOptions,
  usage: string,
  wantedBytes: number = Infinity,
): AsyncInput[] {
  checkArray('readables', shares)
  checkJoinOptions(options, usage)
  checkStreamOptions(options)
  for (const [i, share] of shares.entries()) {
    if (isStream(share, 'getReader') || isSource(share)) continue
    rejectArgument(
      TypeError,
      `readables[${i}]`,
      'an unlocked ReadableStream, a Blob, a Uint8Array, { size, read } or null',
      share,
    )
  }
  const openSource = createSourceOpener(shares.length, wantedBytes, options.timeout)
  return Array.from(shares, (share) =>
    share && 'getReader' in share
      ? streamInput(share, Math.floor(LOOKAHEAD_BYTES / Math.max(16, shares.length)), options.timeout)
      : openSource(share ?? new Uint8Array(0)),
  )
}

/** The shares as arrays, an empty one for each that is missing. */
function arraysOf(shares: Shards): Uint8Array[] {
  checkArray('shares', shares)
  const arrays: Uint8Array[] = []
  for (let i = 0; i < shares.length; i++) {
    const array = shares[i] ?? new Uint8Array(0)
    if (!isBytes(array)) checkBytes(`shares[${i}]`, array)
    arrays.push(array)
  }
  return arrays
}

/** `split`. Does not check `counts`, which making the job did. */
export function splitArray(job: SplitJob, bytes: Uint8Array, counts: ShardCounts): Uint8Array<ArrayBuffer>[] {
  checkBytes('bytes', bytes)
  return runOnArrays(job, [bytes], counts.dataShards + counts.parityShards).outputs
}

/** `splitTo`. Does not check the counts, which making the job did. */
export async function splitStream(
  job: SplitJob,
  readable: ReadableStream<Uint8Array>,
  writables: readonly Writable[],
  options: ShardCounts & StreamOptions,
): Promise<{ length: number }> {
  if (!isStream(readable, 'getReader')) rejectArgument(TypeError, 'readable', 'an unlocked ReadableStream', readable)
  checkArray('writables', writables, options.dataShards + options.parityShards)
  for (const [i, writable] of writables.entries()) checkWritable(`writables[${i}]`, writable)
  checkStreamOptions({ signal: options.signal, onProgress: options.onProgress, reuseChunks: options.reuseChunks })
  const { length } = await runOnStreams(job, [streamInput(readable, 0)], writables, options)
  return { length }
}

/** `identifyShares`. */
export function identifyArrays(
  readHeaders: (starts: Uint8Array[]) => HeaderResult<ShareIdentity>[],
  shares: Shards,
): (ShareIdentity | undefined)[] {
  return readHeaders(arraysOf(shares).map(plainView)).map((header) =>
    typeof header === 'string' ? undefined : { set: header.set, setKey: header.setKey, index: header.index },
  )
}

/** `join`. */
export function joinArrays(open: OpenSet, shares: Shards, given: JoinOptions | number = {}): SalvageResult {
  const arrays = arraysOf(shares)
  // `sets.map(join)` passes a number.
  const options = typeof given === 'number' ? {} : given
  checkJoinOptions(options, 'join(shares, { salvage })')
  const { result, outputs } = runOnArrays(joinJob(open, options.set, options.salvage ?? false), arrays, 1)
  const [data] = outputs
  const { salvaged, ...report } = result
  if (report.ok) return { ...report, data }
  return salvaged ? { ...report, salvaged: { ...salvaged, data } } : report
}

/** `joinTo` with one writable, `inspect` with none. */
export async function joinStreams(
  open: OpenSet,
  shares: readonly ShareInput[],
  writables: Writable[],
  options: JoinToOptions,
): Promise<JoinReport> {
  for (const writable of writables) checkWritable('writable', writable)
  const usage = writables.length ? 'joinTo(readables, writable, { signal })' : 'inspect(readables, { signal })'
  const inputs = openShares(shares, options, usage)
  return runOnStreams(joinJob(open, options.set, options.salvage ?? false), inputs, writables, options)
}

/** `joinRange`. */
export async function joinSources(
  open: OpenSet,
  shares: readonly ShareSource[],
  options: RangeOptions,
): Promise<RangeResult> {
  const usage = 'joinRange(sources, { offset, length })'
  checkArray('sources', shares)
  for (const [i, share] of shares.entries()) {
    if (!isSource(share))
      rejectArgument(TypeError, `sources[${i}]`, 'a Blob, a Uint8Array, { size, read } or null', share)
  }
  checkOptions(options, usage, { start: 'offset', end: 'length' })
  checkInteger('offset', options.offset, 0, Number.MAX_SAFE_INTEGER)
  checkInteger('length', options.length, 0, Number.MAX_SAFE_INTEGER)
  const inputs = openShares(shares, options, usage, options.length)
  const chunks: Uint8Array[] = []
  const output = new WritableStream({ write: (chunk: Uint8Array): void => void chunks.push(chunk) })
  // This output keeps its chunks, so they cannot be reused.
  const { signal, onProgress } = options
  const report = await runOnStreams(rangeJob(open, options.set, options), inputs, [output], { signal, onProgress })
  return report.ok ? { ok: true, data: await concatenateInTurns(chunks), verified: report.verified } : report
}

/** `repairTo`. */
export async function repairStreams(
  open: OpenSet,
  shares: readonly ShareInput[],
  writables: readonly (Writable | null | undefined)[],
  options: ReadOptions,
): Promise<JoinReport> {
  checkArray('writables', writables)
  const indices = [...writables.keys()].filter((index) => writables[index] != null)
  for (const index of indices) checkWritable(`writables[${index}]`, writables[index])
  const inputs = openShares(shares, options, 'repairTo(readables, writables, { signal })')
  const outputs = indices.map((index) => writables[index] as Writable)
  return runOnStreams(repairJob(open, options.set, indices, writables.length), inputs, outputs, options)
}
