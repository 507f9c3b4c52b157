// Writes the parts of a file that were found.
import { CHUNK_BYTES, type Par2Writer, readInto } from '../files.ts'
import type { Job } from '../job.ts'
import type { Finding } from '../verify/findings.ts'
import type { Inventory, Location } from '../verify/inventory.ts'

/** The bytes from `start` to before `end` of a file are those at a location, and then zeros. */
interface Stretch extends Location {
  start: number
  end: number
}

/** Slices that follow each other in their source too make one stretch. */
function stretchesOf({ file, whole }: Finding, inventory: Inventory, sliceSize: number): Stretch[] {
  if (whole) return [{ source: whole, offset: 0, size: file.size, start: 0, end: file.size }]
  const stretches: Stretch[] = []
  for (let i = 0; i < file.sliceCount; i++) {
    const { location } = inventory.slices[file.firstSlice + i]
    if (!location) continue
    const { source, offset } = location
    const start = i * sliceSize
    const end = Math.min(start + sliceSize, file.size)
    const size = Math.min(end - start, location.size)
    const last = stretches.at(-1)
    if (last?.source === source && last.offset + last.size === offset && last.start + last.size === start) {
      last.size += size
      last.end = end
    } else stretches.push({ source, offset, size, start, end })
  }
  return stretches
}

/** Copies what was found of each file to its target, and yields the size of each chunk. That counts as progress. */
export async function* copyFound(
  job: Job,
  files: (Finding & { target: Par2Writer })[],
  inventory: Inventory,
  sliceSize: number,
): AsyncGenerator<number> {
  const buffer = new Uint8Array(CHUNK_BYTES)
  for (const file of files) {
    for (const { source, offset, size, start, end } of stretchesOf(file, inventory, sliceSize)) {
      for (let at = 0; start + at < end; at += CHUNK_BYTES) {
        const chunk = buffer.subarray(0, Math.min(CHUNK_BYTES, end - start - at))
        await readInto(source, chunk, offset + at, offset + size)
        await file.target.write(start + at, chunk)
        await job.advance(chunk.length)
        yield chunk.length
      }
    }
  }
}
