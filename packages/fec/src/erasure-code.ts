import {
  activeEngine,
  createField,
  createRegionMultiplier,
  invertMatrix,
  multiplyMatrices,
  type RegionMultiplier,
} from '@x/galois'
import {
  checkArray,
  checkByteArrays,
  checkBytes,
  checkChoice,
  checkInteger,
  checkLength,
  checkObject,
  rejectArgument,
} from '@x/guards'
import { remember } from '@x/support/cache'
import { generatorRows, type Scheme } from './schemes.ts'
import { type ShardCode, type ShardCounts, type Shards, shardCode } from './shard-code.ts'

/** At least one data shard, and at most 256 shards in all. */
export interface ErasureCodeOptions extends ShardCounts {
  /** Default `'zfec'`. */
  scheme?: Scheme
}

/** A matrix code over GF(2^8), for shards of any length. */
export interface ErasureCode extends ShardCode {
  readonly scheme: Scheme
  /**
   * Changes `parity` to match data shard `index` going from `before` to `after`, without the other data shards.
   * Does not check that `parity` matched `before`.
   */
  updateParityInPlace(parity: readonly Uint8Array[], index: number, before: Uint8Array, after: Uint8Array): void
  /** A new copy of the generator matrix: a row of `dataShards` bytes for each shard, the identity first. */
  encodeMatrix(): Uint8Array<ArrayBuffer>[]
  /** A new matrix that gives the data from the shards numbered `indices`, in that order. They must all differ. */
  decodeMatrix(indices: readonly number[]): Uint8Array<ArrayBuffer>[]
}

/** One shard for each element of the field. */
export const MAX_SHARDS = 256

/**
 * A code that restores lost shards from any `dataShards` others. It does not notice a damaged shard: for that, use
 * `split` and `join`. Each code keeps the matrices of its latest patterns of loss, in a few megabytes at most.
 */
export function createErasureCode(options: ErasureCodeOptions): ErasureCode {
  checkObject('options', options)
  const { dataShards, parityShards, scheme = 'zfec' } = options
  checkInteger('dataShards', dataShards, 1, MAX_SHARDS)
  checkInteger('parityShards', parityShards, 0, MAX_SHARDS - dataShards)
  checkChoice('scheme', scheme, ['zfec', 'backblaze', 'cauchy'])
  const total = dataShards + parityShards
  const field = createField({ bits: 8 })
  const generator = generatorRows(field, scheme, dataShards, total)
  const parityRows = generator.slice(dataShards)
  const rowsOf = (indices: readonly number[]): number[][] => indices.map((index) => generator[index])
  const asBytes = (rows: number[][]): Uint8Array<ArrayBuffer>[] => rows.map((row) => new Uint8Array(row))

  let encoder: RegionMultiplier | undefined
  const multipliers = new Map<string | number, RegionMultiplier>()
  // Tables grow with the matrix, so larger codes keep fewer.
  const cacheLimit = Math.min(256, 1 + 16384 / (dataShards * (parityShards + 3)))
  const multiplierFor = (key: string | number, rows: () => number[][]): RegionMultiplier =>
    remember(multipliers, cacheLimit, key, () => createRegionMultiplier(field, rows()))

  function inverseOf(indices: readonly number[]): number[][] {
    const result = invertMatrix(field, rowsOf(indices))
    // Any different rows are independent, so only a repeat is singular.
    return result.ok ? result.inverse : rejectArgument(RangeError, 'indices', 'all different', `${indices}`)
  }

  return {
    ...shardCode(activeEngine(), options, {
      encode(data: readonly Uint8Array[], parity: readonly Uint8Array[]): void {
        encoder ??= createRegionMultiplier(field, parityRows)
        encoder.multiply(data, parity)
      },
      rebuild(shards: Shards, wanted: number[], out: Uint8Array[]): void {
        const used: number[] = []
        for (let i = 0; used.length < dataShards; i++) if (shards[i]) used.push(i)
        const inputs = used.map((index) => shards[index] as Uint8Array)
        const key = String.fromCharCode(...used, ...wanted)
        multiplierFor(key, () => multiplyMatrices(field, rowsOf(wanted), inverseOf(used))).multiply(inputs, out)
      },
    }),
    scheme,
    updateParityInPlace(parity: readonly Uint8Array[], index: number, before: Uint8Array, after: Uint8Array): void {
      checkInteger('index', index, 0, dataShards - 1)
      checkBytes('before', before)
      checkBytes('after', after)
      checkLength('after', after, before.length)
      checkByteArrays('parity', parity, parityShards, before.length)
      if (!parityShards) return
      // Adding the old shard's part a second time takes it out.
      const twice = (): number[][] => parityRows.map((row) => [row[index], row[index]])
      multiplierFor(index, twice).multiplyAddInPlace(parity, [before, after])
    },
    encodeMatrix: (): Uint8Array<ArrayBuffer>[] => asBytes(generator),
    decodeMatrix(indices: readonly number[]): Uint8Array<ArrayBuffer>[] {
      checkArray('indices', indices, dataShards)
      for (let i = 0; i < dataShards; i++) checkInteger(`indices[${i}]`, indices[i], 0, total - 1)
      return asBytes(inverseOf(indices))
    },
  }
}
