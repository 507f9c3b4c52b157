import { viewOf } from '@x/support/arrays'
import { expect, onTestFinished, test, vi } from 'vitest'
import { expectedEngine, seededBytes, sha256 } from '#testing'
import * as xcodec from '../src/index.ts'
import { restoreBlocks } from '../src/shares/stripe.ts'
import { lendWindow, openWindow } from '../src/shares/stripe-window.ts'
import { checksum, checksumsIn } from '../src/xcodec-format/checksum.ts'
import * as zfec from '../src/zfec.ts'
import { collector, diskOf, flipped, sourceOf } from './streams.ts'

const setOf = (dataShards) => ({ dataShards, parityShards: 2, blockSize: 1024, setId: new Uint8Array(16) })

test('is on the expected engine, and one memory serves all stripes that fit it', () => {
  const { memory } = openWindow(setOf(10), 16_384)
  expect(memory.engine).toBe(expectedEngine)
  expect(openWindow(setOf(3), 5).memory).toBe(memory)
  expect(openWindow(setOf(10), 262_144).blocks[11]).toHaveLength(262_144)
})

test.each([
  ['xcodec', xcodec],
  ['zfec', zfec],
])('%s jobs that take turns do not see each other', async (_name, { split, splitTo, joinTo }) => {
  async function roundTrip(dataShards, seed) {
    const file = seededBytes(60_000 + seed, seed)
    const set = { ...setOf(dataShards), length: file.length }
    const sinks = Array.from({ length: dataShards + 2 }, () => collector())
    await splitTo(sourceOf(file), sinks, set)
    const shares = sinks.map(({ state }) => Buffer.concat(state.chunks))
    expect(sha256(...shares)).toBe(sha256(...split(file, set)))
    const joined = collector()
    await joinTo(
      shares.slice(seed % 3).map((share) => sourceOf(share)),
      joined,
    )
    expect(sha256(...joined.state.chunks)).toBe(sha256(file))
  }
  await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => roundTrip(seed < 5 ? 3 : 4, seed)))
})

test('blocks that wait for the rest of their stripe outlast another job', async () => {
  const file = seededBytes(20_000, 1)
  const [first, second, ...others] = xcodec.split(file, setOf(3))
  const meddling = (bytes) => ({
    size: bytes.length,
    read(offset, length) {
      xcodec.split(new Uint8Array(3 * 1024), setOf(3))
      openWindow(setOf(3), 1024).memory.bytes.fill(0xee, 0, 10_000)
      return bytes.subarray(offset, offset + length)
    },
  })
  const sources = [first, flipped(second, 100, 5000), ...others].map(meddling)
  const joined = collector()
  await xcodec.joinTo(sources, joined)
  expect(sha256(...joined.state.chunks)).toBe(sha256(file))
  expect((await xcodec.joinRange(sources, { offset: 10, length: 9000 })).data).toEqual(file.subarray(10, 9010))
})

test('a block is copied into the window unless that very array is still lent', () => {
  const counts = { dataShards: 1, parityShards: 1 }
  const block = Uint8Array.of(1, 2)
  /** What the window has for the block, after a loan that falsely says that it has `original`. */
  function restoredAfter(original, meanwhile = () => {}) {
    openWindow(counts, 2).blocks[0].fill(9)
    const loan = lendWindow([original])
    meanwhile()
    return [...restoreBlocks(counts, [block, null], [0], loan).blocks[0]]
  }
  expect(restoredAfter(block)).toEqual([9, 9])
  expect(restoredAfter(block.slice())).toEqual([1, 2])
  expect(restoredAfter(block, () => openWindow(counts, 2))).toEqual([1, 2])
})

test.each([
  ['xcodec', xcodec],
  ['zfec', zfec],
])('%s returns arrays that fill a buffer of their own', (_name, { split, join }) => {
  for (const length of [0, 1, 3 * 4096, 50_001]) {
    const file = seededBytes(length, 1)
    const shares = split(file, setOf(3))
    const arrays = [...shares, join(shares).data, join(shares.slice(2)).data]
    const before = sha256(...arrays)
    split(seededBytes(length, 2), setOf(3))
    expect(sha256(...arrays)).toBe(before)
    expect(arrays.map(({ buffer }) => buffer.byteLength)).toEqual(arrays.map((array) => array.length))
    expect(new Set(arrays.map(({ buffer }) => buffer)).size).toBe(arrays.length)
  }
})

test.each([
  ['xcodec', xcodec],
  ['zfec', zfec],
])('%s lets nothing of unzeroed memory into its results', (_name, { split, join }) => {
  const file = seededBytes(200_001, 1)
  function results(allocUnsafeSlow) {
    const allocator = vi.spyOn(Buffer, 'allocUnsafeSlow').mockImplementation(allocUnsafeSlow)
    onTestFinished(() => allocator.mockRestore())
    const shares = split(file, setOf(3))
    const cut = shares.map((share) => share.subarray(0, 30_000))
    const salvaged = [[shares[0], shares[2]], cut.slice(1)].map((some) => join(some, { salvage: true }))
    const arrays = [...shares, join(shares).data, ...salvaged.map((result) => (result.salvaged ?? result).data)]
    expect(allocator).toHaveBeenCalled()
    expect(arrays.map(({ buffer }) => buffer.byteLength)).toEqual(arrays.map((array) => array.length))
    return sha256(...arrays)
  }
  const expected = results((length) => Buffer.alloc(length))
  expect(results((length) => Buffer.alloc(length, 0xee))).toBe(expected)
  // A polyfill may cut its arrays from a pool.
  expect(results((length) => Buffer.alloc(length + 8, 0xee).subarray(8))).toBe(expected)
})

test('hashes any number of records side by side as it does one alone', () => {
  const { memory } = openWindow(setOf(3), 1024)
  memory.bytes.set(seededBytes(8000, 1), 256)
  for (let count = 1; count <= 17; count++) {
    for (const length of [15, 16, 31, 32, 301]) {
      const starts = Array.from({ length: count }, (_, i) => 256 + 333 * i)
      const seeds = starts.map((start) => [start, -count])
      const alone = starts.map((start, i) => checksum(viewOf(memory.bytes.subarray(start)), length, seeds[i]))
      expect(checksumsIn(memory, starts, length, seeds)).toEqual(alone)
    }
  }
})

test('gives each set an identity of its own', () => {
  const idOf = () => `${xcodec.split(new Uint8Array(0), { dataShards: 1, parityShards: 0 })[0].subarray(16, 32)}`
  expect(new Set(Array.from({ length: 200 }, idOf)).size).toBe(200)
})

test('with reuseChunks, refills a chunk only after its write, and leaves no old bytes in a gap', async () => {
  const file = seededBytes(9_000_000, 1)
  const [share] = xcodec.split(file, { dataShards: 1, parityShards: 0 })
  const [chunks, copies] = [[], []]
  const slow = new WritableStream({
    async write(chunk) {
      await new Promise((resolve) => setTimeout(resolve))
      chunks.push(chunk)
      copies.push(chunk.slice())
    },
  })
  const { salvaged } = await xcodec.joinTo([diskOf(flipped(share, 8e6))], slow, { salvage: true, reuseChunks: true })
  const [{ offset, length }] = salvaged.lost
  expect(sha256(...copies)).toBe(sha256(file.fill(0, offset, offset + length)))
  expect(new Set(chunks).size).toBeLessThan(chunks.length)
})
