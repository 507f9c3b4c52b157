import { activeEngine, createField, createRegionMultiplier } from '@x/galois'
import vectors from '../../../../packages/fec/test/vectors/erasure.json'
import { fromHex } from './bytes.ts'
import { same } from './compare.ts'

/** The package has no vectors of its own, but ISA-L's parity is the product of a Cauchy matrix and the data. */
export function check() {
  const field = createField({ bits: 8 })
  for (const { k, n, data, parity } of vectors.cauchy.cases.filter(({ k, n }) => n > k)) {
    const matrix = parity.map((_, row) => data.map((_, column) => field.inv((k + row) ^ column)))
    same(`${k} of ${n}`, createRegionMultiplier(field, matrix).multiply(data.map(fromHex)), parity.map(fromHex))
  }
  return activeEngine()
}
