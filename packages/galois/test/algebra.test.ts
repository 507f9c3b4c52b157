import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import * as galois from '../src/index.ts'
import { slowMul } from './slow.ts'

test('runs on the expected engine', () => {
  expect(galois.activeEngine()).toBe(expectedEngine)
})

describe.each([{ bits: 2 }, { bits: 8, polynomial: 0x11b, generator: 3 }, { bits: 16 }])('%o', (options) => {
  const field = galois.createField(options)
  const mul = (a, b) => slowMul(a, b, field.polynomial)
  const element = fc.nat(field.size - 1)
  const polynomial = fc.array(element, { maxLength: 9 }).map(Object.freeze)
  const distinct = fc.uniqueArray(element, { minLength: 2, maxLength: Math.min(8, field.size) })
  const valueAt = (coefficients, x) => coefficients.reduceRight((sum, c) => mul(sum, x) ^ c, 0)
  const identity = (size) => Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)))
  const add = (a, b) => galois.addPolynomials(field, a, b)
  const times = (a, b) => galois.multiplyPolynomials(field, a, b)

  test('sums and products of polynomials have the sums and products of their values', () => {
    fc.assert(
      fc.property(polynomial, polynomial, element, (a, b, x) => {
        expect(galois.evaluatePolynomial(field, a, x)).toBe(valueAt(a, x))
        expect(valueAt(add(a, b), x)).toBe(valueAt(a, x) ^ valueAt(b, x))
        expect(valueAt(times(a, b), x)).toBe(mul(valueAt(a, x), valueAt(b, x)))
        expect(add(a, a)).toEqual([])
      }),
    )
  })

  test('division leaves a remainder of lower degree', () => {
    fc.assert(
      fc.property(
        polynomial,
        polynomial.filter((b) => b.some(Boolean)),
        (a, b) => {
          const { quotient, remainder } = galois.dividePolynomials(field, a, b)
          expect(add(times(quotient, b), remainder)).toEqual(add(a, []))
          expect(remainder.length).toBeLessThan(add(b, []).length)
        },
      ),
    )
  })

  test('the derivative obeys the product rule', () => {
    const derive = (a) => galois.differentiatePolynomial(field, a)
    expect(derive([3, 2, 1, 3])).toEqual([2, 0, 3])
    fc.assert(
      fc.property(polynomial, polynomial, (a, b) => {
        expect(derive(times(a, b))).toEqual(add(times(derive(a), b), times(a, derive(b))))
      }),
    )
  })

  test('a polynomial from roots is the product of its factors', () => {
    fc.assert(
      fc.property(polynomial, element, (roots, x) => {
        const product = galois.polynomialFromRoots(field, roots)
        expect(product).toHaveLength(roots.length + 1)
        expect(valueAt(product, x)).toBe(roots.reduce((value, root) => mul(value, x ^ root), 1))
      }),
    )
  })

  test('interpolation undoes evaluation', () => {
    fc.assert(
      fc.property(polynomial, distinct, (any, xs) => {
        const a = any.slice(0, xs.length)
        expect(
          galois.interpolatePolynomial(
            field,
            xs,
            xs.map((x) => valueAt(a, x)),
          ),
        ).toEqual(add(a, []))
      }),
    )
  })

  test('Vandermonde and Cauchy matrices have their entries and an inverse', () => {
    fc.assert(
      fc.property(distinct, (points) => {
        const half = points.length >> 1
        const [xs, ys] = [points.slice(0, half), points.slice(half, 2 * half)]
        const cauchy = galois.cauchyMatrix(field, xs, ys)
        expect(cauchy.flatMap((row, i) => row.map((entry, j) => mul(entry, xs[i] ^ ys[j])))).toEqual(
          Array(half * half).fill(1),
        )
        const vandermonde = galois.vandermondeMatrix(field, points, points.length)
        expect(vandermonde.map((row) => row.at(-1))).toEqual(points.map((x) => field.pow(x, points.length - 1)))
        for (const matrix of [cauchy, vandermonde]) {
          const { inverse } = galois.invertMatrix(field, matrix)
          expect(galois.multiplyMatrices(field, inverse, matrix)).toEqual(identity(matrix.length))
        }
      }),
    )
  })
})

const small = galois.createField({ bits: 2 })

test('a 2 by 2 matrix over GF(4) is singular exactly when its determinant is 0', () => {
  for (let i = 0; i < 256; i++) {
    const [a, b, c, d] = [i & 3, (i >> 2) & 3, (i >> 4) & 3, i >> 6]
    const determinant = small.mul(a, d) ^ small.mul(b, c)
    const scaled = (row) => row.map((entry) => small.div(entry, determinant))
    expect(galois.invertMatrix(small, [Uint8Array.of(a, b), [c, d]])).toEqual(
      determinant ? { ok: true, inverse: [scaled([d, b]), scaled([c, a])] } : { ok: false, reason: 'singular' },
    )
  }
})

test('multiplies matrices that are not square', () => {
  expect(
    galois.multiplyMatrices(
      small,
      [[1, 2, 3]],
      [
        [1, 0],
        [2, 1],
        [0, 3],
      ],
    ),
  ).toEqual([[2, 0]])
})

test('names what it rejects', () => {
  expect(() => galois.addPolynomials(small, [1, 4], [])).toThrow('a[1] must be an integer from 0 to 3, got 4')
  expect(() => galois.addPolynomials(small, [1n], [])).toThrow('a[0] must be an integer')
  expect(() => galois.addPolynomials(small, 3, [])).toThrow(TypeError)
  expect(() => galois.dividePolynomials(small, [1], [0, 0])).toThrow('divisor must be a non-zero polynomial')
  expect(() => galois.interpolatePolynomial(small, [1, 2, 1], [0, 0, 0])).toThrow('xs[2] must be different')
  expect(() => galois.interpolatePolynomial(small, [1, 2], [0])).toThrow('ys must have 2 items, got 1')
  expect(() => galois.invertMatrix(small, [[1, 2]])).toThrow('matrix[0] must have 1 item, got 2')
  expect(() => galois.multiplyMatrices(small, [[1, 2]], [[1]])).toThrow('a[0] must have 1 item, got 2')
  expect(() => galois.cauchyMatrix(small, [1, 2], [2])).toThrow('ys must be free of the values in xs, got 2')
})
