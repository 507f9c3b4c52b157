import { rootLogs } from '#engine/solve'
import { checkElements } from './elements.ts'
import type { FieldTables } from './field.ts'

/**
 * Finds the positions of the errors by factoring the locator: each power p with Λ(`exp(−p)`) = 0, in ascending order.
 * Returns null unless there are `locator.length − 1` different ones. It does not check that they lie within a
 * shortened word.
 *
 * Its time grows with the square of the number of errors, and not with the length of the word, so it is faster than
 * `findLocatorRoots` for long words with few errors.
 *
 * @param field A field from `createField`, or its tables from `createFieldTables`.
 * @param locator The error locator Λ from `findLocator`. It is not changed.
 * @throws `RangeError` if a coefficient is not in the field, and `TypeError` if an argument has the wrong type.
 * @example
 * ```ts
 * import { createField, solveLocator } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * solveLocator(field, [1, field.exp(5)]) // => [5]
 * ```
 */
export function solveLocator(field: FieldTables, locator: ArrayLike<number>): number[] | null {
  checkElements(field, 'locator', locator)
  // The roots of Λ are the inverses of the locations, so the roots of Λ reversed are the locations themselves.
  const reversed: number[] = []
  for (let i = locator.length - 1; i >= 0; i--) reversed.push(locator[i])
  // A zero at either end means a missing root, or a root of 0, which is no location.
  return reversed[0] && locator[0] ? rootLogs(field, reversed) : null
}
