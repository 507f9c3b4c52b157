import { checkInteger } from '@x/guards'
import { searchRoots } from '#engine/roots'
import { readElements } from './elements.ts'
import type { Field } from './field.ts'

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
 * damaged beyond repair. Throws a `RangeError` if the constant term is 0, which no locator's is.
 */
export function findLocatorRoots(field: Field, locator: ArrayLike<number>, options: RootSearchOptions = {}): number[] {
  const order = field.size - 1
  const { length = order, step = 1 } = options
  const coefficients = readElements(field, 'locator', locator)
  checkInteger('locator[0]', coefficients[0], 1, order)
  checkInteger('length', length, 0, order)
  checkInteger('step', step, 1, order)
  return searchRoots(field, coefficients, length, step)
}
