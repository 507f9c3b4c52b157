import { checkInteger } from '@x/guards'
import { valuesAt, zerosBelow } from '#engine/roots'
import type { FieldTables } from './field.ts'
import { readLogs } from './locator.ts'

/** Where to look for a locator's roots. */
export interface RootSearchOptions {
  /** The number of symbols in the word, so that only powers below it are tried. Default: all, `size − 1`. */
  length?: number
  /** The symbol at x^p has the location `exp(p · step)`. Not checked to be coprime to `size − 1`. Default 1. */
  step?: number
}

/**
 * The places that a locator names: each power p below `length`, ascending, with Λ(`exp(−p · step)`) = 0 (Chien's
 * search). Changes nothing. Does not check that there are `locator.length − 1` of them; fewer mean that the word is
 * damaged beyond repair.
 */
export function findLocatorRoots(
  field: FieldTables,
  locator: ArrayLike<number>,
  { length = field.size - 1, step = 1 }: RootSearchOptions = {},
): number[] {
  checkInteger('length', length, 0, field.size - 1)
  checkInteger('step', step, 0, field.size - 1)
  return zerosBelow(field, readLogs(field, 'locator', locator), length, field.size - 1 - step)
}

/**
 * The values of a polynomial, lowest power first, at `exp(p · step)` for each p of `powers`: syndromes, or the terms
 * of Forney's formula. Changes nothing. Does not check that `step` and the powers are whole numbers below 2^20.
 */
export function evaluateAtPowers(
  field: FieldTables,
  polynomial: ArrayLike<number>,
  powers: readonly number[],
  step: number = 1,
): number[] {
  return valuesAt(field, readLogs(field, 'polynomial', polynomial), powers, step)
}
