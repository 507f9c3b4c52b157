import type { Field } from '../field.ts'

/** The powers p below `length` with locator(`exp(−p · step)`) = 0, ascending. Checks nothing. */
export function searchRoots(field: Field, locator: number[], length: number, step: number): number[] {
  const { expTable, logTable } = field
  const order = field.size - 1
  // For each term but the first and the zeros: its logarithm at the point in hand, then its fall to the next point.
  const terms: number[] = []
  locator.forEach((coefficient, i) => {
    if (i && coefficient) terms.push(logTable[coefficient], (i * step) % order)
  })
  const powers: number[] = []
  for (let power = 0; power < length && powers.length < locator.length - 1; power++) {
    let value = locator[0]
    for (let i = 0; i < terms.length; i += 2) {
      const next = terms[i] - terms[i + 1]
      value ^= expTable[terms[i]]
      terms[i] = next + ((next >> 31) & order)
    }
    if (!value) powers.push(power)
  }
  return powers
}
