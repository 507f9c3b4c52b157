// The Berlekamp trace algorithm for the roots of a polynomial f, as in src/plain/solve.ts, except that factors of
// degree 4 or less are solved by formula. See Biswas and Herbert, "Efficient Root Finding of Polynomials over Fields
// of Characteristic 2" (2009). Each coefficient takes 4 bytes, which is the factor 4 in every address.
import { addScaled, bits, exp, get, log, logOfQuotient, logOfSquare, order, put, takeLogs } from './solve/field'
import { MAX_FORMULA_DEGREE, solveByFormula } from './solve/formulas'

export { useField } from './solve/field'
export { tabulateSolutions, useSolutions } from './solve/formulas'

/** A row holds a polynomial of degree up to 255. */
const ROW: usize = 4 * 256
const MAX_BITS: usize = 16
/** The host writes f here, and reads the logarithms of its roots from here. */
const POLYNOMIAL: usize = 0
const ROOTS = POLYNOMIAL + ROW
const LOGS = ROOTS + ROW
const WORK = LOGS + ROW
const POWERS = WORK + 2 * ROW
const TRACES = POWERS + (MAX_BITS + 1) * ROW
/** Two rows for each level of the recursion. */
const FACTORS = TRACES + MAX_BITS * ROW
/** Up to 255 rows. */
const SQUARES = FACTORS + 2 * (MAX_BITS + 1) * ROW

/** The degree of f. */
let wholeDegree: u32 = 0
/** The number of rows of `TRACES` that are filled. */
let tracesKnown: u32 = 0

function clear(target: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) put(target, i, 0)
}

function copy(target: usize, source: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) put(target, i, get(source, i))
}

/** Leaves the remainder below the divisor's degree, and from there up the quotient times a constant. */
function divideInPlace(dividend: usize, degree: i32, divisor: usize, divisorDegree: i32): void {
  takeLogs(LOGS, divisor, divisorDegree)
  const logLead = log(get(divisor, divisorDegree))
  for (let shift = degree - divisorDegree; shift >= 0; shift--) {
    addScaled(dividend + 4 * shift, LOGS, divisorDegree, logOfQuotient(get(dividend, shift + divisorDegree), logLead))
  }
}

/** Writes the logarithms of x^2j modulo f to row j of `SQUARES`, wherever 2j is at least the degree. */
function tabulateSquares(degree: u32): void {
  takeLogs(LOGS, POLYNOMIAL, degree)
  const logLead = log(get(POLYNOMIAL, degree))
  clear(WORK, 2 * degree)
  // Multiplying by x moves the start of the remainder down by one.
  let remainder = WORK + 4 * degree
  put(remainder, degree - 1, 1)
  for (let n = degree; n < 2 * degree - 1; n++) {
    remainder -= 4
    addScaled(remainder, LOGS, degree, logOfQuotient(get(remainder, degree), logLead))
    if (!(n & 1)) takeLogs(SQUARES + 2 * n * degree, remainder, degree)
  }
}

/**
 * Writes the logarithms of x^(2^i) modulo f to row i of `POWERS`. Returns whether x^(2^bits) is x again, which holds
 * exactly when f has as many different roots as its degree.
 */
function tabulatePowers(degree: u32): bool {
  tabulateSquares(degree)
  clear(WORK, degree)
  put(WORK, 1, 1)
  const half = (degree + 1) >> 1
  for (let i: u32 = 0; i < bits; i++) {
    const logs = POWERS + 4 * i * degree
    takeLogs(logs, WORK, degree)
    // Squaring moves term j to 2j. A 64-bit store also zeroes the odd term after it. Higher terms need reducing.
    for (let j: u32 = 0; j < half; j++) store<u64>(WORK + 8 * j, exp(2 * get(logs, j)))
    for (let j = half; j < degree; j++) {
      if (get(logs, j) < order) addScaled(WORK, SQUARES + 4 * j * degree, degree, logOfSquare(get(logs, j)))
    }
  }
  let difference = get(WORK, 0) | (get(WORK, 1) ^ 1)
  for (let j: u32 = 2; j < degree; j++) difference |= get(WORK, j)
  return !difference
}

/** The trace of `exp(k)`·x modulo f. Each k is first asked for after the one before. */
function traceOf(k: u32): usize {
  const trace = TRACES + 4 * k * wholeDegree
  if (k === tracesKnown) {
    tracesKnown++
    clear(trace, wholeDegree)
    for (let i: u32 = 0, n = k; i < bits; i++, n = logOfSquare(n)) {
      addScaled(trace, POWERS + 4 * i * wholeDegree, wholeDegree, n)
    }
  }
  return trace
}

/** Writes the roots of a factor of f, which it overwrites, separating them by traces from the kth on. */
function split(factor: usize, degree: i32, k: u32, roots: usize): void {
  if (degree <= MAX_FORMULA_DEGREE) {
    solveByFormula(factor, degree, roots)
    return
  }
  // Euclid's algorithm leaves the greatest common divisor in `common`.
  let common = FACTORS + 8 * k * (wholeDegree + 1)
  let rest = common + 4 * wholeDegree
  copy(common, traceOf(k), wholeDegree)
  copy(rest, factor, degree + 1)
  let commonDegree = i32(wholeDegree) - 1
  let restDegree = degree
  while (restDegree >= 0) {
    divideInPlace(common, commonDegree, rest, restDegree)
    const remainder = common
    common = rest
    rest = remainder
    commonDegree = restDegree
    do restDegree--
    while (restDegree >= 0 && !get(rest, restDegree))
  }
  divideInPlace(factor, degree, common, commonDegree)
  split(common, commonDegree, k + 1, roots)
  split(factor + 4 * commonDegree, degree - commonDegree, k + 1, roots + 4 * commonDegree)
}

/** Whether f is 0 at each of `ROOTS`, by Horner's rule. */
function areRoots(degree: i32): bool {
  let any: u32 = 0
  for (let i = 0; i < degree; i++) {
    const logRoot = log(get(ROOTS, i))
    let value: u32 = 0
    for (let j = degree; j >= 0; j--) value = exp(log(value) + logRoot) ^ get(POLYNOMIAL, j)
    any |= value
  }
  return !any
}

/** Writes the roots' logarithms, each at its rank, which takes no branch. Returns whether they all differ. */
function sortLogs(degree: u32): bool {
  takeLogs(LOGS, ROOTS, degree)
  let ranks: u32 = 0
  for (let i: u32 = 0; i < degree; i++) {
    const value = get(LOGS, i)
    let rank: u32 = 0
    for (let j: u32 = 0; j < degree; j++) rank += u32(get(LOGS, j) < value)
    put(POLYNOMIAL, rank, value)
    ranks += rank
  }
  // Equal values share the lower rank, so the ranks add up to 0 + 1 + … + (degree − 1) only if there are none.
  return 2 * ranks === degree * (degree - 1)
}

/** Whether f has as many different roots as its degree. Neither its first coefficient nor its last may be 0. */
export function solve(degree: u32): bool {
  wholeDegree = degree
  tracesKnown = 0
  // A small f needs no traces, and it is faster to test its roots afterwards than to test f first.
  const isSmall = i32(degree) <= MAX_FORMULA_DEGREE
  if (!isSmall && !tabulatePowers(degree)) return false
  split(POLYNOMIAL, degree, 0, ROOTS)
  if (isSmall && !areRoots(degree)) return false
  return sortLogs(degree)
}
