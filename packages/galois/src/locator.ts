import { checkInteger, checkObject } from '@x/guards'
import type { FieldTables } from './field.ts'

/** What is known about the damage before the search. */
export interface LocatorOptions {
  /** The locations X of symbols known to be bad. Not checked for zeros, repeats, or outnumbering the syndromes. */
  erasures?: ArrayLike<number>
  /**
   * Promises that the syndromes are S1, S2, … of a binary word with no erasures, as in a BCH code, which halves the
   * work. The promise is not checked.
   */
  binary?: boolean
}

/** The logarithms of `values`. Throws unless each is an element of the field. */
export function readLogs({ size, logTable }: FieldTables, name: string, values: ArrayLike<number>): number[] {
  checkObject(name, values)
  const logs: number[] = []
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== (values[i] & (size - 1))) checkInteger(`${name}[${i}]`, values[i], 0, size - 1)
    logs.push(logTable[values[i]])
  }
  return logs
}

/**
 * The locator Λ(x) = ∏ (1 + X·x) over the locations X of the fewest errors that, with the erasures, explain the
 * syndromes (Berlekamp-Massey). Changes nothing. The result is new, lowest power first, and `length − 1` is the number
 * of locations claimed, so its last coefficient may be 0. Does not check the claim: it holds only if there are that
 * many roots, and twice the errors plus the erasures is at most the number of syndromes.
 */
export function findLocator(
  field: FieldTables,
  syndromes: ArrayLike<number>,
  { erasures = [], binary }: LocatorOptions = {},
): number[] {
  const { size, expTable, logTable } = field
  const logs = readLogs(field, 'syndromes', syndromes)
  const locator = [1]
  const addScaled = (addend: number[], logScale: number, shift: number): void => {
    while (locator.length < addend.length + shift) locator.push(0)
    for (let i = 0; i < addend.length; i++) locator[i + shift] ^= expTable[logTable[addend[i]] + logScale]
  }
  for (const logLocation of readLogs(field, 'erasures', erasures)) addScaled([...locator], logLocation, 1)

  // The locator as it was before it last grew, with the step and discrepancy that made it grow.
  let earlier = [...locator]
  let earlierStep = erasures.length - 1
  let earlierDiscrepancy = 1
  for (let step = erasures.length; step < logs.length; step += binary ? 2 : 1) {
    let discrepancy = 0
    for (let i = 0; i < locator.length; i++) discrepancy ^= expTable[logTable[locator[i]] + logs[step - i]]
    if (!discrepancy) continue
    const addend = earlier
    const logScale = logTable[expTable[logTable[discrepancy] + size - 1 - logTable[earlierDiscrepancy]]]
    const shift = step - earlierStep
    if (locator.length < addend.length + shift) {
      earlier = [...locator]
      earlierStep = step
      earlierDiscrepancy = discrepancy
    }
    addScaled(addend, logScale, shift)
  }
  return locator
}
