import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine, guisesOf, seededBytes, sha256 } from '#testing'
import { createField, createRegionMultiplier16 } from '../src/index.ts'
import { slowMul } from './slow.ts'

const field = createField({ bits: 16 })
const regions = (count, length, seed) => Array.from({ length: count }, (_, i) => seededBytes(length, seed + i))
const symbolsOf = (bytes) => Array.from({ length: bytes.length / 2 }, (_, i) => bytes[2 * i] | (bytes[2 * i + 1] << 8))
const matrixOf = (rows, columns, seed) => regions(rows, 2 * columns, seed).map(symbolsOf)

function slowProduct({ polynomial }, matrix, inputs) {
  const symbols = inputs.map(symbolsOf)
  return matrix.map((row) => {
    const sums = symbols[0].map((_, t) => row.reduce((sum, c, j) => sum ^ slowMul(c, symbols[j][t], polynomial), 0))
    return Uint8Array.from(sums.flatMap((sum) => [sum & 255, sum >> 8]))
  })
}

function expectProduct(field, rows, columns, length, seed) {
  const matrix = matrixOf(rows, columns, seed)
  const inputs = regions(columns, length, seed + 1000)
  const multiplier = createRegionMultiplier16(field, matrix)
  const expected = sha256(...slowProduct(field, matrix, inputs))
  expect(multiplier.engine).toBe(expectedEngine)
  expect(sha256(...multiplier.multiply(inputs))).toBe(expected)
  const out = regions(rows, length, 7)
  expect(multiplier.multiply(inputs, out)).toBe(out)
  expect(sha256(...out)).toBe(expected)
  multiplier.multiplyAddInPlace(out, inputs)
  expect(sha256(...out)).toBe(sha256(new Uint8Array(rows * length)))
}

test('agrees with shift-and-add multiplication, in any 16-bit field', () => {
  const polynomials = fc.constantFrom(0x1100b, 0x1002d)
  const upTo = (max) => fc.integer({ min: 1, max })
  fc.assert(
    fc.property(polynomials, upTo(5), upTo(60), fc.nat(100), upTo(1e6), (polynomial, rows, columns, symbols, seed) =>
      expectProduct(createField({ bits: 16, polynomial }), rows, columns, 2 * symbols, seed),
    ),
  )
})

test.each([
  [257, 481, 6],
  [513, 7, 66],
  [2, 49, 2112],
  [3, 13, 4226],
])('crosses the edges of its tiles: %i by %i, %i bytes', (rows, columns, length) => {
  expectProduct(field, rows, columns, length, 1)
})

test('takes a formula for a matrix with more tiles than it keeps', () => {
  const entry = (row, column) => field.exp(row * column)
  const multiplier = createRegionMultiplier16(field, { rows: 1100, columns: 2000, entry })
  const inputs = regions(2000, 2, 1)
  const rows = [0, 255, 256, 1099]
  const matrix = rows.map((row) => inputs.map((_, column) => entry(row, column)))
  for (const outputs of [multiplier.multiply(inputs), multiplier.multiply(inputs)]) {
    expect(rows.map((row) => outputs[row])).toEqual(slowProduct(field, matrix, inputs))
  }
})

test('takes every kind of byte array', () => {
  const input = seededBytes(70, 1)
  const multiplier = createRegionMultiplier16(field, [[0x1234]])
  for (const guise of Object.values(guisesOf(input))) {
    expect(multiplier.multiply([guise])).toEqual(slowProduct(field, [[0x1234]], [input]))
  }
})

test('rejects mistakes', () => {
  const multiplier = createRegionMultiplier16(field, [[1], [2]])
  const [a, b] = regions(2, 4, 1)
  expect(() => createRegionMultiplier16(createField({ bits: 8 }), [[1]])).toThrow('field.bits must be 16')
  expect(() => createRegionMultiplier16(field, [])).toThrow('number of rows')
  expect(() => createRegionMultiplier16(field, [[65536]])).toThrow('matrix[0][0]')
  expect(() => multiplier.multiply([new Uint8Array(3)])).toThrow('even number of bytes')
  expect(() => multiplier.multiply([a], [b, b])).toThrow('overlaps')
  expect(() => multiplier.multiplyAddInPlace([a, b], [a])).toThrow('overlaps')
  const outside = createRegionMultiplier16(field, { rows: 1, columns: 1, entry: () => -1 })
  expect(() => outside.multiply([a])).toThrow('matrix.entry(0, 0) must be an integer from 0 to 65535')
})
