import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import {
  activeEngine,
  createField,
  evaluateLogs,
  evaluatePolynomial,
  findLocatorRoots,
  polynomialFromRoots,
} from '../src/index.ts'

test('runs on the expected engine', () => {
  expect(activeEngine()).toBe(expectedEngine)
})

test('agrees with evaluating at every point', () => {
  const search = fc.integer({ min: 2, max: 10 }).chain((bits) => {
    const order = 2 ** bits - 1
    const element = fc.integer({ min: 1, max: order })
    return fc.record({
      bits: fc.constant(bits),
      locations: fc.array(element, { maxLength: 40, size: 'max' }),
      extra: fc.array(fc.nat(order), { maxLength: 2 }),
      length: fc.nat(order),
      step: element,
    })
  })
  fc.assert(
    fc.property(search, ({ bits, locations, extra, length, step }) => {
      const field = createField({ bits })
      const locator = [...polynomialFromRoots(field, locations).reverse(), ...extra]
      const expected = [...Array(length).keys()].filter(
        (p) => !evaluatePolynomial(field, locator, field.exp(-p * step)),
      )
      // A step that shares a factor with the order meets the same root again.
      expect(findLocatorRoots(field, locator, { length, step })).toEqual(expected.slice(0, locator.length - 1))
    }),
    { numRuns: 500 },
  )
})

test('evaluates logarithms as the coefficients that they stand for', () => {
  const job = fc.integer({ min: 2, max: 16 }).chain((bits) =>
    fc.record({
      bits: fc.constant(bits),
      polynomial: fc.array(fc.oneof(fc.constant(0), fc.nat(2 ** bits - 1)), { maxLength: 60, size: 'max' }),
      n: fc.maxSafeNat(),
    }),
  )
  fc.assert(
    fc.property(job, ({ bits, polynomial, n }) => {
      const field = createField({ bits })
      const logs = polynomial.map((coefficient) => field.logTable[coefficient])
      expect(evaluateLogs(field, logs, n)).toBe(evaluatePolynomial(field, polynomial, field.exp(n)))
    }),
    { numRuns: 500 },
  )
})

test.each([
  [8, 255],
  [8, 254],
  [16, 30],
])('searches all of a %i-bit field by default, for %i roots', (bits, count) => {
  const field = createField({ bits })
  const powers = Array.from({ length: count }, (_, i) => field.size - 1 - count + i)
  const locator = polynomialFromRoots(field, powers.map(field.exp)).reverse()
  expect(findLocatorRoots(field, locator)).toEqual(powers)
})

test('names a bad argument', () => {
  const field = createField({ bits: 4 })
  expect(() => findLocatorRoots(field, [1, 16])).toThrow(/locator\[1\].*got 16/)
  expect(() => findLocatorRoots(field, [1, 1], { length: 16 })).toThrow(/length.*got 16/)
  expect(() => findLocatorRoots(field, [1, 1], { step: -1 })).toThrow(/step.*got -1/)
})
