// Runs slices through the code's matrix, a batch at a time, as a plan says.
import type { Job } from '../job.ts'
import type { Crew } from '../threads/crew.ts'
import type { Work } from '../threads/task.ts'
import { prepareChirp } from './fft/chirp.ts'
import type { Multiplier } from './fft/hankel.ts'
import type { CodeMatrix } from './field.ts'
import { matrixProduct } from './matrix.ts'
import type { Plan } from './plan.ts'
import { listOf, partOf, type Regions } from './regions.ts'

/** One range of bytes of every slice, and the memory for it, which may hold anything at first. */
export interface Pass {
  offset: number
  sums: Regions
  spare: Regions
}

/**
 * Fills the regions with the pass's bytes of the slices in the matrix's columns from `first` to before `end`. It returns
 * the work that this thread does while the workers multiply, which must not change the regions.
 */
export type BatchReader = (first: number, end: number, regions: Regions) => Promise<() => Promise<void>>

/** Adds the terms of all the slices to the pass's sums, and reports their bytes as progress. Overwrites `pass.spare`. */
export type Encoder = (pass: Pass, read: BatchReader) => Promise<void>

/** The bytes of memory that a plan's passes need. */
export function bytesFor({ width, sumRows, spareRows }: Plan): number {
  return width * (sumRows + spareRows)
}

/** The passes that cover a slice. They all use `memory`. */
export function* passesOver(plan: Plan, sliceSize: number, memory: Uint8Array): Generator<Pass> {
  const { sumRows, spareRows } = plan
  for (let offset = 0; offset < sliceSize; offset += plan.width) {
    const all = { bytes: memory, width: Math.min(plan.width, sliceSize - offset) }
    yield { offset, sums: partOf(all, 0, sumRows), spare: partOf(all, sumRows, sumRows + spareRows) }
  }
}

/** The exponents and the logarithms of `matrix` must ascend. */
export function createEncoder(job: Job, crew: Crew, { batch, shape }: Plan, { exponents, logs }: CodeMatrix): Encoder {
  const multipliers = new Map<number, Multiplier<Work>>()

  async function prepare(matrix: CodeMatrix): Promise<Multiplier<Work>> {
    if (shape) return prepareChirp(job, shape, matrix)
    return (sums, slices): Work => matrixProduct(matrix, listOf(sums), listOf(slices))
  }

  return async ({ sums, spare }: Pass, read: BatchReader): Promise<void> => {
    for (let first = 0, end = 0; first < logs.length; first = end) {
      while (end - first < batch.count && logs[end] < logs[first] + batch.span) end++
      const slices = partOf(spare, 0, end - first)
      const meanwhile = await read(first, end, slices)
      const multiplier = multipliers.get(first) ?? (await prepare({ exponents, logs: logs.slice(first, end) }))
      multipliers.set(first, multiplier)
      crew.start(multiplier(sums, slices))
      await meanwhile()
      await crew.finish(slices.bytes.length)
    }
  }
}
