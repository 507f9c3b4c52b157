// The Chien search finds the roots of an error locator by trying every position of the word. See Chien, "Cyclic
// Decoding Procedures for Bose-Chaudhuri-Hocquenghem Codes" (1964).
import { checkInteger, checkOptions } from '@x/guards'
import { checkElements } from './elements.ts'
import type { FieldTables } from './field.ts'

/** Where to look for a locator's roots. */
export interface RootSearchOptions {
  /** The number of symbols in the word. Only the powers below it are tried. Default: `size − 1`, which is all. */
  length?: number
  /** The symbol at x^p has the location `exp(p · step)`. It is not checked to be coprime to `size − 1`. Default: 1. */
  step?: number
}

/**
 * Finds the positions of the errors by the Chien search: each power p below `length` with Λ(`exp(−p · step)`) = 0, in
 * ascending order. It does not check that there are `locator.length − 1` of them. If there are fewer, the word is too
 * damaged to correct.
 *
 * @param field A field from `createField`, or its tables from `createFieldTables`.
 * @param locator The error locator Λ from `findLocator`. It is not changed.
 * @param options The word's `length`, and the `step` between locations.
 * @throws `RangeError` if a coefficient or an option is out of range, and `TypeError` if one has the wrong type.
 * @example
 * ```ts
 * import { createField, findLocatorRoots } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * findLocatorRoots(field, [1, field.exp(5)], { length: 20 }) // => [5]
 * ```
 */
export function findLocatorRoots(
  field: FieldTables,
  locator: ArrayLike<number>,
  { length, step }?: RootSearchOptions,
): number[]
export function findLocatorRoots(
  field: FieldTables,
  locator: ArrayLike<number>,
  options: RootSearchOptions = {},
): number[] {
  checkElements(field, 'locator', locator)
  checkOptions(options, 'findLocatorRoots(field, locator, { length })')
  const order = field.size - 1
  const { length = order, step = 1 } = options
  checkInteger('length', length, 0, order)
  checkInteger('step', step, 0, order)
  return chienSearch(field, locator, length, step)
}

/**
 * `findLocatorRoots` for a decoder's inner loop. It checks nothing.
 *
 * @category Low level
 */
export function chienSearch(field: FieldTables, locator: ArrayLike<number>, length: number, step: number): number[] {
  const logs: number[] = []
  for (let i = 0; i < locator.length; i++) logs.push(field.logTable[locator[i]])
  const degree = logs.length - 1
  // Exponents count modulo size − 1, so this stands for −step.
  const stepBack = field.size - 1 - step
  const powers: number[] = []
  for (let power = 0; power < length && powers.length < degree; power++) {
    if (!evaluateLogs(field, logs, power * stepBack)) powers.push(power)
  }
  return powers
}

/**
 * The value at `exp(n)` of a polynomial whose coefficients, lowest power first, are given as entries of `logTable`. It
 * is meant for a decoder's inner loops, so it checks nothing: n must be an integer, and not negative.
 *
 * @category Low level
 */
export function evaluateLogs({ bits, size, expTable }: FieldTables, logs: readonly number[], n: number): number {
  const order = size - 1
  // `| 0` keeps V8 in integer arithmetic. Without it, one large n would leave the loop in floating point for good.
  const logX = (n % order) | 0
  let value = 0
  // Term i is its coefficient times x^i, so its logarithm is logs[i] + logPower.
  for (let i = 0, logPower = 0; i < logs.length; i++) {
    value ^= expTable[logs[i] + logPower]
    logPower += logX
    // 2^bits is 1 modulo the order, so adding the carry back in reduces the sum without a division or a branch.
    logPower = (logPower & order) + (logPower >> bits)
  }
  return value
}
