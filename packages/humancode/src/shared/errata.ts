// Reed-Solomon decoding for short and long codes, with the roots 1, 2, 4 and so on, from the stages in @x/galois. The
// codec of @x/reed-solomon is made for bulk data, and its options and tables would add a quarter to the bundle.
import { berlekampMassey, chienSearch, evaluateLogs, type FieldTables, forneyFormula } from '@x/galois/plain'

/**
 * Corrects `codeword`, whose first element is the highest coefficient, in place. Returns the parity left over, or
 * `undefined` and changes nothing if that would be less than `minSpare`. The indices in `erasures` must differ.
 */
export function correctErrata(
  field: FieldTables,
  parity: number,
  codeword: Uint8Array | Uint16Array,
  erasures: number[],
  minSpare: number,
): number | undefined {
  if (parity - erasures.length < minSpare) return undefined
  const { logTable } = field
  const last = codeword.length - 1
  const logs: number[] = []
  for (let i = last; i >= 0; i--) logs.push(logTable[codeword[i]])
  const syndromeLogs: number[] = []
  for (let root = 0; root < parity; root++) syndromeLogs.push(logTable[evaluateLogs(field, logs, root)])

  const erasedPowers = erasures.map((index) => last - index)
  const locator = berlekampMassey(field, syndromeLogs, erasedPowers)
  const degree = locator.length - 1
  const spare = parity + erasures.length - 2 * degree
  if (spare < minSpare) return undefined
  const powers = degree > erasures.length ? chienSearch(field, locator, codeword.length, 1) : erasedPowers
  if (powers.length < degree) return undefined
  for (const [i, magnitude] of forneyFormula(field, syndromeLogs, locator, powers, 0, 1).entries()) {
    codeword[last - powers[i]] ^= magnitude
  }
  return spare
}
