// Separates k lost slices from their sums S for consecutive exponents from e, with no k × k matrix. With the locator L,
//
//   W(u) = the sum over i of L(i + u + 1) · S(e + i)
//   the slice whose constant is c = (the sum over u of W(u) · c^u) / (c^e · L'(c))
//
// The first is a Hankel product, and the second is the encoder transposed. Forney, "On Decoding BCH Codes".
import { range } from '@x/support/arrays'
import { clear } from '../chunks.ts'
import { cheapestShape, FFT_START_COST, type Shape, sideOf } from '../coding/costs.ts'
import { invert } from '../coding/elimination.ts'
import { prepareTransposedChirp } from '../coding/fft/chirp.ts'
import { type Multiplier, prepareHankel, type Run, runsOf } from '../coding/fft/hankel.ts'
import { par2Symbols } from '../coding/fft/symbols.ts'
import { type ExponentRange, equationShift, gapEntries, locatorOf } from '../coding/locator.ts'
import { matrixProduct } from '../coding/matrix.ts'
import type { Pass } from '../coding/passes.ts'
import { listOf, partOf, type Regions, regionAt } from '../coding/regions.ts'
import type { Job } from '../job.ts'
import { EXPONENTS } from '../limits.ts'
import type { Crew } from '../threads/crew.ts'
import type { Work } from '../threads/task.ts'

/** Turns the sums of a pass into its bytes of the lost slices, somewhere in the pass's memory. It uses up the rest. */
export type Solver = (pass: Pass) => Promise<Regions>

/** What is lost, and what it is found from. */
export interface Problem {
  logs: number[]
  exponents: ExponentRange
  /** One for each gap. */
  equations: number[]
  /** The bytes of each slice in a pass. */
  width: number
}

function hankelShape(rows: number[], columns: number, width: number): Shape {
  return cheapestShape(sideOf(rows), { count: columns, span: columns }, width, 1)
}

function chirpShape(logs: number[], width: number): Shape {
  return cheapestShape({ count: logs.length, span: logs.length }, sideOf(logs), width)
}

/** About how many nanoseconds the formula takes, for exponents with no gaps. */
export function forneyCost(logs: number[], width: number): number {
  return FFT_START_COST + hankelShape(range(0, logs.length), logs.length, width).cost + chirpShape(logs, width).cost
}

/** Prepares these `rows` of the matrix that has the locator's coefficient i + j + `shift` in row i and column j. */
function prepareLocatorProduct(
  job: Job,
  locator: Uint16Array,
  { rows, columns, shift, width }: { rows: number[]; columns: number; shift: number; width: number },
): Promise<Multiplier> {
  const { toSymbol } = par2Symbols()
  const shape = hankelShape(rows, columns, width)
  const rowRuns = runsOf(rows, 1, shape.exponentRun, () => 1)
  const columnRuns = runsOf(range(0, columns), 1, shape.sliceRun, () => 1)
  function sequenceOf(rowRun: Run, columnRun: Run): (index: number) => number {
    return (index): number => toSymbol(1, locator[rowRun.first + columnRun.first + shift + index] ?? 0)
  }
  return prepareHankel(job, shape, rowRuns, columnRuns, sequenceOf)
}

function run(crew: Crew, work: Work): Promise<void> {
  crew.start(work)
  return crew.finish()
}

/** Whatever the gaps hold, the equations come to their matrix times what is wrong with it. Its inverse corrects that. */
async function prepareGapFilling(
  job: Job,
  crew: Crew,
  locator: Uint16Array,
  { exponents, equations, width }: Problem,
): Promise<(pass: Pass) => Promise<void>> {
  const entry = gapEntries(locator, exponents)
  const rows = await invert(job, (row, gap) => entry(equations[row], gap), equations.length)
  const shift = equationShift(locator, exponents)
  const toResidues = await prepareLocatorProduct(job, locator, {
    rows: equations,
    columns: exponents.length,
    shift,
    width,
  })
  return async ({ sums, spare }: Pass): Promise<void> => {
    const residues = partOf(spare, 0, equations.length)
    const gaps = exponents.gaps.map((position) => regionAt(sums, position))
    await clear(job, residues)
    await run(crew, toResidues(residues, sums))
    await run(crew, matrixProduct({ rows }, gaps, listOf(residues)))
  }
}

/** A solver for passes with a sum for every position in the range, and k spare regions. Gaps may hold anything. */
export async function createForneySolver(job: Job, crew: Crew, problem: Problem): Promise<Solver> {
  const { logs, equations, width } = problem
  const lost = logs.length
  const powers = range(0, lost)
  const { coefficients: locator, derivativeLogs } = await locatorOf(job, logs)
  const fillGaps = equations.length ? await prepareGapFilling(job, crew, locator, problem) : undefined
  const toEvaluator = await prepareLocatorProduct(job, locator, { rows: powers, columns: lost, shift: 1, width })
  const divisorLogs = logs.map((log, i) => (log * problem.exponents.first + derivativeLogs[i]) % EXPONENTS)
  const toSlices = await prepareTransposedChirp(job, chirpShape(logs, width), { exponents: powers, logs }, divisorLogs)
  return async (pass: Pass): Promise<Regions> => {
    await fillGaps?.(pass)
    const sums = partOf(pass.sums, 0, lost)
    const evaluator = partOf(pass.spare, 0, lost)
    await clear(job, evaluator)
    await run(crew, toEvaluator(evaluator, sums))
    await clear(job, sums)
    await run(crew, toSlices(sums, evaluator))
    return sums
  }
}
