// The Berlekamp-Massey algorithm finds the shortest recurrence that the syndromes follow, which is the error locator.
// See Massey, "Shift-Register Synthesis and BCH Decoding" (1969). This is the general version, for any field.
import { checkOptions } from '@x/guards'
import { readLogs } from './elements.ts'
import type { FieldTables } from './field.ts'

/** What is known about the damage before the search. */
export interface LocatorOptions {
  /**
   * The locations X of the symbols that are known to be bad. They must be non-zero, different, and no more in number
   * than the syndromes, which is not checked.
   */
  erasures?: ArrayLike<number>
  /**
   * Promises that the syndromes are S1, S2, … of a binary word with no erasures, as in a BCH code, which halves the
   * work. The promise is not checked.
   */
  binary?: boolean
}

/**
 * Finds the error locator Λ(x) = ∏ (1 + X·x) by the Berlekamp-Massey algorithm. The X are the locations of the
 * erasures and of the fewest errors that explain the syndromes.
 *
 * The result is a new array, lowest power first. Its `length − 1` is the number of locations, so its last coefficient
 * may be 0. The result is not checked: it is right only if it has that many roots, and if twice the errors plus the
 * erasures is at most the number of syndromes.
 *
 * @param field A field from `createField`, or its tables from `createFieldTables`.
 * @param syndromes The received word's values at consecutive roots of the code. They are not changed.
 * @param options The locations of any `erasures`, or `binary`.
 * @throws `RangeError` if a value is not in the field, and `TypeError` if an argument has the wrong type.
 * @example
 * ```ts
 * import { createField, findLocator } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * const syndromes = [1, 2, 3, 4].map((n) => field.pow(7, n))
 * findLocator(field, syndromes) // => [1, 7]
 * ```
 */
export function findLocator(
  field: FieldTables,
  syndromes: ArrayLike<number>,
  { erasures, binary }?: LocatorOptions,
): number[]
export function findLocator(field: FieldTables, syndromes: ArrayLike<number>, options: LocatorOptions = {}): number[] {
  checkOptions(options, 'findLocator(field, syndromes, { erasures })')
  const { erasures = [], binary } = options
  return berlekampMassey(field, readLogs(field, 'syndromes', syndromes), readLogs(field, 'erasures', erasures), binary)
}

/**
 * `findLocator` for a decoder's inner loop. It takes entries of `logTable` in place of elements, and checks nothing.
 *
 * @category Low level
 */
export function berlekampMassey(
  field: FieldTables,
  syndromeLogs: readonly number[],
  erasureLogs: readonly number[],
  binary?: boolean,
): number[] {
  const { size, expTable, logTable } = field
  // This is 1, unless the tables are in another basis.
  const one = expTable[0]
  const locator = [one]

  /** Adds exp(logScale) · x^shift · addend to the locator. */
  function addToLocator(addend: number[], logScale: number, shift: number): void {
    while (locator.length < addend.length + shift) locator.push(0)
    for (let i = 0; i < addend.length; i++) locator[i + shift] ^= expTable[logTable[addend[i]] + logScale]
  }

  // Each erasure at X multiplies the locator by 1 + X·x, and uses up one syndrome.
  for (const logLocation of erasureLogs) addToLocator([...locator], logLocation, 1)

  // The locator as it was before it last grew, with the step and discrepancy that made it grow.
  let earlier = [...locator]
  let earlierStep = erasureLogs.length - 1
  let earlierDiscrepancy = one
  // In a binary word every second discrepancy is 0.
  for (let step = erasureLogs.length; step < syndromeLogs.length; step += binary ? 2 : 1) {
    // The discrepancy is how far the recurrence misses this syndrome. A multiple of the earlier locator cancels it.
    let discrepancy = 0
    for (let i = 0; i < locator.length; i++) discrepancy ^= expTable[logTable[locator[i]] + syndromeLogs[step - i]]
    if (!discrepancy) continue
    const addend = earlier
    const scale = expTable[logTable[discrepancy] + size - 1 - logTable[earlierDiscrepancy]]
    const shift = step - earlierStep
    if (locator.length < addend.length + shift) {
      earlier = [...locator]
      earlierStep = step
      earlierDiscrepancy = discrepancy
    }
    addToLocator(addend, logTable[scale], shift)
  }
  return locator
}
