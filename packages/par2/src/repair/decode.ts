// Computes lost slices. Taking the slices at hand out of the recovery slices leaves sums of the lost ones alone. Forney's
// formula separates those, or else the inverse of their part of the matrix does.
import { range } from '@x/support/arrays'
import { type Chore, clear, forEachChunk, readSlices } from '../chunks.ts'
import { matrixCost } from '../coding/costs.ts'
import { invert } from '../coding/elimination.ts'
import { type CodeMatrix, codeEntries, sliceLogs } from '../coding/field.ts'
import { rangeOf } from '../coding/locator.ts'
import { matrixProduct } from '../coding/matrix.ts'
import { bytesFor, createEncoder, type Pass, passesOver } from '../coding/passes.ts'
import { planPasses } from '../coding/plan.ts'
import { listOf, partOf, type Regions, regionAt } from '../coding/regions.ts'
import { expectInOrder } from '../files.ts'
import type { Job } from '../job.ts'
import type { Crew } from '../threads/crew.ts'
import type { Location } from '../verify/inventory.ts'
import type { Diagnosis } from '../verify/verify.ts'
import { type Choice, exponentsOf, memoryBesideMatrix } from './choose.ts'
import { createForneySolver, forneyCost, type Solver } from './forney.ts'

/** Takes the bytes from `offset` of a lost slice, which last until it has finished. */
export type Emit = (slice: number, offset: number, bytes: Uint8Array) => Promise<void>

/** Computes every lost slice from a choice of recovery slices. */
export type Decoder = (choice: Choice, emit: Emit) => Promise<void>

/** One of the two ways to separate the sums. */
interface Method {
  /** Those of the sums, which ascend. */
  exponents: number[]
  /** The size of the matrix that it inverts. */
  matrixSize: number
  prepare(width: number): Promise<Solver>
}

async function createMatrixSolver(job: Job, crew: Crew, matrix: CodeMatrix): Promise<Solver> {
  const rows = await invert(job, codeEntries(matrix), matrix.logs.length)
  return async ({ sums, spare }: Pass): Promise<Regions> => {
    const slices = partOf(spare, 0, rows.length)
    await clear(job, slices)
    crew.start(matrixProduct({ rows }, listOf(slices), listOf(sums)))
    await crew.finish()
    return slices
  }
}

function isMatrixQuicker(job: Job, logs: number[], sliceSize: number): boolean {
  const lost = logs.length
  // Inverting takes about as long as a product with slices as long as the rows that it works on.
  const cost = matrixCost(lost, lost, sliceSize + 4 * lost)
  return memoryBesideMatrix(job, lost) === job.memoryLimit && cost < forneyCost(logs, sliceSize)
}

function methodFor(job: Job, crew: Crew, { slices, equations }: Choice, logs: number[], sliceSize: number): Method {
  const chosen = exponentsOf(slices)
  if (!equations || (slices.length === logs.length && isMatrixQuicker(job, logs, sliceSize))) {
    const prepare = (): Promise<Solver> => createMatrixSolver(job, crew, { exponents: chosen, logs })
    return { exponents: chosen, matrixSize: logs.length, prepare }
  }
  const exponents = rangeOf(chosen)
  return {
    exponents: range(exponents.first, exponents.first + exponents.length),
    matrixSize: equations.length,
    prepare: (width): Promise<Solver> => createForneySolver(job, crew, { logs, exponents, equations, width }),
  }
}

/** A decoder that gets on with `chore` while the workers multiply. It does not finish the chore. */
export function createDecoder(job: Job, crew: Crew, diagnosis: Diagnosis, chore: Chore): Decoder {
  const { inventory, lost, lostLogs } = diagnosis
  const { sliceSize, sliceCount } = diagnosis.report
  const logs = sliceLogs(sliceCount).filter((_, slice) => inventory.slices[slice].location)
  const locations = inventory.slices.flatMap(({ location }): Location[] => (location ? [location] : []))
  expectInOrder(locations.map(({ source }) => source))

  return async (choice: Choice, emit: Emit): Promise<void> => {
    const { exponents, matrixSize, prepare } = methodFor(job, crew, choice, lostLogs, sliceSize)
    const matrix = { exponents, logs }
    const memory = memoryBesideMatrix(job, matrixSize)
    const rows = { sumRows: exponents.length, spareRows: lost.length }
    const plan = planPasses({ matrix, sliceSize, memory, ...rows, readsAgain: false })
    const addSlices = createEncoder(job, crew, plan, matrix)
    const solve = await prepare(plan.width)
    for (const pass of passesOver(plan, sliceSize, job.workspace(bytesFor(plan)))) {
      let row = 0
      for (const slice of choice.slices) {
        row = exponents.indexOf(slice.exponent, row)
        await readSlices(job, [slice], pass.offset, partOf(pass.sums, row, row + 1))
        await job.advance(pass.sums.width)
      }
      await addSlices(pass, async (first, end, regions) => {
        await readSlices(job, locations.slice(first, end), pass.offset, regions)
        return (): Promise<void> => chore.proceed(regions.bytes.length)
      })
      const solved = await solve(pass)
      for (const [i, slice] of lost.entries()) {
        await forEachChunk(job, regionAt(solved, i), (chunk, at) => emit(slice, pass.offset + at, chunk))
        await job.advance(solved.width)
      }
    }
  }
}
