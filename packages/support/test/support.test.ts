import { afterEach, expect, test, vi } from 'vitest'
import { remember } from '../src/cache.ts'
import { startKernel } from '../src/kernel.ts'

// A module that imports its memory and exports it again.
const MODULE = [
  0,
  0x61,
  0x73,
  0x6d,
  1,
  0,
  0,
  0,
  2,
  15,
  1,
  3,
  ...Buffer.from('env'),
  6,
  ...Buffer.from('memory'),
  2,
  0,
  0,
  7,
  10,
  1,
  6,
  ...Buffer.from('memory'),
  2,
  0,
]

afterEach(() => vi.unstubAllGlobals())

test('the cache keeps the values used last', () => {
  const cache = new Map()
  const made = []
  for (const key of 'abacab') remember(cache, 2, key, () => made.push(key))
  expect(made.join('')).toBe('abcb')
  expect([...cache.keys()]).toEqual(['a', 'b'])
})

test('a kernel starts from the first build that is valid', () => {
  expect(startKernel(() => [[1, 2], MODULE], 2).memory.buffer.byteLength).toBe(131_072)
  expect(startKernel(() => [[1, 2]], 2)).toBeNull()
})

test('there is no kernel without WebAssembly', () => {
  vi.stubGlobal('WebAssembly', undefined)
  expect(startKernel(() => [MODULE], 1)).toBeNull()
})
