import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { expectedEngine, seededBytes, sha256 } from '#testing'
import { createErasureCode, createLeopardCode, createShardBuffer } from '../src/index.ts'

const code = createErasureCode({ dataShards: 3, parityShards: 2 })

function encodedBuffer(code, length, seed = 1) {
  const buffer = createShardBuffer(code, length)
  const data = Array.from({ length: code.dataShards }, (_, i) => seededBytes(length, seed + i))
  for (const [i, shard] of data.entries()) buffer.shards[i].set(shard)
  buffer.encode()
  return { buffer, expected: sha256(...data, ...code.encode(data)) }
}

function expectRoundTrip(code, length, lost) {
  const { buffer, expected } = encodedBuffer(code, length)
  expect(buffer.engine).toBe(expectedEngine)
  expect(sha256(...buffer.shards)).toBe(expected)
  for (const index of lost) buffer.shards[index].fill(0xee)
  expect(buffer.reconstruct(lost).ok).toBe(true)
  expect(sha256(...buffer.shards)).toBe(expected)
}

test('encodes as the code does, and rebuilds any loss', () => {
  const cases = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.nat(7)).chain(([dataShards, parityShards]) =>
    fc.tuple(
      fc
        .constantFrom('zfec', 'backblaze', 'cauchy')
        .map((scheme) => createErasureCode({ dataShards, parityShards, scheme })),
      fc.nat(9000),
      fc.shuffledSubarray([...Array(dataShards + parityShards).keys()], { maxLength: parityShards }),
    ),
  )
  fc.assert(fc.property(cases, (parts) => expectRoundTrip(...parts)))
})

test.each([1, 128, 255])('works with %i data shards of 256', (dataShards) => {
  const parityShards = 256 - dataShards
  expectRoundTrip(createErasureCode({ dataShards, parityShards }), 33, [...Array(parityShards).keys()])
})

test('is not disturbed by other buffers and codes', () => {
  const { buffer, expected } = encodedBuffer(code, 100_000)
  encodedBuffer(createErasureCode({ dataShards: 9, parityShards: 9 }), 100_000, 50)
  expect(sha256(...buffer.shards)).toBe(expected)
})

test('changes nothing when too many are lost, and no parity with dataOnly', () => {
  const { buffer, expected } = encodedBuffer(code, 10)
  const data = sha256(...buffer.shards.slice(0, 3))
  expect(buffer.reconstruct([4, 0, 2, 0])).toEqual({ ok: false, reason: 'too-few-shards', missing: [0, 2, 4] })
  expect(sha256(...buffer.shards)).toBe(expected)
  for (const index of [1, 3]) buffer.shards[index].fill(0)
  expect(sha256(...buffer.reconstruct(new Set([3, 1]), { dataOnly: true }).shards)).toBe(data)
  expect(buffer.shards[3].some(Boolean)).toBe(false)
})

test('falls back to the plain engine where WebAssembly gives no instance', () => {
  vi.stubGlobal('WebAssembly', undefined)
  onTestFinished(() => void vi.unstubAllGlobals())
  const { buffer, expected } = encodedBuffer(code, 100)
  expect([buffer.engine, sha256(...buffer.shards)]).toEqual(['plain', expected])
})

test('names what it rejects', () => {
  const buffer = createShardBuffer(code, 4)
  expect(() => createShardBuffer(createLeopardCode(code), 64)).toThrow('code must be a code from createErasureCode')
  expect(() => createShardBuffer(code, 2 ** 28)).toThrow('shardLength must be an integer from 0 to')
  expect(() => buffer.reconstruct(1)).toThrow('lostIndices must be a list')
  expect(() => buffer.reconstruct([5])).toThrow('each of lostIndices must be an integer from 0 to 4, got 5')
  expect(() => buffer.reconstruct(buffer.shards)).toThrow(TypeError)
  expect(() => buffer.encode(buffer.shards.slice(0, 3))).toThrow('write them into buffer.shards')
  expect(() => Object.assign(buffer.shards, [new Uint8Array(4)])).toThrow(TypeError)
})
