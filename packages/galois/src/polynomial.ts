import { checkInteger, checkLength, rejectArgument } from '@x/guards'
import { addScaled, readElements, zeros } from './elements.ts'
import type { Field } from './field.ts'

/**
 * Coefficients, lowest power first: `[5, 0, 1]` is 5 + x². Results are new arrays with no zero at the end, so the
 * zero polynomial is `[]`. No function changes its arguments, and each throws on a coefficient outside the field.
 */
export type Polynomial = ArrayLike<number>

function trimmed(coefficients: number[]): number[] {
  while (coefficients.at(-1) === 0) coefficients.pop()
  return coefficients
}

/** a + b, which is also a − b, as a new polynomial. */
export function addPolynomials(field: Field, a: Polynomial, b: Polynomial): number[] {
  const left = readElements(field, 'a', a)
  const right = readElements(field, 'b', b)
  const [longer, shorter] = left.length < right.length ? [right, left] : [left, right]
  addScaled(field, longer, shorter, 1)
  return trimmed(longer)
}

/** a · b, as a new polynomial. */
export function multiplyPolynomials(field: Field, a: Polynomial, b: Polynomial): number[] {
  const left = readElements(field, 'a', a)
  const right = readElements(field, 'b', b)
  const product = zeros(left.length + right.length)
  for (let power = 0; power < right.length; power++) addScaled(field, product, left, right[power], power)
  return trimmed(product)
}

/** Long division, into new polynomials. Throws a `RangeError` if the divisor is zero. */
export function dividePolynomials(
  field: Field,
  dividend: Polynomial,
  divisor: Polynomial,
): { quotient: number[]; remainder: number[] } {
  const remainder = readElements(field, 'dividend', dividend)
  const by = trimmed(readElements(field, 'divisor', divisor))
  const degree = by.length - 1
  if (degree < 0) rejectArgument(RangeError, 'divisor', 'a non-zero polynomial', 0)
  const quotient = zeros(Math.max(0, remainder.length - degree))
  for (let power = quotient.length - 1; power >= 0; power--) {
    quotient[power] = field.div(remainder[power + degree], by[degree])
    addScaled(field, remainder, by, quotient[power], power)
  }
  return { quotient: trimmed(quotient), remainder: trimmed(remainder) }
}

/** The value of the polynomial at `x`. Changes nothing. */
export function evaluatePolynomial(field: Field, polynomial: Polynomial, x: number): number {
  const { expTable, logTable } = field
  checkInteger('x', x, 0, field.size - 1)
  const coefficients = readElements(field, 'polynomial', polynomial)
  return coefficients.reduceRight((value, coefficient) => expTable[logTable[value] + logTable[x]] ^ coefficient, 0)
}

/** The formal derivative, as a new polynomial. Terms of even power vanish, since 1 + 1 is 0. */
export function differentiatePolynomial(field: Field, polynomial: Polynomial): number[] {
  const shifted = readElements(field, 'polynomial', polynomial).slice(1)
  return trimmed(shifted.map((coefficient, power) => (power % 2 ? 0 : coefficient)))
}

/** The product of (x + root) over all `roots`, as a new polynomial. A root may repeat. */
export function polynomialFromRoots(field: Field, roots: ArrayLike<number>): number[] {
  let product = [1]
  for (const root of readElements(field, 'roots', roots)) {
    const timesX = [0, ...product]
    addScaled(field, timesX, product, root)
    product = timesX
  }
  return product
}

/** The polynomial of least degree with the value `ys[i]` at each `xs[i]`. Throws a `RangeError` if an x repeats. */
export function interpolatePolynomial(field: Field, xs: ArrayLike<number>, ys: ArrayLike<number>): number[] {
  const points = readElements(field, 'xs', xs)
  const values = readElements(field, 'ys', ys)
  checkLength('ys', values, points.length)
  // Newton's form: each step adds a multiple of a polynomial that is zero at all earlier points.
  const result = zeros(points.length)
  let vanishing = [1]
  points.forEach((x, i) => {
    const scale = evaluatePolynomial(field, vanishing, x)
    if (!scale) rejectArgument(RangeError, `xs[${i}]`, 'different from every earlier x', x)
    addScaled(field, result, vanishing, field.div(values[i] ^ evaluatePolynomial(field, result, x), scale))
    vanishing = multiplyPolynomials(field, vanishing, [x, 1])
  })
  return trimmed(result)
}
