// Polynomials over a field, by the schoolbook methods.
import { checkInteger, checkLength, rejectArgument } from '@x/guards'
import { addScaled, readElements, zeros } from './elements.ts'
import type { Field } from './field.ts'

/**
 * A polynomial's coefficients, lowest power first, so `[5, 0, 1]` is 5 + x². No function changes its arguments. Results
 * are new arrays with no zero at the end, so the zero polynomial is `[]`.
 */
export type Polynomial = ArrayLike<number>

function trimmed(coefficients: number[]): number[] {
  while (coefficients.at(-1) === 0) coefficients.pop()
  return coefficients
}

/**
 * Returns a + b, which is also a − b, as a new polynomial.
 *
 * @param field A field from `createField`.
 * @param a A polynomial, lowest power first.
 * @param b Another polynomial.
 * @throws `RangeError` if a value is not in the field.
 * @example
 * ```ts
 * import { addPolynomials, createField } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * addPolynomials(field, [1, 2, 3], [1, 1]) // => [0, 3, 3]
 * ```
 */
export function addPolynomials(field: Field, a: Polynomial, b: Polynomial): number[] {
  const left = readElements(field, 'a', a)
  const right = readElements(field, 'b', b)
  const [longer, shorter] = left.length < right.length ? [right, left] : [left, right]
  addScaled(field, longer, shorter, 1)
  return trimmed(longer)
}

/**
 * Returns a · b as a new polynomial.
 *
 * @param field A field from `createField`.
 * @param a A polynomial, lowest power first.
 * @param b Another polynomial.
 * @throws `RangeError` if a value is not in the field.
 * @example
 * ```ts
 * import { createField, multiplyPolynomials } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * multiplyPolynomials(field, [1, 1], [2, 1]) // => [2, 3, 1]
 * ```
 */
export function multiplyPolynomials(field: Field, a: Polynomial, b: Polynomial): number[] {
  const left = readElements(field, 'a', a)
  const right = readElements(field, 'b', b)
  const product = zeros(left.length + right.length)
  for (let power = 0; power < right.length; power++) addScaled(field, product, left, right[power], power)
  return trimmed(product)
}

/**
 * Divides one polynomial by another, and returns the quotient and the remainder as new polynomials.
 *
 * @param field A field from `createField`.
 * @param dividend The polynomial to divide, lowest power first.
 * @param divisor The polynomial to divide it by.
 * @throws `RangeError` if a value is not in the field, or the divisor is zero.
 * @example
 * ```ts
 * import { createField, dividePolynomials } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * dividePolynomials(field, [3, 3, 1], [1, 1]) // => { quotient: [2, 1], remainder: [1] }
 * ```
 */
export function dividePolynomials(
  field: Field,
  dividend: Polynomial,
  divisor: Polynomial,
): { quotient: number[]; remainder: number[] } {
  const remainder = readElements(field, 'dividend', dividend)
  const denominator = trimmed(readElements(field, 'divisor', divisor))
  const degree = denominator.length - 1
  if (degree < 0) rejectArgument(RangeError, 'divisor', 'a non-zero polynomial', 0)
  const quotient = zeros(Math.max(0, remainder.length - degree))
  for (let power = quotient.length - 1; power >= 0; power--) {
    quotient[power] = field.div(remainder[power + degree], denominator[degree])
    addScaled(field, remainder, denominator, quotient[power], power)
  }
  return { quotient: trimmed(quotient), remainder: trimmed(remainder) }
}

/**
 * Returns the value of a polynomial at `x`, by Horner's rule.
 *
 * @param field A field from `createField`.
 * @param polynomial The coefficients, lowest power first.
 * @param x An element of the field.
 * @throws `RangeError` if a value is not in the field.
 * @example
 * ```ts
 * import { createField, evaluatePolynomial } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * evaluatePolynomial(field, [5, 0, 1], 2) // => 1
 * ```
 */
export function evaluatePolynomial(field: Field, polynomial: Polynomial, x: number): number {
  const coefficients = readElements(field, 'polynomial', polynomial)
  checkInteger('x', x, 0, field.size - 1)
  const { expTable, logTable } = field
  return coefficients.reduceRight((value, coefficient) => expTable[logTable[value] + logTable[x]] ^ coefficient, 0)
}

/**
 * Returns the formal derivative as a new polynomial. The terms of even power vanish, because 1 + 1 is 0.
 *
 * @param field A field from `createField`.
 * @param polynomial The coefficients, lowest power first.
 * @throws `RangeError` if a value is not in the field.
 * @example
 * ```ts
 * import { createField, differentiatePolynomial } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * differentiatePolynomial(field, [9, 8, 7, 6]) // => [8, 0, 6]
 * ```
 */
export function differentiatePolynomial(field: Field, polynomial: Polynomial): number[] {
  const shifted = readElements(field, 'polynomial', polynomial).slice(1)
  return trimmed(shifted.map((coefficient, power) => (power % 2 ? 0 : coefficient)))
}

/**
 * Returns the product of (x + root) over all the roots, as a new polynomial.
 *
 * @param field A field from `createField`.
 * @param roots Elements of the field. A root may be repeated.
 * @throws `RangeError` if a value is not in the field.
 * @example
 * ```ts
 * import { createField, polynomialFromRoots } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * polynomialFromRoots(field, [1, 2]) // => [2, 3, 1]
 * ```
 */
export function polynomialFromRoots(field: Field, roots: ArrayLike<number>): number[] {
  let product = [1]
  for (const root of readElements(field, 'roots', roots)) {
    const timesX = [0, ...product]
    addScaled(field, timesX, product, root)
    product = timesX
  }
  return product
}

/**
 * Returns the polynomial of lowest degree that has the value `ys[i]` at each `xs[i]`.
 *
 * @param field A field from `createField`.
 * @param xs Different elements of the field.
 * @param ys One value for each of them.
 * @throws `RangeError` if a value is not in the field, an x is repeated, or the two lists differ in length.
 * @example
 * ```ts
 * import { createField, interpolatePolynomial } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * interpolatePolynomial(field, [0, 1, 2], [2, 0, 0]) // => [2, 3, 1]
 * ```
 */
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
