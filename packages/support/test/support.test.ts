import { afterEach, expect, test, vi } from 'vitest'
import { createArena } from '../src/arena.ts'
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

test('there is no kernel on a big-endian host', () => {
  vi.stubGlobal('Uint16Array', { of: () => Uint8Array.of(0, 1) })
  expect(startKernel(() => [MODULE], 1)).toBeNull()
})

test('an arena writes a table once, and again after it has filled up', () => {
  const arena = createArena(100, 130)
  const written = []
  const [a, b, c] = [10, 20, 5].map((bytes) => arena(bytes, (address) => written.push(`${bytes}@${address}`)))
  expect([a(), b(), a(), c(), a(), c()]).toEqual([100, 110, 100, 100, 105, 100])
  expect(written).toEqual(['10@100', '20@110', '5@100', '10@105'])
})
