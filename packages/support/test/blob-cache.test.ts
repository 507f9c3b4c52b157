import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, watchedBlob } from '#testing'
import { createBlobCache } from '../src/blob-cache.ts'

test('any reads give the bytes, whatever the cache has room for', async () => {
  const read = fc.tuple(fc.nat(2), fc.option(fc.nat(999)), fc.integer({ min: 1, max: 200 }))
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 300 }), fc.nat(900), fc.array(read), async (piece, kept, reads) => {
      const arrays = [1000, 37, 512].map((size) => seededBytes(size, size))
      const sources = arrays.map((bytes) => new Blob([bytes])).map(createBlobCache(piece, kept))
      for (const [i, source] of sources.entries()) source.next = sources[(i + 1) % 3]
      const ends = [0, 0, 0]
      for (const [i, jump, length] of reads) {
        const start = (jump ?? ends[i]) % arrays[i].length
        ends[i] = Math.min(start + length, arrays[i].length)
        expect(await sources[i].read(start, ends[i] - start)).toEqual(arrays[i].subarray(start, ends[i]))
      }
    }),
  )
})

test('small reads in order fetch each piece once, before it is needed, and only the latest are kept', async () => {
  const blob = watchedBlob(seededBytes(1000, 1))
  const source = createBlobCache(100, 200)(blob)
  await source.read(0, 20)
  expect(blob.reads).toEqual([100, 100])
  for (let at = 20; at < 1000; at += 7) await source.read(at, 7)
  expect(blob.reads).toEqual(new Array(10).fill(100))
  await source.read(950, 5)
  await source.read(750, 5)
  expect(blob.reads.slice(10)).toEqual([5])
})

test('the head of a large Blob, or a jump into it, costs only its own bytes', async () => {
  const blob = watchedBlob(seededBytes(1000, 1))
  const source = createBlobCache(100, 1000)(blob)
  await source.read(0, 4)
  await source.read(500, 5)
  expect(blob.reads).toEqual([4, 5])
})

test('a bounded number of the next Blobs are fetched ahead', async () => {
  for (const [size, fetched] of [
    [1, 33],
    [50, 3],
  ]) {
    const blobs = Array.from({ length: 99 }, () => watchedBlob(new Uint8Array(size)))
    const sources = blobs.map(createBlobCache(100, 1000))
    for (const [i, source] of sources.entries()) source.next = sources[i + 1]
    await sources[0].read(0, 1)
    expect(blobs.flatMap(({ reads }) => reads)).toHaveLength(fetched)
  }
})

test('a piece that cannot be read fails only the reads of its bad bytes', async () => {
  const bytes = seededBytes(300, 1)
  const source = createBlobCache(100, 1000)(watchedBlob(bytes, [150]))
  expect(await source.read(0, 140)).toEqual(bytes.subarray(0, 140))
  await expect(source.read(140, 20)).rejects.toThrow('EIO')
  expect(await source.read(160, 140)).toEqual(bytes.subarray(160))
})
