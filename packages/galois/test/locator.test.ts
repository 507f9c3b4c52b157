import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import { activeEngine, createField, findLocator, polynomialFromRoots } from '../src/index.ts'

const syndromesOf = (field, locations, values, count) =>
  Array.from({ length: count }, (_, j) =>
    locations.reduce((sum, location, i) => sum ^ field.mul(values[i], field.pow(location, j + 1)), 0),
  )

const damage = fc.integer({ min: 2, max: 16 }).chain((bits) => {
  const element = fc.integer({ min: 1, max: 2 ** bits - 1 })
  return fc.record({
    bits: fc.constant(bits),
    locations: fc.uniqueArray(element, { maxLength: Math.min(40, 2 ** bits - 1), size: 'max' }),
    values: fc.array(element, { minLength: 40, maxLength: 40 }),
    erased: fc.nat(40),
    spare: fc.nat(3),
  })
})

test('runs on the expected engine', () => {
  expect(activeEngine()).toBe(expectedEngine)
})

test('finds the product over errors and erasures', () => {
  fc.assert(
    fc.property(damage, ({ bits, locations, values, erased, spare }) => {
      const field = createField({ bits })
      const erasures = locations.slice(0, erased % (locations.length + 1))
      const syndromes = syndromesOf(field, locations, values, 2 * locations.length - erasures.length + spare)
      expect(findLocator(field, syndromes, { erasures })).toEqual(polynomialFromRoots(field, locations).reverse())
    }),
    { numRuns: 400 },
  )
})

test('skipping steps gives the same locator for a binary word, within the bound or beyond it', () => {
  fc.assert(
    fc.property(damage, fc.integer({ min: 1, max: 40 }), ({ bits, locations }, t) => {
      const field = createField({ bits })
      const syndromes = syndromesOf(field, locations, Array(40).fill(1), 2 * t)
      expect(findLocator(field, syndromes, { binary: true })).toEqual(findLocator(field, syndromes))
    }),
    { numRuns: 400 },
  )
})

test('keeps a last coefficient of zero, so that the length tells the locations claimed', () => {
  expect(findLocator(createField({ bits: 4 }), [5, 0, 0, 0])).toEqual([1, 0])
})

test('names a bad argument', () => {
  const field = createField({ bits: 4 })
  expect(() => findLocator(field, [1, 16])).toThrow(/syndromes\[1\].*got 16/)
  expect(() => findLocator(field, [1], { erasures: [-1] })).toThrow(/erasures\[0\].*got -1/)
})
