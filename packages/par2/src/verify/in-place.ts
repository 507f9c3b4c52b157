// The checksums of a file's slices, where they belong.
import { range, viewOf } from '@x/support/arrays'
import { readAndHash } from '../chunks.ts'
import { partOf } from '../coding/regions.ts'
import { CHUNK_BYTES, type Input, type Source } from '../files.ts'
import { BLOCK_BYTES, LANES } from '../hashes/kernel.ts'
import type { Job } from '../job.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import { withCrew } from '../threads/crew.ts'

/** More would not stay in the cache between reading and hashing. */
const MAX_BATCH_BYTES = 2 ** 24

/**
 * The checksums of the first `count` slices of an input, with zeros for what cannot be read. They are computed side by
 * side, on all threads. It counts as progress.
 */
export async function checksumsInPlace(job: Job, input: Input, count: number, sliceSize: number): Promise<Uint8Array> {
  if (!count) return new Uint8Array(0)
  const source: Source = {
    ...input,
    read: (at, length): Promise<Uint8Array> => input.sectors.readAround(at, length, job.advance),
  }
  const room = Math.max(CHUNK_BYTES, Math.min(job.memoryLimit, MAX_BATCH_BYTES))
  const batch = Math.min(count, LANES * Math.max(job.workers.length + 1, Math.floor(room / LANES / sliceSize)))
  const width = Math.min(sliceSize, BLOCK_BYTES * Math.ceil(room / batch / BLOCK_BYTES))
  const bytes = job.workspace(batch * width)
  const all = job.allocate(SLICE_CHECKSUM_BYTES * count)
  await withCrew(job, async (crew) => {
    for (let first = 0; first < count; first += batch) {
      const indices = range(first, Math.min(first + batch, count))
      const locations = indices.map((i) => ({ source, offset: i * sliceSize, size: sliceSize }))
      const checksums = all.subarray(SLICE_CHECKSUM_BYTES * first)
      for (let offset = 0; offset < sliceSize; offset += width) {
        const slices = partOf({ bytes, width: Math.min(width, sliceSize - offset) }, 0, indices.length)
        await readAndHash(job, crew, locations, { slices, offset, sliceSize, checksums })
        await crew.finish(slices.bytes.length)
      }
    }
  })
  return all
}

/** Takes the next bytes of a file, and says whether they show it to be damaged. */
export type DamageTest = (chunk: Uint8Array) => boolean

/** Compares the CRC-32 of each whole slice with the one among the file's `checksums`. */
export function createDamageTest(job: Job, checksums: Uint8Array, sliceSize: number): DamageTest {
  const view = viewOf(checksums)
  let slice = 0
  let left = sliceSize
  let crc = 0
  return (chunk: Uint8Array): boolean => {
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + left)
      crc = job.crc32(part, crc)
      at += part.length
      left -= part.length
      if (left) break
      if (crc !== view.getUint32(SLICE_CHECKSUM_BYTES * slice++ + HASH_BYTES, true)) return true
      left = sliceSize
      crc = 0
    }
    return false
  }
}
