// Reads the files of a new set, computing their checksums and the recovery slices together.
import { range, viewOf } from '@x/support/arrays'
import { crc32WithZeros } from '@x/support/crc32'
import { sum } from '../bytes.ts'
import { choreOf, clear, forEachChunk, readAndHash } from '../chunks.ts'
import { sliceLogs } from '../coding/field.ts'
import { bytesFor, createEncoder, type Pass, passesOver } from '../coding/passes.ts'
import { planPasses } from '../coding/plan.ts'
import type { Regions } from '../coding/regions.ts'
import { CHUNK_BYTES, expectInOrder } from '../files.ts'
import type { Job } from '../job.ts'
import type { Md5Hash } from '../options.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { Crew } from '../threads/crew.ts'
import type { Location } from '../verify/inventory.ts'
import type { Checksums, Member } from './members.ts'

/** Where a slice is, and the MD5 of its file so far. */
interface Slice extends Location {
  fileHash: Md5Hash
}

function slicesOf({ source, sliceCount }: Member, sliceSize: number, fileHash: Md5Hash): Slice[] {
  return range(0, sliceCount).map((i) => {
    const offset = i * sliceSize
    return { source, offset, size: Math.min(sliceSize, source.size - offset), fileHash }
  })
}

/** Adds a batch of whole slices to the MD5s of their files. */
async function hashFiles(job: Job, slices: Slice[], { bytes, width }: Regions): Promise<void> {
  for (let first = 0, last = 0; first < slices.length; first = ++last) {
    const { fileHash } = slices[first]
    while (slices[last + 1]?.fileHash === fileHash) last++
    const own = bytes.subarray(first * width, last * width + slices[last].size)
    await forEachChunk(job, own, (chunk) => fileHash.update(chunk))
  }
}

/** Reads the files from start to end for their MD5s, which several passes cannot give, and notes each slice's CRC. */
async function* hashFilesAgain(
  job: Job,
  slices: Slice[],
  sliceSize: number,
  crcs: Uint32Array,
): AsyncGenerator<number> {
  for (const [i, { source, offset, size, fileHash }] of slices.entries()) {
    for (let at = 0; at < size; at += CHUNK_BYTES) {
      const chunk = await source.read(offset + at, Math.min(CHUNK_BYTES, size - at))
      fileHash.update(chunk)
      crcs[i] = job.crc32(chunk, crcs[i])
      await job.advance(chunk.length)
      yield chunk.length
    }
    crcs[i] = crc32WithZeros(crcs[i], sliceSize - size)
  }
}

/** The slices must have had the same CRCs in both readings, or the set would describe a file that never existed. */
function checkUnchanged(slices: Slice[], checksums: Uint8Array, crcs: Uint32Array): void {
  const view = viewOf(checksums)
  const changed = slices.find((_, i) => view.getUint32(SLICE_CHECKSUM_BYTES * i + HASH_BYTES, true) !== crcs[i])
  if (changed) throw new Error(`${changed.source.name} changed while it was being read`)
}

/** Calls `emit` after each pass, whose sums are then that range of the recovery slices. The exponents must ascend. */
export async function encode(
  job: Job,
  crew: Crew,
  { members, sliceSize, exponents }: { members: Member[]; sliceSize: number; exponents: number[] },
  emit: (pass: Pass) => Promise<void>,
): Promise<Checksums> {
  const fileHashes = members.map(() => job.createMd5())
  const slices = members.flatMap((member, i) => slicesOf(member, sliceSize, fileHashes[i]))
  const checksums = job.allocate(SLICE_CHECKSUM_BYTES * slices.length)
  const matrix = { exponents, logs: sliceLogs(slices.length) }
  const rows = { sumRows: exponents.length, spareRows: 0 }
  const plan = planPasses({ matrix, sliceSize, memory: job.memoryLimit, ...rows, readsAgain: true })
  const addSlices = createEncoder(job, crew, plan, matrix)
  const crcs = new Uint32Array(slices.length)
  const secondReading = plan.width < sliceSize ? choreOf(hashFilesAgain(job, slices, sliceSize, crcs)) : undefined

  expectInOrder(members.map(({ source }) => source))
  job.begin('creating', slices.length * sliceSize + (secondReading ? sum(slices.map(({ size }) => size)) : 0))
  for (const pass of passesOver(plan, sliceSize, job.allocate(bytesFor(plan)))) {
    if (pass.offset) await clear(job, pass.sums)
    await addSlices(pass, {
      read(first: number, end: number, regions: Regions): Promise<void> {
        const own = checksums.subarray(SLICE_CHECKSUM_BYTES * first)
        const range = { slices: regions, offset: pass.offset, sliceSize, checksums: own }
        return readAndHash(job, crew, slices.slice(first, end), range)
      },
      meanwhile: (first, end, regions): Promise<void> =>
        secondReading?.proceed(regions.bytes.length) ?? hashFiles(job, slices.slice(first, end), regions),
    })
    await emit(pass)
  }
  if (secondReading) {
    await secondReading.proceed()
    checkUnchanged(slices, checksums, crcs)
  }
  return { files: fileHashes.map((hash) => hash.digest()), slices: checksums }
}
