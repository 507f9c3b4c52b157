import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import {
  activeEngine,
  createField,
  evaluateAtPowers,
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
      expect(findLocatorRoots(field, locator, { length, step })).toEqual(expected)
    }),
    { numRuns: 500 },
  )
})

test('evaluates at a list of powers as at each alone', () => {
  const job = fc.integer({ min: 2, max: 10 }).chain((bits) =>
    fc.record({
      bits: fc.constant(bits),
      polynomial: fc.array(fc.nat(2 ** bits - 1), { maxLength: 60, size: 'max' }),
      powers: fc.array(fc.nat(260), { maxLength: 40, size: 'max' }),
      first: fc.nat(2 ** 19),
      step: fc.nat(2 ** 20 - 1),
    }),
  )
  fc.assert(
    fc.property(job, ({ bits, polynomial, powers, first, step }) => {
      const field = createField({ bits })
      const shifted = powers.map((power) => first + power)
      const expected = shifted.map((power) => evaluatePolynomial(field, polynomial, field.exp(power * step)))
      expect(evaluateAtPowers(field, polynomial, shifted, step)).toEqual(expected)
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
