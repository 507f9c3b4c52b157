// Computes lost slices. Taking the slices at hand out of the recovery slices leaves sums of the lost ones alone, and
// the inverse of their part of the matrix separates those.
import { range } from '@x/support/arrays'
import { sliceLogs } from '../coding/field.ts'
import { addSlices, createWorkspace, passesOver } from '../coding/passes.ts'
import { startProduct } from '../coding/product.ts'
import { invert, memoryBesideMatrix } from '../coding/solve.ts'
import { readInto } from '../files.ts'
import type { Job } from '../job.ts'
import type { RecoverySlice } from '../packets/collect.ts'
import type { Location } from '../verify/inventory.ts'
import type { Diagnosis } from '../verify/verify.ts'

/** Takes the bytes from `offset` of a lost slice, which last until it has finished. */
export type Emit = (slice: number, offset: number, bytes: Uint8Array) => Promise<void>

/** Returns a function that computes every lost slice from the recovery slices that it is given. */
export function createDecoder(job: Job, diagnosis: Diagnosis): (chosen: RecoverySlice[], emit: Emit) => Promise<void> {
  const { inventory, lost, lostLogs } = diagnosis
  const { sliceSize, sliceCount } = diagnosis.report
  const allLogs = sliceLogs(sliceCount)
  const present = range(0, sliceCount).filter((slice) => inventory.slices[slice].location)
  const logs = present.map((slice) => allLogs[slice])
  const workspace = createWorkspace(job, memoryBesideMatrix(job, lost.length), sliceSize, lost.length, sliceCount)

  async function read(locations: Location[], from: number, regions: Uint8Array[]): Promise<void> {
    for (const [i, { source, offset, size }] of locations.entries()) {
      await readInto(source, regions[i], offset + from, offset + size)
      await job.advance(regions[i].length)
    }
  }

  return async (chosen: RecoverySlice[], emit: Emit): Promise<void> => {
    const exponents = chosen.map((slice) => slice.exponent)
    const inverse = await invert(job, exponents, lostLogs)
    for (const pass of passesOver(workspace, sliceSize)) {
      await read(chosen, pass.offset, pass.sums)
      await addSlices(job, pass, { exponents, logs }, (first, regions) => {
        const slices = present.slice(first, first + regions.length)
        return read(
          slices.map((slice) => inventory.slices[slice].location as Location),
          pass.offset,
          regions,
        )
      })
      const free = pass.batches.flat()
      for (let first = 0; first < lost.length; first += free.length) {
        const rows = inverse.slice(first, first + free.length)
        const targets = free.slice(0, rows.length).map((region) => region.fill(0))
        await startProduct(job, { matrix: { rows }, targets, inputs: pass.sums })()
        for (const [i, target] of targets.entries()) {
          await emit(lost[first + i], pass.offset, target)
          await job.advance(pass.width)
        }
      }
    }
  }
}
