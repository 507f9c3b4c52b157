import type { FieldTables } from '@x/galois'

/**
 * A function from the 2t syndromes of a binary word to its error locator, as `findLocator` of @x/galois gives it.
 * Berlekamp-Massey on scratch arrays, with no erasures and no checks: correcting 8 errors takes a sixth longer
 * with the general one.
 */
export function createLocator(field: FieldTables, t: number): (syndromes: Int32Array) => number[] {
  // `earlier` is the locator as it was before it last grew, in logarithms.
  const scratch = { logs: new Int32Array(2 * t), locator: new Int32Array(2 * t), earlier: new Int32Array(2 * t) }
  return (syndromes): number[] => {
    const { size, expTable, logTable } = field
    const { logs, locator, earlier } = scratch
    for (let i = 0; i < logs.length; i++) {
      logs[i] = logTable[syndromes[i]]
      locator[i] = i ? 0 : 1
      earlier[i] = logTable[locator[i]]
    }
    let degree = 0
    let earlierStep = -1
    let earlierDiscrepancy = 1
    // In a binary word every other discrepancy is 0.
    for (let step = 0; step < logs.length; step += 2) {
      let discrepancy = 0
      for (let i = 0; i <= degree; i++) discrepancy ^= expTable[logTable[locator[i]] + logs[step - i]]
      if (!discrepancy) continue
      const logScale = logTable[expTable[logTable[discrepancy] + size - 1 - logTable[earlierDiscrepancy]]]
      const shift = step - earlierStep
      const grows = 2 * degree <= step
      if (grows) {
        degree = step + 1 - degree
        earlierStep = step
        earlierDiscrepancy = discrepancy
      }
      // Downwards, so that each of the earlier coefficients is read before it is replaced.
      for (let i = degree; i > 0; i--) {
        const coefficient = locator[i]
        if (i >= shift) locator[i] = coefficient ^ expTable[logScale + earlier[i - shift]]
        if (grows) earlier[i] = logTable[coefficient]
      }
    }
    const coefficients = new Array<number>(degree + 1)
    for (let i = 0; i <= degree; i++) coefficients[i] = locator[i]
    return coefficients
  }
}
