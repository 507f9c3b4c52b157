// The locator L(x) is the product of (x + c) over the constants c of the k lost slices. Their sums for any k + 1
// consecutive exponents, times L's coefficients, add up to zero. That ties the sums that are missing to those at hand.
import { range } from '@x/support/arrays'
import type { Job } from '../job.ts'
import { type Entries, par2Field } from './field.ts'

/** Consecutive exponents, for some of which there is no recovery slice. A position counts from the first. */
export interface ExponentRange {
  first: number
  length: number
  /** The positions of the missing ones. */
  gaps: number[]
}

function timesLinear(coefficients: Uint16Array, degree: number, log: number): void {
  const { expTable, logTable } = par2Field()
  let lower = 0
  for (let i = 0; i <= degree + 1; i++) {
    const coefficient = coefficients[i]
    coefficients[i] = lower ^ expTable[logTable[coefficient] + log]
    lower = coefficient
  }
}

/** The coefficients of the locator, lowest first, for constants with these logarithms. */
export async function locatorOf(job: Job, logs: number[]): Promise<Uint16Array> {
  const coefficients = new Uint16Array(logs.length + 1)
  coefficients[0] = 1
  for (const [degree, log] of logs.entries()) {
    timesLinear(coefficients, degree, log)
    await job.advance()
  }
  return coefficients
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
