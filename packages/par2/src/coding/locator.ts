// The locator L(x) is the product of (x + c) over the constants c of the k lost slices. Their sums for any k + 1
// consecutive exponents, times L's coefficients, add up to zero. That ties the sums that are missing to those at hand.
import { range } from '@x/support/arrays'
import { locatorLogarithms } from '@x/support/fft/locator'
import { powerOfTwoFrom, SYMBOLS } from '@x/support/fft/symbols'
import type { Job } from '../job.ts'
import { par2Symbols } from './fft/symbols.ts'
import { coefficientsOf } from './fft/transformer.ts'
import type { Entries } from './field.ts'

/** Consecutive exponents, for some of which there is no recovery slice. A position counts from the first. */
export interface ExponentRange {
  first: number
  length: number
  /** The positions of the missing ones. */
  gaps: number[]
}

/** A locator. */
export interface Locator {
  /** As elements of PAR2's field, lowest first. */
  coefficients: Uint16Array
  /** The logarithm of L'(c) for each of its constants. */
  derivativeLogs: number[]
}

/** The locator for constants with these logarithms. It is found from its values, in O(k log k) time. */
export async function locatorOf(job: Job, logs: number[]): Promise<Locator> {
  const { log, exp, toElement } = par2Symbols()
  const constants = logs.map((constantLog) => exp[constantLog])
  const isRoot = new Set(constants)
  const size = powerOfTwoFrom(logs.length + 1)
  const logAt = locatorLogarithms(log, constants, SYMBOLS)
  await job.advance()
  const symbols = coefficientsOf(size, (point) => (isRoot.has(point) ? 0 : exp[logAt(point)]))
  await job.advance()
  const coefficients = symbols.slice(0, logs.length + 1).map((symbol) => toElement(1, symbol))
  return { coefficients, derivativeLogs: constants.map(logAt) }
}

/** The range from the first of some distinct, ascending exponents to the last. */
export function rangeOf(exponents: number[]): ExponentRange {
  const [first] = exponents
  const gaps = exponents.flatMap((exponent, i) => (i ? range(exponents[i - 1] + 1 - first, exponent - first) : []))
  return { first, length: exponents.length + gaps.length, gaps }
}

/**
 * A range has `length` - k equations, one for each place of the locator in it, from the last place to the first.
 * Equation i multiplies the sum at position j by the coefficient with the index i + j + this shift, if there is one.
 */
export function equationShift(locator: Uint16Array, { length }: ExponentRange): number {
  return locator.length - length
}

/** What each equation multiplies the sum in each gap by. */
export function gapEntries(locator: Uint16Array, exponents: ExponentRange): Entries {
  const shift = equationShift(locator, exponents)
  return (equation, gap): number => locator[equation + exponents.gaps[gap] + shift] ?? 0
}
