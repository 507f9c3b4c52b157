import { checkInteger } from '@x/guards'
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
  const order = field.size - 1
  const logs = readLogs(field, 'locator', locator)
  checkInteger('length', length, 0, order)
  checkInteger('step', step, 0, order)
  const roots: number[] = []
  for (let power = 0; power < length && roots.length < logs.length - 1; power++) {
    if (!evaluateLogs(field, logs, power * (order - step))) roots.push(power)
  }
  return roots
}

/**
 * For hot loops, such as syndromes and Forney's formula: the value at `exp(n)` of a polynomial whose coefficients,
 * lowest power first, are given as entries of `logTable`. Changes nothing, and checks nothing: n must be whole and not
 * negative.
 */
export function evaluateLogs({ bits, size, expTable }: FieldTables, logs: readonly number[], n: number): number {
  const order = size - 1
  // Without `| 0`, one large n would leave the loop in floating point for good.
  const logX = (n % order) | 0
  let value = 0
  for (let i = 0, logPower = 0; i < logs.length; i++) {
    value ^= expTable[logs[i] + logPower]
    logPower += logX
    logPower = (logPower & order) + (logPower >> bits)
  }
  return value
}
