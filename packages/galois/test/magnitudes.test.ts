import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createField, createFieldTables, findLocator, findLocatorRoots, findMagnitudes } from '../src/index.ts'

const damage = fc.integer({ min: 2, max: 16 }).chain((bits) => {
  const order = 2 ** bits - 1
  const length = Math.min(order, 300)
  return fc.record({
    bits: fc.constant(bits),
    length: fc.constant(length),
    powers: fc.uniqueArray(fc.nat(length - 1), { maxLength: Math.min(20, order), size: 'max' }),
    values: fc.array(fc.integer({ min: 1, max: order }), { minLength: 20, maxLength: 20 }),
    erased: fc.nat(20),
    firstRoot: fc.nat(order),
    step: fc.constantFrom(1, 2, order - 1),
  })
})

test('finds the value of each error and erasure, and 0 for an erased symbol that was right', () => {
  fc.assert(
    fc.property(damage, ({ bits, length, powers, values, erased, firstRoot, step }) => {
      const field = createField({ bits })
      const erasures = powers.slice(0, erased).map((power) => field.exp(power * step))
      const errors = powers.map((_, i) => (i === 0 && erased ? 0 : values[i]))
      const syndromes = Array.from({ length: 2 * powers.length - erasures.length }, (_, j) =>
        powers.reduce((sum, power, i) => sum ^ field.mul(errors[i], field.exp(power * (firstRoot + j) * step)), 0),
      )
      const locator = findLocator(field, syndromes, { erasures })
      expect(findLocatorRoots(field, locator, { length, step })).toEqual(powers.toSorted((a, b) => a - b))
      expect(findMagnitudes(field, syndromes, locator, powers, { firstRoot, step })).toEqual(errors)
    }),
    { numRuns: 400 },
  )
})

const field = createField({ bits: 4 })
const syndromes = [0, 1, 2, 3].map((n) => field.mul(9, field.exp(2 * n)) ^ field.mul(5, field.exp(7 * n)))
const locator = findLocator(field, syndromes)

test('takes tables and typed arrays, and starts at the root 1 by default', () => {
  const lists = [syndromes, locator, [2, 7]].map((list) => Uint8Array.from(list))
  expect(findMagnitudes(createFieldTables({ bits: 4 }), ...lists)).toStrictEqual([9, 5])
})

test('returns null unless the positions are all the roots', () => {
  for (const positions of [[2], [2, 8], [2, 2], [2, 7, 9]]) {
    expect(findMagnitudes(field, syndromes, locator, positions)).toBeNull()
  }
  expect(findMagnitudes(field, syndromes, [0, 0, 0], [2, 7])).toBeNull()
})

test('names a bad argument', () => {
  expect(() => findMagnitudes(field, [16], locator, [2, 7])).toThrow(/syndromes\[0\].*got 16/)
  expect(() => findMagnitudes(field, [1], locator, [2, 7])).toThrow('syndromes must have at least 2 items, got 1')
  expect(() => findMagnitudes(field, syndromes, locator, null)).toThrow('positions must be an array, got null')
  expect(() => findMagnitudes(field, syndromes, locator, [2, 7], 1)).toThrow('positions, { firstRoot })')
  expect(() => findMagnitudes(field, syndromes, locator, [2, 7], { firstRoot: -1 })).toThrow('firstRoot must be')
  expect(() => findMagnitudes(field, syndromes, locator, [2, 7], { step: 0.5 })).toThrow('step must be')
  expect(() => findMagnitudes(field, syndromes, locator, [2, 7], { rootStep: 2 })).toThrow('use step')
})
