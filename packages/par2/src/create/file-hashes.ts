// The MD5s of the files of a new set: from the batches if those hold whole slices, and otherwise by a second reading.
import { activeEngine } from '@x/galois'
import { viewOf } from '@x/support/arrays'
import { crc32WithZeros } from '@x/support/crc32'
import { sum } from '../bytes.ts'
import { choreOf, forEachChunk } from '../chunks.ts'
import type { Regions } from '../coding/regions.ts'
import { CHUNK_BYTES } from '../files.ts'
import { type Message, wholeHashing } from '../hashes/whole.ts'
import type { Job } from '../job.ts'
import type { Md5Hash } from '../options.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { Crew } from '../threads/crew.ts'
import type { Location } from '../verify/inventory.ts'

/** Where a slice is, and the index of its file. */
export interface Slice extends Location {
  file: number
}

/** Is told of each batch of each pass, in order. */
export interface FileHasher {
  /** The progress that it reports in all. */
  progressBytes: number
  /** Starts whatever the crew can do, and returns the part that only this thread can. */
  takeBatch(slices: Slice[], regions: Regions): () => Promise<void>
  /** The MD5s of the files, end to end. Throws if it sees that they changed after their slices had these checksums. */
  finish(checksums: Uint8Array): Promise<Uint8Array>
}

/** The bytes of each file in a batch. */
function partsOf(slices: Slice[], width: number): (Message & { isWhole: boolean })[] {
  const parts = []
  for (let first = 0, last = 0; first < slices.length; first = ++last) {
    const { file, source } = slices[first]
    while (slices[last + 1]?.file === file) last++
    const length = (last - first) * width + slices[last].size
    parts.push({ start: first * width, length, index: file, isWhole: length === source.size })
  }
  return parts
}

/** For a single pass. */
export function hashFromBatches(job: Job, crew: Crew, files: number): FileHasher {
  const digests = job.allocate(HASH_BYTES * files)
  const serial = new Map<number, Md5Hash>()
  // The caller's MD5 is faster than the plain kernel, and than the SIMD one on a file that has its lanes to itself.
  const hasLanes = activeEngine() === 'simd'
  return {
    progressBytes: 0,
    takeBatch(slices: Slice[], { bytes, width }: Regions): () => Promise<void> {
      const parts = partsOf(slices, width)
      const shared = new Set(parts.filter(({ isWhole, length }) => hasLanes && isWhole && 2 * length <= bytes.length))
      crew.start(wholeHashing(bytes, [...shared], digests))
      return async (): Promise<void> => {
        for (const { start, length, index } of parts.filter((part) => !shared.has(part))) {
          const hash = serial.get(index) ?? job.createMd5()
          serial.set(index, hash)
          await forEachChunk(job, bytes.subarray(start, start + length), (chunk) => hash.update(chunk))
        }
      }
    },
    async finish(): Promise<Uint8Array> {
      for (const [file, hash] of serial) digests.set(hash.digest(), HASH_BYTES * file)
      return digests
    },
  }
}

/** For several passes, none of which sees a file in order. The reading keeps pace with them. */
export function hashBySecondReading(job: Job, slices: Slice[], sliceSize: number, files: number): FileHasher {
  const digests = new Uint8Array(HASH_BYTES * files)
  const crcs = new Uint32Array(slices.length)

  async function* readAll(): AsyncGenerator<number> {
    let hash = job.createMd5()
    for (const [i, { source, offset, size, file }] of slices.entries()) {
      for (let at = 0; at < size; at += CHUNK_BYTES) {
        const chunk = await source.read(offset + at, Math.min(CHUNK_BYTES, size - at))
        hash.update(chunk)
        crcs[i] = job.crc32(chunk, crcs[i])
        await job.advance(chunk.length)
        yield chunk.length
      }
      crcs[i] = crc32WithZeros(crcs[i], sliceSize - size)
      if (offset + size < source.size) continue
      digests.set(hash.digest(), HASH_BYTES * file)
      hash = job.createMd5()
    }
  }

  const reading = choreOf(readAll())
  return {
    progressBytes: sum(slices.map(({ size }) => size)),
    takeBatch: (_, regions) => (): Promise<void> => reading.proceed(regions.bytes.length),
    async finish(checksums: Uint8Array): Promise<Uint8Array> {
      await reading.proceed()
      // If the two readings differ, the set would describe a file that never existed.
      const view = viewOf(checksums)
      const changed = slices.find((_, i) => view.getUint32(SLICE_CHECKSUM_BYTES * i + HASH_BYTES, true) !== crcs[i])
      if (changed) throw new Error(`${changed.source.name} changed while it was being read`)
      return digests
    },
  }
}
