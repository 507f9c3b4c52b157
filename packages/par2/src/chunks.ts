// Work on many bytes, in parts that are small enough to keep the event loop running.
import { partOf, type Regions } from './coding/regions.ts'
import { CHUNK_BYTES, readInto } from './files.ts'
import { LANES } from './hashes/kernel.ts'
import { type SliceRange, sliceHashing } from './hashes/slices.ts'
import type { Job } from './job.ts'
import { SLICE_CHECKSUM_BYTES } from './packets/format.ts'
import type { Crew } from './threads/crew.ts'
import type { Location } from './verify/inventory.ts'

/** Calls `use` on each chunk of `bytes`, with pauses between them. */
export async function forEachChunk(
  job: Job,
  bytes: Uint8Array,
  use: (chunk: Uint8Array, at: number) => unknown,
): Promise<void> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    await use(bytes.subarray(at, at + CHUNK_BYTES), at)
    await job.advance()
  }
}

/** Overwrites the regions with zeros. */
export function clear(job: Job, { bytes }: Regions): Promise<void> {
  return forEachChunk(job, bytes, (chunk) => chunk.fill(0))
}

/** Fills each region with the bytes from `from` of its slice. Slices that follow each other are read together. */
export async function readSlices(job: Job, locations: Location[], from: number, regions: Regions): Promise<void> {
  const { width } = regions
  for (let first = 0, end = 1; first < locations.length; first = end++) {
    const { source, offset } = locations[first]
    const follows = (i: number): boolean =>
      locations[i].source === source && locations[i].offset === offset + (i - first) * width
    while (!from && end < locations.length && locations[end - 1].size === width && follows(end)) end++
    const limit = locations[end - 1].offset + locations[end - 1].size
    const { bytes } = partOf(regions, first, end)
    await forEachChunk(job, bytes, (chunk, at) => readInto(source, chunk, offset + from + at, limit))
  }
}

/** Work for this thread that can be done a little at a time, whenever the workers are busy. */
export interface Chore {
  /** Goes on for about this many more bytes, or by default to the end. */
  proceed(bytes?: number): Promise<void>
}

/** The chore of running `steps`, each of which yields the number of bytes that it dealt with. */
export function choreOf(steps: AsyncIterator<number>): Chore {
  let owed = 0
  return {
    async proceed(bytes: number = Number.POSITIVE_INFINITY): Promise<void> {
      for (owed += bytes; owed > 0; ) {
        const step = await steps.next()
        if (step.done) return
        owed -= step.value
      }
    },
  }
}

/** Slices are hashed in parts of about this size, so that the workers can begin while the rest is read. */
const PART_BYTES = 2 ** 22

/** Reads a range of some slices, and starts to hash it. The checksums are ready once the crew has finished. */
export async function readAndHash(job: Job, crew: Crew, locations: Location[], range: SliceRange): Promise<void> {
  const step = LANES * Math.ceil(PART_BYTES / LANES / range.slices.width)
  for (let first = 0; first < locations.length; first += step) {
    const slices = partOf(range.slices, first, first + step)
    await readSlices(job, locations.slice(first, first + step), range.offset, slices)
    crew.start(sliceHashing({ ...range, slices, checksums: range.checksums.subarray(SLICE_CHECKSUM_BYTES * first) }))
  }
}
