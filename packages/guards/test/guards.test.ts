import { expect, test } from 'vitest'
import { guisesOf } from '#testing'
import {
  checkByteArrays,
  checkInteger,
  checkLength,
  checkNoOverlap,
  checkOptions,
  describe,
  isBytes,
} from '../src/index.ts'

test('bytes are a Uint8Array of any realm, and nothing that resembles one', () => {
  expect(Object.values(guisesOf(Uint8Array.of(1))).map(isBytes)).toEqual([true, true, true])
  const others = [
    new Int8Array(1),
    new Uint8ClampedArray(1),
    new ArrayBuffer(1),
    [1],
    null,
    { [Symbol.toStringTag]: 'Uint8Array' },
  ]
  expect(others.filter(isBytes)).toEqual([])
})

test('a wrong number is a RangeError, and any other value a TypeError', () => {
  for (const value of [-1, 4, 1.5, Number.NaN]) expect(() => checkInteger('n', value, 0, 3)).toThrow(RangeError)
  for (const value of ['1', 1n, undefined]) expect(() => checkInteger('n', value, 0, 3)).toThrow(TypeError)
})

test('any value can be described on one line', () => {
  expect(['a\n', Symbol('s'), Object.create(null), [], undefined].map(describe)).toEqual([
    '"a\\n"',
    'Symbol(s)',
    'Object',
    'Array',
    'undefined',
  ])
})

test('byte arrays have one length, and gaps only where allowed', () => {
  const two = new Uint8Array(2)
  expect(checkByteArrays('list', [null, two], 2, -1, true)).toBe(2)
  expect(() => checkByteArrays('list', [null, two], 2)).toThrow('list[0] must be a Uint8Array, got null')
  expect(() => checkByteArrays('list', [two], 1, 3)).toThrow('list[0] must have 3 bytes, got 2')
})

test.for([
  [() => checkInteger('n', 3, 4, 4), 'n must be 4, got 3'],
  [() => checkInteger('n', 3, 8, Infinity), 'n must be an integer of at least 8, got 3'],
  [() => checkInteger('n', 3n, 0, 8), 'n must be an integer from 0 to 8, got 3n'],
  [() => checkLength('out', new Uint8Array(3), 4), 'out must have 4 bytes, got 3'],
  [() => checkLength('out', [], 1, Infinity), 'out must have at least 1 item, got 0'],
  [() => checkLength('data', [], 1, 11, 'use f'), 'data must have from 1 to 11 items, got 0; use f'],
])('a message reads as a sentence: %$', ([call, message]) => {
  expect(call).toThrow(expect.objectContaining({ message }))
})

test('options are named, and not by the names of another library', () => {
  for (const value of [[1], new Uint8Array(1), new Set(), new ArrayBuffer(1), 'a', 4, null, undefined]) {
    expect(() => checkOptions(value, 'f({ a })')).toThrow(/^options must be an object .*; call f\(\{ a \}\)$/)
  }
  expect(() => checkOptions({ fcr: 0 }, '', { fcr: 'firstRoot' })).toThrow('fcr is not an option here; use firstRoot')
  expect(() => checkOptions({ label: 'mine', fcr: undefined }, '', { fcr: 'firstRoot' })).not.toThrow()
})

test('arrays overlap only where they share a byte', () => {
  const bytes = new Uint8Array(8)
  expect(() => checkNoOverlap('out', bytes.subarray(3), 'data', bytes.subarray(0, 4))).toThrow('out overlaps data')
  for (const other of [bytes.subarray(0, 3), bytes.subarray(5, 5), new Uint8Array(8)]) {
    expect(() => checkNoOverlap('out', bytes.subarray(3), 'data', other)).not.toThrow()
  }
})

test('options may have a byteLength, or a name that every object inherits, but may not be a buffer', () => {
  const check = (options) => checkOptions(options, 'f({ size })', { fcr: 'firstRoot' })
  expect(() => check({ byteLength: 8, constructor: 1, toString: 2 })).not.toThrow()
  for (const buffer of [new ArrayBuffer(8), new DataView(new ArrayBuffer(8))]) {
    expect(() => check(buffer)).toThrow('call f({ size })')
  }
})
