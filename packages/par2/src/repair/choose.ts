// Chooses recovery slices that determine the k lost slices. Any k consecutive exponents do, as they form a Vandermonde
// matrix. With gaps a few choices are singular, which takes a matrix to find out: one with a column for each gap, or
// one with a column for each lost slice, whichever is smaller.
import { bytesToInvert, independentRows } from '../coding/elimination.ts'
import { codeEntries } from '../coding/field.ts'
import { gapEntries, locatorOf, rangeOf } from '../coding/locator.ts'
import type { Job } from '../job.ts'
import type { RecoverySlice } from '../packets/collect.ts'

/** Recovery slices that determine the lost slices, within the job's memory limit. */
export interface Choice {
  /** By ascending exponent. There may be more than k if there are `equations`. */
  slices: RecoverySlice[]
  /** If Forney's formula can be used: for each gap among the exponents, one of the locator's equations to fill it. */
  equations?: number[]
}

/** A matrix that is needed does not fit the memory limit. */
export interface MatrixTooLarge {
  /** A limit that it would fit. */
  neededMiB: number
}

/** A matrix may always have this much, whatever the memory limit: enough for 2,048 columns. */
const MATRIX_ALLOWANCE = 2 ** 24
/** After a singular choice, this many spare slices are added to it, and then this many times as many. */
const WIDENING = 8

/** The memory that is left for slices beside the inverse of a matrix of this size. It may be negative. */
export function memoryBesideMatrix({ memoryLimit }: Job, size: number): number {
  return memoryLimit - Math.max(0, bytesToInvert(size) - MATRIX_ALLOWANCE)
}

function tooLarge(size: number): MatrixTooLarge {
  return { neededMiB: Math.ceil(bytesToInvert(size) / 2 ** 20) }
}

/** The `count` neighbours whose exponents have the fewest gaps. */
function closest(slices: RecoverySlice[], count: number): RecoverySlice[] {
  const spanFrom = (first: number): number => slices[first + count - 1].exponent - slices[first].exponent
  let best = 0
  for (let first = 1; first + count <= slices.length; first++) if (spanFrom(first) < spanFrom(best)) best = first
  return slices.slice(best, best + count)
}

/** The exponent of each slice. */
export function exponentsOf(slices: RecoverySlice[]): number[] {
  return slices.map((slice) => slice.exponent)
}

/**
 * Picks from the `candidates`, which are sorted by exponent, for the lost slices whose constants have these `logs`.
 * Returns `undefined` if no choice determines them.
 */
export async function chooseRecovery(
  job: Job,
  candidates: RecoverySlice[],
  logs: number[],
): Promise<Choice | MatrixTooLarge | undefined> {
  const lost = logs.length
  if (!lost) return { slices: [] }
  const distinct = candidates.filter((slice, i) => slice.exponent !== candidates[i - 1]?.exponent)
  if (distinct.length < lost) return undefined

  let locator: Uint16Array | undefined
  for (let spare = 0; ; spare = WIDENING * (spare || 1)) {
    const slices = closest(distinct, Math.min(lost + spare, distinct.length))
    const exponents = rangeOf(exponentsOf(slices))
    const gaps = exponents.gaps.length
    if (!gaps) return { slices, equations: [] }
    if (gaps >= lost) break
    if (memoryBesideMatrix(job, gaps) <= 0) return tooLarge(gaps)
    locator ??= (await locatorOf(job, logs)).coefficients
    const equations = await independentRows(job, gapEntries(locator, exponents), exponents.length - lost, gaps)
    if (equations) return { slices, equations }
    if (slices.length === distinct.length) return undefined
  }

  if (memoryBesideMatrix(job, lost) <= 0) return tooLarge(lost)
  const rows = await independentRows(
    job,
    codeEntries({ exponents: exponentsOf(distinct), logs }),
    distinct.length,
    lost,
  )
  return rows && { slices: rows.map((row) => distinct[row]) }
}
