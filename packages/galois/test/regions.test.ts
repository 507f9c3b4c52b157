import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine, guisesOf, seededBytes, sha256 } from '#testing'
import {
  createField,
  createRegionMemory,
  createRegionMultiplier,
  createRegionMultiplier16,
  multiplyAddInPlace,
  regionStride,
} from '../src/index.ts'
import { slowMul } from './slow.ts'

const field = createField({ bits: 8 })
const aes = createField({ bits: 8, polynomial: 0x11b, generator: 3 })
const regions = (count, length, seed) => Array.from({ length: count }, (_, i) => seededBytes(length, seed + i))

function slowProduct({ polynomial }, matrix, inputs) {
  return matrix.map((row) =>
    inputs[0].map((_, t) => row.reduce((sum, c, j) => sum ^ slowMul(c, inputs[j][t], polynomial), 0)),
  )
}

function expectProduct(field, rows, columns, length, seed) {
  const matrix = regions(rows, columns, seed)
  const inputs = regions(columns, length, seed + 1000)
  const multiplier = createRegionMultiplier(field, matrix)
  expect(multiplier.engine).toBe(expectedEngine)
  const expected = slowProduct(field, matrix, inputs)
  expect(sha256(...multiplier.multiply(inputs))).toBe(sha256(...expected))

  const targets = regions(rows, length, seed + 2000)
  const sums = targets.map((target, i) => target.map((byte, t) => byte ^ expected[i][t]))
  multiplier.multiplyAddInPlace(targets, inputs)
  expect(sha256(...targets)).toBe(sha256(...sums))
  expect(multiplier.multiply(inputs, targets)).toBe(targets)
  expect(sha256(...targets)).toBe(sha256(...expected))
}

test('multiplies any shape and length as the slow version does', () => {
  const side = fc.integer({ min: 1, max: 11 })
  fc.assert(fc.property(fc.constantFrom(field, aes), side, side, fc.nat(200), fc.nat(1e9), expectProduct))
})

test.each([
  [1, 1, 300_001],
  [4, 10, 40_003],
  [256, 256, 5],
  [255, 1, 2000],
  [1, 256, 2000],
])('multiplies %i by %i on %i bytes, across windows', (rows, columns, length) => {
  expectProduct(field, rows, columns, length, 7)
})

test('multiplies and adds every byte by every factor', () => {
  const source = Uint8Array.from({ length: 256 }, (_, i) => i)
  for (let factor = 0; factor < 256; factor++) {
    const target = new Uint8Array(256).fill(0x5a)
    multiplyAddInPlace(field, target, source, factor)
    expect(sha256(target)).toBe(sha256(source.map((byte) => 0x5a ^ slowMul(byte, factor, 0x11d))))
  }
})

test.each(['buffer', 'unaligned', 'otherRealm'])('reads and writes %s arrays', (guise) => {
  const [source, target] = regions(2, 100_001, 3)
  const disguised = guisesOf(target)[guise]
  multiplyAddInPlace(field, disguised, guisesOf(source)[guise], 9)
  expect(sha256(disguised)).toBe(sha256(...slowProduct(field, [[9, 1]], [source, target])))
})

test('results and multipliers outlive later calls', () => {
  const matrix = [[2]]
  const doubling = createRegionMultiplier(field, matrix)
  matrix[0][0] = 7
  const [first] = doubling.multiply([Uint8Array.of(0x80)])
  expect(createRegionMultiplier(aes, [[2]]).multiply([Uint8Array.of(0x80)])).toEqual([Uint8Array.of(0x1b)])
  expect([first, ...doubling.multiply([Uint8Array.of(0x80)])]).toEqual([Uint8Array.of(0x1d), Uint8Array.of(0x1d)])
})

test('names what it refuses', () => {
  const multiplier = createRegionMultiplier(field, [[1, 2]])
  const [a, b] = regions(2, 4, 1)
  expect(() => multiplier.multiply([a])).toThrow('inputs must have 2 items, got 1')
  expect(() => multiplier.multiply([a, b.subarray(1)])).toThrow('inputs[1] must have 4 bytes, got 3')
  expect(() => multiplier.multiply([a, [1, 2, 3, 4]])).toThrow('inputs[1] must be a Uint8Array, got Array')
  expect(() => multiplier.multiply([a, b], [new Uint8Array(5)])).toThrow('out[0] must have 4 bytes, got 5')
  expect(() => createRegionMultiplier(createField({ bits: 4 }), [[1]])).toThrow('field.bits must be 8')
  expect(() => createRegionMultiplier(field, [[256]])).toThrow('matrix[0][0] must be an integer from 0 to 255')
  expect(() => createRegionMultiplier(field, [])).toThrow('matrix.length')
  expect(() => multiplyAddInPlace(field, a, b, 256)).toThrow('factor')
  expect(() => multiplyAddInPlace(field, a, b.subarray(1), 1)).toThrow('source must have 4 bytes, got 3')
})

test('rejects outputs that overlap each other', () => {
  const multiplier = createRegionMultiplier(field, [[1], [2]])
  const [input, bytes] = regions(2, 5, 1)
  const shifted = [bytes.subarray(0, 4), bytes.subarray(1)]
  expect(() => multiplier.multiply([input], [bytes, bytes])).toThrow(/out\[.\] overlaps out/)
  expect(() => multiplier.multiplyAddInPlace(shifted, [input.subarray(1)])).toThrow(/targets\[.\] overlaps targets/)
})

test.each([100, 200_000])('gives the right result or throws, where %i bytes overlap their source', (length) => {
  for (const shift of [-7, 0, 7]) {
    const bytes = seededBytes(length + 14, 1)
    const [source, target] = [7, 7 + shift].map((start) => bytes.subarray(start, start + length))
    const isOverwrittenUnread = shift > 0 && length > 100
    const expected = sha256(isOverwrittenUnread ? target : slowProduct(field, [[9, 1]], [source, target])[0])
    if (isOverwrittenUnread) expect(() => multiplyAddInPlace(field, target, source, 9)).toThrow('overlaps')
    else multiplyAddInPlace(field, target, source, 9)
    expect(sha256(target)).toBe(expected)
  }
})

test('multiplies regions where they lie, in any order, and leaves the others alone', () => {
  const length = 9001
  const stride = regionStride(length)
  const { engine, bytes, multiply } = createRegionMemory(7 * stride)
  expect(engine).toBe(expectedEngine)
  bytes.set(seededBytes(bytes.length, 1))
  const all = Array.from({ length: 7 }, (_, i) => bytes.subarray(i * stride, i * stride + length))
  const matrix = regions(3, 3, 5)
  const [a, b, c] = slowProduct(aes, matrix, [all[6], all[1], all[3]])
  const expected = sha256(b, all[1], c, all[3], all[4], a, all[6])
  const offsets = (...numbers) => numbers.map((number) => number * stride)
  multiply({ field: aes, entries: Buffer.concat(matrix) }, offsets(6, 1, 3), offsets(5, 0, 2), length, false)
  expect(sha256(...all)).toBe(expected)
})

test.each([
  [8, createRegionMultiplier],
  [16, createRegionMultiplier16],
])('multiply takes out as an option too, with %i bits', (bits, create) => {
  const out = [new Uint8Array(2)]
  expect(create(createField({ bits }), [[2]]).multiply([Uint8Array.of(3, 1)], { out })).toBe(out)
  expect(out).toEqual([Uint8Array.of(6, 2)])
})
