import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { createErasureCode, createLeopardCode } from '../src/index.ts'

const cut = (bytes, length, ...starts) => starts.map((start) => bytes.subarray(start, start + length))

describe.each([createErasureCode, createLeopardCode])('$name', (create) => {
  const code = create({ dataShards: 3, parityShards: 2 })
  function shardsOf(length) {
    const data = [1, 2, 3].map((seed) => seededBytes(length, seed))
    return [...data, ...code.encode(data)]
  }

  test.each([2, 64, 100_000])('rejects repeated or overlapping out arrays of %i bytes', (length) => {
    const shards = shardsOf(length)
    const bytes = new Uint8Array(2 * length)
    for (const out of [Array(2).fill(new Uint8Array(length)), cut(bytes, length, length - 1, 0)]) {
      expect(() => code.encode(shards.slice(0, 3), out)).toThrow(/^out\[.\] overlaps out\[.\]/)
      expect(() => code.reconstruct([null, null, ...shards.slice(2)], { out })).toThrow(/^out\[.\] overlaps out\[.\]/)
      expect(out[0].some(Boolean)).toBe(false)
    }
    expect(sha256(...code.encode(shards.slice(0, 3), cut(bytes, length, length, 0)))).toBe(sha256(...shards.slice(3)))
  })

  test('rejects an out array that is one of the shards it would return', () => {
    const shards = shardsOf(64)
    for (const index of [1, 4]) {
      const call = () => code.reconstruct(shards.with(0, null), { out: [shards[index]] })
      expect(call).toThrow(`out[0] overlaps shards[${index}]`)
    }
  })

  test.each([64, 100_000])('writes over inputs of %i bytes that it does not return', (length) => {
    const expected = shardsOf(length)
    const shards = shardsOf(length)
    const result = code.reconstruct([null, null, ...shards.slice(2)], { dataOnly: true, out: shards.slice(3) })
    expect(sha256(...result.shards)).toBe(sha256(...expected.slice(0, 3)))
    expect(sha256(...code.encode(shards.slice(0, 3), shards.slice(0, 2)))).toBe(sha256(...expected.slice(3)))
  })

  test('rejects an out array that would overwrite data before it is read', () => {
    const length = 100_000
    const [first, shifted] = cut(seededBytes(length + 2, 1), length, 0, 2)
    const [, b, c, , spare] = shardsOf(length)
    expect(() => code.encode([first, b, c], [shifted, spare])).toThrow('overlaps')
    const expected = sha256(...code.encode([shifted, b, c]))
    expect(sha256(...code.encode([shifted, b, c], [first, spare]))).toBe(expected)
  })

  test("answers zfec's calls with ours", () => {
    expect(() => create(3, 5)).toThrow(`call ${create.name}({ dataShards, parityShards })`)
    expect(() => create({ k: 3, m: 5 })).toThrow('k is not an option here; use dataShards')
    expect(() => create({ dataShards: 3, m: 5 })).toThrow('use parityShards')
    expect(() => code.reconstruct(shardsOf(2).slice(2), [2, 3, 4])).toThrow('with null in place of each lost shard')
    expect(() => code.reconstruct(shardsOf(2), new Set([1]))).toThrow(TypeError)
    expect(create({ dataShards: 3, parityShards: 2, label: 'ours' }).dataShards).toBe(3)
  })
})

test('updateParityInPlace rejects a repeated parity shard', () => {
  const [parity, before, after] = [1, 2, 3].map((seed) => seededBytes(8, seed))
  const code = createErasureCode({ dataShards: 3, parityShards: 2 })
  expect(() => code.updateParityInPlace([parity, parity], 0, before, after)).toThrow('overlaps parity')
})
