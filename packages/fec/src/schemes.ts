import { cauchyMatrix, type Field } from '@x/galois'

/**
 * Whose bytes to produce. `zfec`: zfec and Tahoe-LAFS. `backblaze`: Backblaze's library, klauspost's default and
 * reed-solomon-erasure. `cauchy`: ISA-L's `gf_gen_cauchy1_matrix` and klauspost's `WithCauchyMatrix`.
 */
export type Scheme = 'zfec' | 'backblaze' | 'cauchy'

/** The rows that take a polynomial's values at `known` to its values at `wanted`: Lagrange's basis, evaluated. */
function lagrangeRows(field: Field, known: number[], wanted: number[]): number[][] {
  const distanceProduct = (x: number): number => known.reduce((product, y) => field.mul(product, x ^ y || 1), 1)
  const weights = known.map(distanceProduct)
  return wanted.map((x) => {
    const numerator = distanceProduct(x)
    return known.map((y, j) => field.div(numerator, field.mul(x ^ y, weights[j])))
  })
}

/** The generator matrix: the identity, then a row for each parity shard. Does not check the counts. */
export function generatorRows(field: Field, scheme: Scheme, dataShards: number, total: number): number[][] {
  const points = Array.from({ length: total }, (_, i) => (scheme === 'zfec' && i ? field.exp(i - 1) : i))
  const data = points.slice(0, dataShards)
  const parity = points.slice(dataShards)
  const identity = data.map((x) => data.map((y) => +(x === y)))
  return identity.concat(scheme === 'cauchy' ? cauchyMatrix(field, parity, data) : lagrangeRows(field, data, parity))
}
