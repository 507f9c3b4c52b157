// In all three schemes, shard i is a constant v(i) times the value f(p(i)) of one polynomial, of degree below
// `dataShards`, at a point of its own. So Lagrange's interpolation formula gives any shard from any `dataShards` others
// directly, and no matrix is ever inverted. With W(i) = v(i) times the product of p(i) + p(s) over the known shards s
// other than i, known shard s adds to wanted shard w with the factor W(w) / (W(s) · (p(w) + p(s))).
// Berrut and Trefethen, "Barycentric Lagrange Interpolation"; Roth and Seroussi, "On Generator Matrices of MDS Codes".
import { buildFieldTables, type FieldTables, type RegionMatrix } from '@x/galois'
import { range } from '@x/support/arrays'

/**
 * Which library's parity bytes to produce. `zfec` matches zfec and Tahoe-LAFS. `backblaze` matches Backblaze's library,
 * klauspost's default and reed-solomon-erasure. `cauchy` matches ISA-L's `gf_gen_cauchy1_matrix` and klauspost's
 * `WithCauchyMatrix`.
 */
export type Scheme = 'zfec' | 'backblaze' | 'cauchy'

/** Makes the matrix that computes the `wanted` shards from `dataShards` different `known` ones. Checks nothing. */
export type Interpolator = (known: readonly number[], wanted: readonly number[]) => RegionMatrix

/** The points and weights of one code. */
export interface Evaluation {
  field: FieldTables
  /** p(i) for each shard. Only p(0) is 0. */
  points: readonly number[]
  /** Gives the logarithm of W for any shard, where `known` are different shards. Checks nothing. */
  logWeightsOver(known: readonly number[]): (shard: number) => number
}

/** The period of logarithms in GF(2^8). */
export const ORDER = 255
let byteField: FieldTables | undefined

/** The points and weights of a code with `total` shards. Does not check the counts. */
export function createEvaluation(scheme: Scheme, dataShards: number, total: number): Evaluation {
  byteField ??= buildFieldTables(8)
  const field = byteField
  const { expTable, logTable } = field
  const data = range(0, dataShards)
  const points = range(0, total).map((i) => (scheme === 'zfec' && i ? expTable[i - 1] : i))

  /** The logarithm of the product of p(shard) + p(other) over the `others`, leaving out the shard itself. */
  function logProduct(shard: number, others: readonly number[]): number {
    let sum = 0
    for (const other of others) if (other !== shard) sum += logTable[points[shard] ^ points[other]]
    return sum % ORDER
  }

  // log W where the known shards are the data. Cauchy's v(i) is what makes that 0; in the other schemes v(i) is 1.
  const dataLogWeights = points.map((_, shard) => (scheme === 'cauchy' ? 0 : logProduct(shard, data)))

  function logWeightsOver(known: readonly number[]): (shard: number) => number {
    // Only the shards in which `known` differs from the data change a weight.
    const usedParity = known.filter((shard) => shard >= dataShards)
    const lostData = data.filter((shard) => !known.includes(shard))
    return (shard): number =>
      (dataLogWeights[shard] + logProduct(shard, usedParity) + ORDER - logProduct(shard, lostData)) % ORDER
  }

  return { field, points, logWeightsOver }
}

/** The interpolator of a code with `total` shards. Does not check the counts. */
export function createInterpolator(scheme: Scheme, dataShards: number, total: number): Interpolator {
  const { field, points, logWeightsOver } = createEvaluation(scheme, dataShards, total)
  const { expTable, logTable } = field
  return (known: readonly number[], wanted: readonly number[]): RegionMatrix => {
    const logWeight = logWeightsOver(known)
    const knownLogWeights = known.map(logWeight)
    const entries = new Uint8Array(wanted.length * dataShards)
    for (let row = 0; row < wanted.length; row++) {
      const shard = wanted[row]
      if (known.includes(shard)) {
        entries[row * dataShards + known.indexOf(shard)] = 1
        continue
      }
      const numerator = logWeight(shard) + 2 * ORDER
      for (let column = 0; column < dataShards; column++) {
        const denominator = knownLogWeights[column] + logTable[points[shard] ^ points[known[column]]]
        entries[row * dataShards + column] = expTable[(numerator - denominator) % ORDER]
      }
    }
    return { field, entries }
  }
}
