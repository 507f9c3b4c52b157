import type { RegionMatrix } from '@x/galois'
import { range } from '@x/support/arrays'
import { remember } from '@x/support/cache'
import { createInterpolator, type Interpolator, type Scheme } from './schemes.ts'
import type { ShardCounts } from './shard-code.ts'

/** The matrices of one code. Nothing is checked. */
export interface Matrices {
  /** Gives the parity shards from the data shards. */
  encoding: RegionMatrix
  /** Makes a new matrix. */
  interpolate: Interpolator
  /** The same, but keeps the latest ones, and with them the tables that the plain engine builds for each. */
  rebuilding: Interpolator
  /** Gives the change in the parity shards from the old and the new bytes of data shard `index`. */
  updating(index: number): RegionMatrix
}

/** The plain engine's tables take 256 bytes for each entry of a matrix, so this bounds them to 4 MiB. */
const MAX_CACHED_ENTRIES = 16_384
const MAX_CACHED_MATRICES = 256

/** The matrices of a code. Does not check the counts. */
export function createMatrices(scheme: Scheme, { dataShards, parityShards }: ShardCounts): Matrices {
  const total = dataShards + parityShards
  const interpolate = createInterpolator(scheme, dataShards, total)
  const encoding = interpolate(range(0, dataShards), range(dataShards, total))
  const cache = new Map<string | number, RegionMatrix>()
  // Tables are built for four rows at a time, hence up to three rows more.
  const limit = Math.min(MAX_CACHED_MATRICES, 1 + MAX_CACHED_ENTRIES / (dataShards * (parityShards + 3)))
  return {
    encoding,
    interpolate,
    rebuilding(known: readonly number[], wanted: readonly number[]): RegionMatrix {
      const make = (): RegionMatrix => interpolate(known, wanted)
      return remember(cache, limit, String.fromCharCode(...known, ...wanted), make)
    },
    updating(index: number): RegionMatrix {
      // Adding the old shard's part a second time takes it out, so both columns are that shard's.
      const entryAt = (_zero: number, at: number): number => encoding.entries[(at >> 1) * dataShards + index]
      const make = (): RegionMatrix => ({ ...encoding, entries: new Uint8Array(2 * parityShards).map(entryAt) })
      return remember(cache, limit, index, make)
    },
  }
}
