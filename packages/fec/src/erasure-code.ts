import { activeEngine, multiplyRegions, type RegionMatrix } from '@x/galois'
import {
  checkArray,
  checkByteArrays,
  checkBytes,
  checkChoice,
  checkInteger,
  checkLength,
  checkOptions,
  checkOutputsApart,
  rejectArgument,
} from '@x/guards'
import { range } from '@x/support/arrays'
import { createMatrices } from './matrices.ts'
import type { Scheme } from './schemes.ts'
import { FOREIGN_COUNTS, type ShardCode, type ShardCounts, type Shards, shardCode } from './shard-code.ts'

/** At least one data shard, and at most 256 shards in all. */
export interface ErasureCodeOptions extends ShardCounts {
  /** Which library's parity bytes to produce. Default `'zfec'`. */
  scheme?: Scheme
}

/** A matrix code over GF(2^8), for shards of any length. */
export interface ErasureCode extends ShardCode {
  readonly scheme: Scheme
  /**
   * Changes `parity` to match data shard `index` going from `before` to `after`, without the other data shards.
   * Throws a `RangeError` if the parity shards overlap. Does not check that `parity` matched `before`.
   */
  updateParityInPlace(parity: readonly Uint8Array[], index: number, before: Uint8Array, after: Uint8Array): void
  /** A new copy of the generator matrix: a row of `dataShards` bytes for each shard, the identity first. */
  encodeMatrix(): Uint8Array<ArrayBuffer>[]
  /** A new matrix that gives the data from the shards numbered `indices`, in that order. They must all differ. */
  decodeMatrix(indices: readonly number[]): Uint8Array<ArrayBuffer>[]
}

/** One shard for each element of the field. */
export const MAX_SHARDS = 256

/** Rejects counts that no matrix code has. */
export function checkCounts({ dataShards, parityShards }: ShardCounts): void {
  checkInteger('dataShards', dataShards, 1, MAX_SHARDS)
  checkInteger('parityShards', parityShards, 0, MAX_SHARDS - dataShards)
}

/** Rejects anything but the result of `createErasureCode`. `advice` says why a Leopard code will not do. */
export function checkMatrixCode(code: ErasureCode, advice: string): void {
  if (typeof code?.encodeMatrix !== 'function')
    rejectArgument(TypeError, 'code', 'a code from createErasureCode', code, advice)
}

/**
 * Creates a code that restores lost shards from any `dataShards` others. It does not detect a damaged shard: for that,
 * use `correctShards`, or `split` and `join`. Each code keeps the matrices of its latest loss patterns, in a few
 * megabytes at most.
 * @param options The numbers of data and parity shards, at most 256 in all, and optionally the `scheme`.
 * @throws `TypeError` or `RangeError` for an invalid option. For more shards, use `createLeopardCode`.
 * @example
 * ```ts
 * import { createErasureCode } from '@x/fec'
 *
 * const code = createErasureCode({ dataShards: 2, parityShards: 1 })
 * const data = [Uint8Array.of(1, 2), Uint8Array.of(3, 4)]
 * const [parity] = code.encode(data)
 * const result = code.reconstruct([null, data[1], parity])
 * result.ok && result.shards[0] // => [1, 2]
 * ```
 */
export function createErasureCode(options: ErasureCodeOptions): ErasureCode {
  checkOptions(options, 'createErasureCode({ dataShards, parityShards })', FOREIGN_COUNTS)
  checkCounts(options)
  const { dataShards, parityShards, scheme = 'zfec' } = options
  checkChoice('scheme', scheme, ['zfec', 'backblaze', 'cauchy'])
  const total = dataShards + parityShards
  const matrices = createMatrices(scheme, options)
  const rowsOf = ({ entries }: RegionMatrix): Uint8Array<ArrayBuffer>[] =>
    range(0, entries.length / dataShards).map((row) => entries.slice(row * dataShards, (row + 1) * dataShards))

  return {
    ...shardCode(activeEngine(), options, {
      encode(data: readonly Uint8Array[], parity: readonly Uint8Array[]): void {
        multiplyRegions(matrices.encoding, data, parity, false)
      },
      rebuild(shards: Shards, wanted: number[], out: Uint8Array[]): void {
        const known: number[] = []
        for (let i = 0; known.length < dataShards; i++) if (shards[i]) known.push(i)
        const inputs = known.map((index) => shards[index] as Uint8Array)
        multiplyRegions(matrices.rebuilding(known, wanted), inputs, out, false)
      },
    }),
    scheme,
    updateParityInPlace(parity: readonly Uint8Array[], index: number, before: Uint8Array, after: Uint8Array): void {
      checkInteger('index', index, 0, dataShards - 1)
      checkBytes('before', before)
      checkBytes('after', after)
      checkLength('after', after, before.length)
      checkByteArrays('parity', parity, parityShards, before.length)
      checkOutputsApart('parity', parity)
      if (parityShards) multiplyRegions(matrices.updating(index), [before, after], parity, true)
    },
    encodeMatrix: (): Uint8Array<ArrayBuffer>[] => rowsOf(matrices.interpolate(range(0, dataShards), range(0, total))),
    decodeMatrix(indices: readonly number[]): Uint8Array<ArrayBuffer>[] {
      checkArray('indices', indices, dataShards)
      for (let i = 0; i < dataShards; i++) checkInteger(`indices[${i}]`, indices[i], 0, total - 1)
      if (new Set(indices).size < dataShards) rejectArgument(RangeError, 'indices', 'all different', `${indices}`)
      return rowsOf(matrices.interpolate(indices, range(0, dataShards)))
    },
  }
}
