// Reads the files of a new set, computing their checksums and the recovery slices together.
import { viewOf } from '@x/support/arrays'
import { crc32WithZeros } from '@x/support/crc32'
import { sliceLogs } from '../coding/field.ts'
import { addSlices, createWorkspace, type Pass, passesOver } from '../coding/passes.ts'
import { readInto } from '../files.ts'
import type { Job } from '../job.ts'
import type { Md5Hash } from '../options.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { Checksums, Member } from './members.ts'

/** A slice, with its checksums so far. */
interface Slice {
  member: number
  offset: number
  md5?: Md5Hash
  crc: number
}

/**
 * Reads a file from start to end for its MD5, which several passes cannot give. Its slices must have the CRCs that they
 * had in the passes, or the set would describe a file that never existed.
 */
async function hashAgain(job: Job, member: Member, hash: Md5Hash, slices: Slice[], sliceSize: number): Promise<void> {
  const { source, firstSlice, sliceCount } = member
  for (const { offset, crc: expected } of slices.slice(firstSlice, firstSlice + sliceCount)) {
    const size = Math.min(sliceSize, source.size - offset)
    let crc = 0
    await job.readChunks(source, offset, size, (chunk) => {
      hash.update(chunk)
      crc = job.crc32(chunk, crc)
    })
    if (crc32WithZeros(crc, sliceSize - size) !== expected) {
      throw new Error(`${source.name} changed while it was being read`)
    }
  }
}

/** Calls `emit` after each pass, whose sums are then that range of the recovery slices with these exponents. */
export async function encode(
  job: Job,
  members: Member[],
  { sliceSize, exponents }: { sliceSize: number; exponents: number[] },
  emit: (pass: Pass) => Promise<void>,
): Promise<Checksums> {
  const slices = members.flatMap(({ sliceCount }, member) =>
    Array.from({ length: sliceCount }, (_, i): Slice => ({ member, offset: i * sliceSize, crc: 0 })),
  )
  const fileHashes = members.map(() => job.createMd5())
  const checksums = new Uint8Array(SLICE_CHECKSUM_BYTES * slices.length)
  const workspace = createWorkspace(job, job.memoryLimit, sliceSize, exponents.length, slices.length)
  const isOnePass = workspace.width === sliceSize

  async function readBatch(pass: Pass, first: number, regions: Uint8Array[]): Promise<void> {
    const batch = slices.slice(first, first + regions.length)
    for (const [i, slice] of batch.entries()) {
      const { source } = members[slice.member]
      await readInto(source, regions[i], slice.offset + pass.offset)
      slice.md5 ??= job.createMd5()
      slice.crc = job.crc32(regions[i], slice.crc)
      if (isOnePass) fileHashes[slice.member].update(regions[i].subarray(0, source.size - slice.offset))
      await job.advance(pass.width)
    }
    const hashes = batch.map((slice) => slice.md5 as Md5Hash)
    job.updateEach(hashes, regions)
    if (pass.offset + pass.width < sliceSize) return
    for (const [i, slice] of batch.entries()) {
      const at = SLICE_CHECKSUM_BYTES * (first + i)
      checksums.set(hashes[i].digest(), at)
      viewOf(checksums).setUint32(at + HASH_BYTES, slice.crc, true)
      slice.md5 = undefined
    }
  }

  const fileBytes = members.reduce((total, { source }) => total + source.size, 0)
  job.begin('creating', slices.length * sliceSize + (isOnePass ? 0 : fileBytes))
  const matrix = { exponents, logs: sliceLogs(slices.length) }
  for (const pass of passesOver(workspace, sliceSize)) {
    if (pass.offset) for (const sum of pass.sums) sum.fill(0)
    await addSlices(job, pass, matrix, (first, regions) => readBatch(pass, first, regions))
    await emit(pass)
  }
  if (!isOnePass)
    for (const [i, member] of members.entries()) await hashAgain(job, member, fileHashes[i], slices, sliceSize)
  return { files: fileHashes.map((hash) => hash.digest()), slices: checksums }
}
