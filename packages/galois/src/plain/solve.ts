// The Berlekamp trace algorithm finds a polynomial's roots by splitting it into factors. See Berlekamp, "Factoring
// Polynomials Over Large Finite Fields" (1970). Polynomials are arrays, lowest power first.
import type { FieldTables } from '../field.ts'

/** The remainder, with no zero at its end. Leaves the quotient, times a constant, at the top of `dividend`. */
function divideInPlace({ size, expTable, logTable }: FieldTables, dividend: number[], divisor: number[]): number[] {
  const degree = divisor.length - 1
  const logInverse = size - 1 - logTable[divisor[degree]]
  for (let shift = dividend.length - 1 - degree; shift >= 0; shift--) {
    const logFactor = logTable[expTable[logTable[dividend[shift + degree]] + logInverse]]
    for (let i = 0; i < degree; i++) dividend[shift + i] ^= expTable[logFactor + logTable[divisor[i]]]
  }
  let length = degree
  while (length && !dividend[length - 1]) length--
  return dividend.slice(0, length)
}

/** Euclid's algorithm. Changes neither polynomial. */
function greatestCommonDivisor(field: FieldTables, a: number[], b: number[]): number[] {
  let dividend = a.slice()
  let divisor = b.slice()
  while (divisor.length) {
    const remainder = divideInPlace(field, dividend, divisor)
    dividend = divisor
    divisor = remainder
  }
  return dividend
}

/** x^(2^i) modulo the polynomial, for each i from 0 to `bits`. */
function repeatedSquares(field: FieldTables, polynomial: number[]): number[][] {
  const { bits, expTable, logTable } = field
  const squares = [divideInPlace(field, [0, 1], polynomial)]
  for (let i = 0; i < bits; i++) {
    // The cross terms of a square cancel, so each coefficient is squared and moves to twice its power.
    const square = new Array<number>(2 * squares[i].length)
    for (let j = 0; j < square.length; j++) square[j] = j & 1 ? 0 : expTable[2 * logTable[squares[i][j >> 1]]]
    squares.push(divideInPlace(field, square, polynomial))
  }
  return squares
}

/** The trace of `exp(k)`·x, which is the sum of its repeated squares, modulo the polynomial. */
function traceOf(field: FieldTables, polynomial: number[], squares: number[][], k: number): number[] {
  const { bits, size, expTable, logTable } = field
  const trace = polynomial.map(() => 0)
  for (let i = 0, logFactor = k; i < bits; i++, logFactor = (2 * logFactor) % (size - 1)) {
    for (let j = 0; j < squares[i].length; j++) trace[j] ^= expTable[logFactor + logTable[squares[i][j]]]
  }
  return trace
}

function areEqual(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((coefficient, i) => coefficient === b[i])
}

/**
 * The logarithms of a polynomial's roots, ascending, or null unless it has as many different ones as its degree.
 * Neither its first coefficient nor its last may be 0. Checks nothing, and overwrites the polynomial.
 */
export function rootLogs(field: FieldTables, polynomial: number[]): number[] | null {
  const { bits, size, logTable } = field
  const order = size - 1
  const squares = repeatedSquares(field, polynomial)
  // x^(2^bits) − x has each element as a root once, so the polynomial divides it exactly when its own roots are such.
  if (!areEqual(squares[bits], squares[0])) return null

  // A trace is 0 at some roots and 1 at the others, so its common divisor with a factor separates them. For any two
  // elements, some k below `bits` does so.
  const traces: number[][] = []
  const logs: number[] = []
  function split(factor: number[], k: number): void {
    const degree = factor.length - 1
    if (degree === 1) logs.push((logTable[factor[0]] + order - logTable[factor[1]]) % order)
    if (degree < 2) return
    traces[k] ??= traceOf(field, polynomial, squares, k)
    const common = greatestCommonDivisor(field, traces[k], factor)
    divideInPlace(field, factor, common)
    const quotient = factor.slice(common.length - 1)
    split(quotient, k + 1)
    split(common, k + 1)
  }

  split(polynomial, 0)
  return logs.sort((a, b) => a - b)
}
