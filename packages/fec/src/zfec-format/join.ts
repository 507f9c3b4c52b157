// Binds the calls of shares/calls.ts to zfec's format. xcodec-format/join.ts documents them; here is only what differs.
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
import { readHeader } from './layout.ts'
import { openSet } from './reader.ts'

/** `join` with options: to choose a set, or to salvage what is left of a file that cannot be restored whole. */
export function join(shares: Shards, options: JoinOptions): SalvageResult
/**
 * Restores the file from zfec's share files. Changes nothing. They have no checksums, so spare shares are compared with
 * the others; with no spare one the result has `verified: false` and may be wrong. Shares that were all cut at the same
 * place may pass for whole.
 *
 * @param shares All the shares that you have, in any order. `null` stands for a missing one.
 * @throws TypeError if `shares` is not a list of `Uint8Array`s. Damage is a result, with `ok: false`.
 * @example
 * ```ts
 * import { join, split } from '@x/fec/zfec'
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
 * `join` in constant memory, with the same blind spots. It takes the arguments of `joinTo` in `@x/fec`. After a failure
 * it aborts `writable`, and may have written the start of the file.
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

/** Reports what `joinTo` would, without writing the file. It takes the arguments of `inspect` in `@x/fec`. */
export function inspect(readables: readonly ShareInput[], options?: ReadOptions): Promise<JoinReport>
/** The same, for streams alone. */
export function inspect(readables: readonly ReadableStream<Uint8Array>[], options?: StreamOptions): Promise<JoinReport>
export function inspect(readables: readonly ShareInput[], options: ReadOptions = {}): Promise<JoinReport> {
  return joinStreams(openSet, readables, [], options)
}

/**
 * `joinRange` of `@x/fec` for zfec's files. It reads whole stripes, to compare the shares. Changes nothing, and does not
 * check the rest of the file.
 */
export function joinRange(sources: readonly ShareSource[], options: RangeOptions): Promise<RangeResult> {
  return joinSources(openSet, sources, options)
}

/** `repairTo` of `@x/fec` for zfec's files. If the result has `verified: false`, any corruption was written too. */
export function repairTo(
  readables: readonly ShareInput[],
  writables: readonly (WritableStream<Uint8Array<ArrayBuffer>> | null | undefined)[],
  options: ReadOptions = {},
): Promise<JoinReport> {
  return repairStreams(openSet, readables, writables, options)
}

/**
 * `identifyShares` of `@x/fec` for zfec's files, of which 4 bytes are enough. Changes nothing. These files have no magic
 * number, so other files may pass for shares.
 */
export function identifyShares(shares: Shards): (ShareIdentity | undefined)[] {
  return identifyArrays((starts) => starts.map(readHeader), shares)
}
