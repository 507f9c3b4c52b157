import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import * as galois from '../src/index.ts'

const field = galois.createField({ bits: 4 })

test('runs on the expected engine', () => {
  expect(galois.activeEngine()).toBe(expectedEngine)
})

test.each([
  ['prim', 'polynomial'],
  ['prim_poly', 'polynomial'],
  ['gfpoly', 'polynomial'],
  ['c_exp', 'bits'],
  ['symsize', 'bits'],
])('a field rejects the option %s, and names ours', (foreign, ours) => {
  for (const create of [galois.createField, galois.createFieldTables]) {
    expect(() => create({ bits: 8, [foreign]: 0x12d })).toThrow(`${foreign} is not an option here; use ${ours}`)
    expect(create({ bits: 8, label: 'mine' }).polynomial).toBe(0x11d)
  }
})

test.each([
  [() => galois.createField(8, 0x11d), 'call createField({ bits, polynomial })'],
  [() => galois.findLocator(field, [1, 2], [3]), 'call findLocator(field, syndromes, { erasures })'],
  [() => galois.findLocator(field, [1, 2], { erasures: new Set([3]) }), 'erasures must be an array, got Set'],
  [() => galois.findLocatorRoots(field, [1, 2], 7), 'call findLocatorRoots(field, locator, { length })'],
  [() => galois.solveLocator(field, new Set([1, 2])), 'locator must be an array, got Set'],
  [() => galois.polynomialFromRoots(field, '12'), 'roots must be an array'],
  [() => galois.addPolynomials([1], [2]), 'field must be a field from createField, got Array'],
  [() => galois.evaluatePolynomial({ bits: 4 }, [1], 1), 'field must be a field from createField'],
  [() => galois.invertMatrix([[1]]), 'field must be a field from createField'],
])('names the mistake in %s', (call, message) => {
  expect(call).toThrow(TypeError)
  expect(call).toThrow(message)
})
