import { checkInteger } from '@x/guards'
import { readElements, zeros } from './elements.ts'
import type { Field } from './field.ts'

/** What is known about the damage before the search. */
export interface LocatorOptions {
  /** The locations X of symbols known to be bad: at most one for each syndrome. Not checked for zeros or repeats. */
  erasures?: ArrayLike<number>
  /**
   * Promises that the syndromes are S1, S2, … of a binary word with no erasures, as in a BCH code, which halves the
   * work. The promise is not checked.
   */
  binary?: boolean
}

/**
 * The locator Λ(x) = ∏ (1 + X·x) over the locations X of the fewest errors that, with the erasures, explain the
 * syndromes (Berlekamp-Massey). Changes nothing. The result is new, lowest power first, and `length − 1` is the number
 * of locations claimed, so its last coefficient may be 0. Does not check the claim: it holds only if there are that
 * many roots, and twice the errors plus the erasures is at most the number of syndromes.
 */
export function findLocator(field: Field, syndromes: ArrayLike<number>, options: LocatorOptions = {}): number[] {
  const { expTable, logTable } = field
  const order = field.size - 1
  const erasures = readElements(field, 'erasures', options.erasures ?? [])
  const logs = readElements(field, 'syndromes', syndromes)
  const erased = erasures.length
  const count = logs.length
  checkInteger('erasures.length', erased, 0, count)

  const locator = zeros(count + 1)
  locator[0] = 1
  for (let known = 0; known < erased; known++) {
    const logLocation = logTable[erasures[known]]
    for (let i = known; i >= 0; i--) locator[i + 1] ^= expTable[logLocation + logTable[locator[i]]]
  }

  // The locator as it was before it last grew, in logarithms, with the step and discrepancy that made it grow.
  const earlier = locator.map((coefficient) => logTable[coefficient])
  let earlierStep = erased - 1
  let earlierDiscrepancy = 1
  let degree = erased
  for (let i = 0; i < count; i++) logs[i] = logTable[logs[i]]

  for (let step = erased; step < count; step += options.binary ? 2 : 1) {
    let discrepancy = 0
    for (let i = 0; i <= degree; i++) discrepancy ^= expTable[logTable[locator[i]] + logs[step - i]]
    if (!discrepancy) continue
    const logScale = logTable[expTable[logTable[discrepancy] + order - logTable[earlierDiscrepancy]]]
    const shift = step - earlierStep
    const grows = 2 * degree <= step + erased
    if (grows) {
      degree = step + erased + 1 - degree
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
  return locator.slice(0, degree + 1)
}
