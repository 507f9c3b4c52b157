import { checkBytes } from '@x/guards'
import type { Shards } from '../shard-code.ts'
import { identifyArrays, joinArrays, joinSources, joinStreams, repairStreams } from '../shares/calls.ts'
import type {
  JoinOptions,
  JoinToOptions,
  RangeOptions,
  ReadOptions,
  ShareInput,
  ShareSource,
} from '../shares/options.ts'
import type { JoinReport, JoinResult, RangeResult, SalvageResult, ShareIdentity } from '../shares/results.ts'
import type { StreamOptions } from '../streaming/streams.ts'
import { rebuildHeaders } from './headers.ts'
import { checkSet, resemblesMagic } from './layout.ts'
import { openSet } from './reader.ts'

/** `join` with options: to choose a set, or to salvage what is left of a file that cannot be restored whole. */
export function join(shares: Shards, options: JoinOptions): SalvageResult
/**
 * Restores the file from shares of `split`. Changes nothing. A bad block costs only its own stripe, a damaged header is
 * rebuilt, and blocks are found again after inserted or removed bytes. The checksums do not detect forged shares.
 *
 * @param shares All the shares that you have, in any order. `null` stands for a missing one.
 * @throws TypeError if `shares` is not a list of `Uint8Array`s. Damage is a result, with `ok: false`.
 * @example
 * ```ts
 * import { join, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3, 4), { dataShards: 2, parityShards: 1 })
 * const result = join([shares[2], shares[0]])
 * result.ok && result.data // => [1, 2, 3, 4]
 * ```
 */
export function join(shares: Shards): JoinResult
export function join(shares: Shards, options?: JoinOptions): SalvageResult {
  return joinArrays(openSet, shares, options)
}

/**
 * `join` in constant memory. Closes `writable` if the file was restored or salvaged. Otherwise it aborts it, and may
 * have written the start of the file. Only blocks that passed their checksums are written.
 *
 * @param readables Streams, `Blob`s or other sources, with `null` for a missing share. A stream that fails or passes
 * the `timeout` counts as cut short.
 * @throws TypeError for a wrong argument; what `writable` throws; the reason of an aborted `signal`.
 * @example
 * ```ts
 * import { joinTo, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3, 4), { dataShards: 2, parityShards: 1 })
 * const output = new TransformStream<Uint8Array, Uint8Array>()
 * const joining = joinTo([null, new Blob([shares[1]]), new Blob([shares[2]]).stream()], output.writable)
 * new Uint8Array(await new Response(output.readable).arrayBuffer()) // => [1, 2, 3, 4]
 * const report = await joining
 * report.ok // => true
 * ```
 */
export function joinTo(
  readables: readonly ShareInput[],
  writable: WritableStream<Uint8Array<ArrayBuffer>>,
  options?: JoinToOptions,
): Promise<JoinReport>
/** The same, for streams alone. */
export function joinTo(
  readables: readonly ReadableStream<Uint8Array>[],
  writable: WritableStream<Uint8Array<ArrayBuffer>>,
  options?: StreamOptions,
): Promise<JoinReport>
export function joinTo(
  readables: readonly ShareInput[],
  writable: WritableStream<Uint8Array<ArrayBuffer>>,
  options: JoinToOptions = {},
): Promise<JoinReport> {
  return joinStreams(openSet, readables, [writable], options)
}

/**
 * Reports what `joinTo` would, without writing the file. Reads the shares to their end even after a lost stripe.
 *
 * @param readables As for `joinTo`.
 * @throws TypeError for a wrong argument; the reason of an aborted `signal`.
 * @example
 * ```ts
 * import { inspect, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3, 4), { dataShards: 2, parityShards: 1 })
 * const report = await inspect(shares.map((share) => new Blob([share])))
 * report.ok && report.margin // => 1
 * ```
 */
export function inspect(readables: readonly ShareInput[], options?: ReadOptions): Promise<JoinReport>
/** The same, for streams alone. */
export function inspect(readables: readonly ReadableStream<Uint8Array>[], options?: StreamOptions): Promise<JoinReport>
export function inspect(readables: readonly ShareInput[], options: ReadOptions = {}): Promise<JoinReport> {
  return joinStreams(openSet, readables, [], options)
}

/**
 * Restores one range of the file, and reads only the headers and the blocks that it needs. Changes nothing, and does
 * not check the rest of the file.
 *
 * @param sources `Blob`s or other sources with random access, with `null` for a missing share.
 * @throws TypeError or RangeError for a wrong argument; the reason of an aborted `signal`.
 * @example
 * ```ts
 * import { joinRange, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3, 4), { dataShards: 2, parityShards: 1 })
 * const result = await joinRange(shares.map((share) => new Blob([share])), { offset: 1, length: 2 })
 * result.ok && result.data // => [2, 3]
 * ```
 */
export function joinRange(sources: readonly ShareSource[], options: RangeOptions): Promise<RangeResult> {
  return joinSources(openSet, sources, options)
}

/**
 * Writes lost or damaged shares again, with their original bytes, in constant memory. Closes the `writables` on success
 * and aborts them otherwise. Does not read back what was written.
 *
 * @param readables As for `joinTo`.
 * @param writables One item for each share of the set, by its number: a stream, or `null` to leave that share out.
 * @throws TypeError or RangeError for a wrong argument; what a writable throws; the reason of an aborted `signal`.
 * @example
 * ```ts
 * import { repairTo, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3, 4), { dataShards: 2, parityShards: 1 })
 * const output = new TransformStream<Uint8Array, Uint8Array>()
 * const repairing = repairTo([new Blob([shares[1]]), new Blob([shares[2]])], [output.writable, null, null])
 * new Uint8Array(await new Response(output.readable).arrayBuffer()) // => shares[0]
 * await repairing
 * ```
 */
export function repairTo(
  readables: readonly ShareInput[],
  writables: readonly (WritableStream<Uint8Array<ArrayBuffer>> | null | undefined)[],
  options: ReadOptions = {},
): Promise<JoinReport> {
  return repairStreams(openSet, readables, writables, options)
}

/**
 * Tells the set and the number of each share, to sort shares of several files. Changes nothing, and does not check
 * their blocks. The result is `undefined` for a file that no checksum shows to be a share.
 *
 * @param shares Each share or its start. 40 bytes are enough for an intact header; its first block helps to rebuild a damaged one.
 * @throws TypeError if `shares` is not a list of `Uint8Array`s.
 * @example
 * ```ts
 * import { identifyShares, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3, 4), { dataShards: 2, parityShards: 1 })
 * identifyShares([shares[2], null]).map((identity) => identity?.index) // => [2, undefined]
 * ```
 */
export function identifyShares(shares: Shards): (ShareIdentity | undefined)[] {
  // Each identity gets a copy of its set, so that changing one does not change the others.
  return identifyArrays(rebuildHeaders, shares).map((found) => found && { ...found, set: checkSet(found.set) })
}

/** Whether the first 8 bytes are those of a share of this format, perhaps damaged. Checks nothing else. */
export function looksLikeShare(bytes: Uint8Array): boolean {
  checkBytes('bytes', bytes)
  return resemblesMagic(bytes)
}
