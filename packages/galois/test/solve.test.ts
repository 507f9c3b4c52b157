import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import { activeEngine, createField, findLocatorRoots, polynomialFromRoots, solveLocator } from '../src/index.ts'

const locatorOf = (field, powers) => polynomialFromRoots(field, powers.map(field.exp)).reverse()
const ascending = (powers) => [...powers].sort((a, b) => a - b)

/** The answer by trying every place. */
function searched(field, locator) {
  const powers = locator[0] ? findLocatorRoots(field, locator) : null
  return powers?.length === locator.length - 1 ? powers : null
}

test('runs on the expected engine', () => {
  expect(activeEngine()).toBe(expectedEngine)
})

test.each([
  [2, 6],
  [3, 5],
  [4, 4],
  [5, 3],
])('agrees with a search on every locator over %i bits, up to degree %i', (bits, maxDegree) => {
  const field = createField({ bits })
  const disagreements = []
  for (let degree = 0; degree <= maxDegree; degree++) {
    for (let digits = 0; digits < field.size ** degree; digits++) {
      const locator = [1, ...Array.from({ length: degree }, (_, i) => (digits >> (bits * i)) % field.size)]
      if (String(solveLocator(field, locator)) !== String(searched(field, locator))) disagreements.push(locator)
    }
  }
  expect(disagreements).toEqual([])
})

test('finds any set of places in any field, whatever the scale, and rejects a place named twice', () => {
  const cases = fc.integer({ min: 2, max: 16 }).chain((bits) => {
    const powers = fc.uniqueArray(fc.nat(2 ** bits - 2), { minLength: 1, maxLength: 40, size: 'medium' })
    return fc.tuple(fc.constant(bits), powers, fc.integer({ min: 1, max: 2 ** bits - 1 }))
  })
  fc.assert(
    fc.property(cases, ([bits, powers, scale]) => {
      const field = createField({ bits })
      const locator = Object.freeze(locatorOf(field, powers).map((coefficient) => field.mul(coefficient, scale)))
      expect(solveLocator(field, locator)).toEqual(ascending(powers))
      expect(solveLocator(field, locatorOf(field, [...powers, powers[0]]))).toBeNull()
    }),
    { numRuns: 500 },
  )
})

test('agrees with a search on any polynomial', () => {
  const field = createField({ bits: 6 })
  fc.assert(
    fc.property(fc.array(fc.nat(63), { minLength: 1, maxLength: 8 }), (locator) => {
      expect(solveLocator(field, locator)).toEqual(searched(field, locator))
    }),
    { numRuns: 3000 },
  )
})

test.each([
  [8, 255],
  [16, 255],
  [16, 256],
])('over %i bits, solves degree %i', (bits, degree) => {
  const field = createField({ bits })
  const powers = Array.from({ length: degree }, (_, i) => (i * 251) % (field.size - 1))
  expect(solveLocator(field, locatorOf(field, powers))).toEqual(ascending(powers))
})

test('fields of one size can take turns', () => {
  const fields = [{}, { generator: 4 }, { polynomial: 0x11b, generator: 3 }].map((options) =>
    createField({ bits: 8, ...options }),
  )
  const powers = [0, 3, 17, 99, 200, 254]
  for (const field of [...fields, ...fields]) expect(solveLocator(field, locatorOf(field, powers))).toEqual(powers)
})

test('names a coefficient outside the field', () => {
  expect(() => solveLocator(createField({ bits: 4 }), [1, 16])).toThrow('locator[1] must be an integer from 0 to 15')
})
