// Which slices have been found, and where. Slices with the same checksums are one content: one match serves them all.
import { range, viewOf } from '@x/support/arrays'
import { toHex } from '../bytes.ts'
import type { Source } from '../files.ts'
import { type Job, mapInTurns } from '../job.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { LoadedSet } from '../set.ts'

/** Where the bytes of a slice are. The rest of the slice, if `size` is short, is zeros. */
export interface Location {
  source: Source
  offset: number
  size: number
}

/** The bytes of one or more slices. */
export interface Content {
  /** Absent if the checksums of its file are lost. */
  crc?: number
  location?: Location
  /** Each short last slice that follows this content in a file. */
  tails: Tail[]
}

/** The last slice of a file, if it is shorter than the others. */
export interface Tail {
  content: Content
  size: number
}

/** Large enough to rule out nearly all offsets of a file, and small enough to stay in the second-level cache. */
export const FILTER_SIZE: number = 2 ** 18

/** The state of a search. */
export interface Inventory {
  /** For each slice of the set. */
  slices: Content[]
  /** The files that are shorter than one slice. */
  shortFiles: Tail[]
  /** By CRC-32, and then by MD5. */
  byChecksums: Map<number, Map<string, Content>>
  /** For each CRC-32, how many contents with it have not been found. Has no entry of 0. */
  wanted: Map<number, number>
  /** The same counts by the low bits of the CRC-32, which is far quicker to ask at every offset. */
  filter: Uint16Array
  /** Records where a content is, unless that is known already. */
  found(content: Content, location: Location): void
}

/** An inventory in which nothing has been found. */
export async function createInventory(job: Job, { files, summary: { sliceSize } }: LoadedSet): Promise<Inventory> {
  const slices: Content[] = []
  const shortFiles: Tail[] = []
  const byChecksums: Inventory['byChecksums'] = new Map()
  const wanted = new Map<number, number>()

  function contentWith(checksums: Uint8Array): Content {
    const crc = viewOf(checksums).getUint32(HASH_BYTES, true)
    const md5 = toHex(checksums.subarray(0, HASH_BYTES))
    const byMd5 = byChecksums.get(crc) ?? new Map<string, Content>()
    const content = byMd5.get(md5) ?? { crc, tails: [] }
    byChecksums.set(crc, byMd5.set(md5, content))
    wanted.set(crc, byMd5.size)
    return content
  }

  for (const { size, sliceCount, checksums } of files) {
    await mapInTurns(job, range(0, sliceCount), (i) =>
      slices.push(checksums ? contentWith(checksums.subarray(i * SLICE_CHECKSUM_BYTES)) : { tails: [] }),
    )
    await job.advance()
    if (!checksums || !sliceCount || size % sliceSize === 0) continue
    const tails = sliceCount > 1 ? slices[slices.length - 2].tails : shortFiles
    tails.push({ content: slices[slices.length - 1], size: size % sliceSize })
  }

  const filter = new Uint16Array(FILTER_SIZE)
  for (const [crc, count] of wanted) filter[crc % FILTER_SIZE] += count

  function found(content: Content, location: Location): void {
    if (content.location) return
    content.location = location
    if (content.crc === undefined) return
    filter[content.crc % FILTER_SIZE]--
    const others = (wanted.get(content.crc) as number) - 1
    if (others) wanted.set(content.crc, others)
    else wanted.delete(content.crc)
  }

  return { slices, shortFiles, byChecksums, wanted, filter, found }
}
