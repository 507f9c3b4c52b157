import { rootLogs } from '#engine/solve'
import type { FieldTables } from './field.ts'
import { readLogs } from './locator.ts'

/**
 * All the places that a locator names: each power p, ascending, with Λ(`exp(−p)`) = 0. Returns null unless there are
 * `locator.length − 1` different ones. Changes nothing, and does not check that they lie within a shortened word.
 *
 * It factors the locator by traces (Berlekamp) rather than trying each place, so its time grows with the square of the
 * degree and not with the word. Prefer it to `findLocatorRoots` for long words with few errors.
 */
export function solveLocator(field: FieldTables, locator: ArrayLike<number>): number[] | null {
  // Reversed, its roots are the locations themselves.
  const reversed = readLogs(field, 'locator', locator).map((_, i, logs) => field.expTable[logs[logs.length - 1 - i]])
  return reversed[0] && locator[0] ? rootLogs(field, reversed) : null
}
