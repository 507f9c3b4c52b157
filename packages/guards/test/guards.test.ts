import { expect, test } from 'vitest'
import { guisesOf } from '#testing'
import { checkByteArrays, checkInteger, describe, isBytes } from '../src/index.ts'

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
  expect(() => checkByteArrays('list', [two], 1, 3)).toThrow('list[0].length must be 3, got 2')
})
