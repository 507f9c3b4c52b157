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

/**
 * The logarithms of a polynomial's roots, ascending, or null unless it has as many different ones as its degree.
 * Neither its first coefficient nor its last may be 0. Checks nothing, and overwrites the polynomial.
 */
export function rootLogs(field: FieldTables, polynomial: number[]): number[] | null {
  const { bits, size, expTable, logTable } = field
  const order = size - 1
  const logs: number[] = []

  // x^(2^i) modulo the polynomial. It comes back to x exactly when the roots are all there, and all differ.
  const powers = [divideInPlace(field, [0, 1], polynomial)]
  for (let i = 0; i < bits; i++) {
    const square = new Array<number>(2 * powers[i].length)
    for (let j = 0; j < square.length; j++) square[j] = j & 1 ? 0 : expTable[2 * logTable[powers[i][j >> 1]]]
    powers.push(divideInPlace(field, square, polynomial))
  }
  if (`${powers.pop()}` !== `${powers[0]}`) return null

  // The trace of `exp(k)`·x is 0 at some roots and 1 at the others, so its common divisor with a factor parts them.
  // Any two elements are parted by some k below `bits`.
  const traces: number[][] = []
  function traceOf(k: number): number[] {
    const trace = polynomial.map(() => 0)
    for (let i = 0, n = k; i < bits; i++, n = (2 * n) % order) {
      for (let j = 0; j < powers[i].length; j++) trace[j] ^= expTable[n + logTable[powers[i][j]]]
    }
    return trace
  }

  function split(factor: number[], k: number): void {
    if (factor.length === 2) logs.push((logTable[factor[0]] + order - logTable[factor[1]]) % order)
    if (factor.length < 3) return
    traces[k] ??= traceOf(k)
    let common = traces[k].slice()
    for (let rest = factor.slice(); rest.length; ) {
      const remainder = divideInPlace(field, common, rest)
      common = rest
      rest = remainder
    }
    divideInPlace(field, factor, common)
    split(factor.slice(common.length - 1), k + 1)
    split(common, k + 1)
  }

  split(polynomial, 0)
  return logs.sort((a, b) => a - b)
}
