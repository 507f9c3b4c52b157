// Reads the files of a new set, computing their checksums and the recovery slices together.
import { range } from '@x/support/arrays'
import { clear, readAndHash } from '../chunks.ts'
import { sliceLogs } from '../coding/field.ts'
import { bytesFor, createEncoder, type Pass, passesOver } from '../coding/passes.ts'
import { planPasses } from '../coding/plan.ts'
import { listOf } from '../coding/regions.ts'
import { expectInOrder } from '../files.ts'
import type { Job } from '../job.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { Crew } from '../threads/crew.ts'
import { hashBySecondReading, hashFromBatches, type Slice } from './file-hashes.ts'
import type { Checksums, Member } from './members.ts'

function slicesOf({ source, sliceCount }: Member, file: number, sliceSize: number): Slice[] {
  return range(0, sliceCount).map((i) => {
    const offset = i * sliceSize
    return { source, offset, size: Math.min(sliceSize, source.size - offset), file }
  })
}

/** Calls `emit` after each pass, whose sums are then that range of the recovery slices. The exponents must ascend. */
export async function encode(
  job: Job,
  crew: Crew,
  { members, sliceSize, exponents }: { members: Member[]; sliceSize: number; exponents: number[] },
  emit: (pass: Pass) => Promise<void>,
): Promise<Checksums> {
  const slices = members.flatMap((member, i) => slicesOf(member, i, sliceSize))
  await job.advance()
  const checksums = job.allocate(SLICE_CHECKSUM_BYTES * slices.length)
  const matrix = { exponents, logs: sliceLogs(slices.length) }
  const rows = { sumRows: exponents.length, spareRows: 0 }
  const plan = planPasses({ matrix, sliceSize, memory: job.memoryLimit, ...rows, readsAgain: true })
  await job.advance()
  const addSlices = createEncoder(job, crew, plan, matrix)
  const fileHasher =
    plan.width < sliceSize
      ? hashBySecondReading(job, slices, sliceSize, members.length)
      : hashFromBatches(job, crew, members.length)

  expectInOrder(members.map(({ source }) => source))
  job.begin('creating', slices.length * sliceSize + fileHasher.progressBytes)
  for (const pass of passesOver(plan, sliceSize, job.allocate(bytesFor(plan)))) {
    if (pass.offset) await clear(job, pass.sums)
    await addSlices(pass, async (first, end, regions) => {
      const batch = slices.slice(first, end)
      const own = checksums.subarray(SLICE_CHECKSUM_BYTES * first)
      await readAndHash(job, crew, batch, { slices: regions, offset: pass.offset, sliceSize, checksums: own })
      return fileHasher.takeBatch(batch, regions)
    })
    await emit(pass)
  }
  const digests = await fileHasher.finish(checksums)
  return { files: listOf({ bytes: digests, width: HASH_BYTES }), slices: checksums }
}
