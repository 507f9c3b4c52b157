// Turns the code's matrix, whose entries are 2^(l·e) for a slice's logarithm l and an exponent e, into Hankel matrices.
// Bluestein, "A Linear Filtering Approach to the Computation of Discrete Fourier Transform".
//
// Take the slices with l = first + stride·j, and let q(x) = stride·x²/2 and g(x) = q(x) + first·x. Then
// l·e = g(j + e) - g(j) - q(e): a Hankel matrix, between one factor for each slice and one for each exponent.
// No l is a multiple of 3 or 5, so with a stride of 3 or 15 the transforms have fewer positions with no slice.
import type { Job } from '../../job.ts'
import { EXPONENTS } from '../../limits.ts'
import type { Shape } from '../costs.ts'
import type { CodeMatrix } from '../field.ts'
import { type Multiplier, prepareHankel, type Run, runsOf } from './hankel.ts'
import { par2Symbols } from './symbols.ts'

/** A half, modulo 65,535. */
const HALF = 32768

/** g(x), modulo 65,535. It stays below 2^53 for every x below 2^17. */
function chirp(stride: number, first: number, x: number): number {
  return (x * ((stride * HALF * x + first) % EXPONENTS)) % EXPONENTS
}

function exponentRuns({ stride, exponentRun }: Shape, exponents: number[]): Run[] {
  const { exp } = par2Symbols()
  return runsOf(exponents, 1, exponentRun, (index) => exp[EXPONENTS - chirp(stride, 0, exponents[index])])
}

function sliceRuns({ stride, sliceRun }: Shape, logs: number[], divisorLogs?: number[]): Run[] {
  const { exp } = par2Symbols()
  return runsOf(logs, stride, sliceRun, (index, first) => {
    const divisorLog = chirp(stride, first, (logs[index] - first) / stride) + (divisorLogs?.[index] ?? 0)
    return exp[EXPONENTS - (divisorLog % EXPONENTS)]
  })
}

function sequenceOf({ stride }: Shape, exponents: Run, slices: Run): (index: number) => number {
  const { exp } = par2Symbols()
  return (index): number => exp[chirp(stride, slices.first, exponents.first + index)]
}

/** Prepares a part of the code's matrix: its inputs are slices, and its targets are sums. */
export async function prepareChirp(job: Job, shape: Shape, { exponents, logs }: CodeMatrix): Promise<Multiplier> {
  const sequence = (rows: Run, columns: Run): ((index: number) => number) => sequenceOf(shape, rows, columns)
  const rows = exponentRuns(shape, exponents)
  await job.advance()
  return prepareHankel(job, shape, rows, sliceRuns(shape, logs), sequence)
}

/** Prepares the transpose of that matrix, with the row of each slice divided by 2 to the power of its `divisorLogs`. */
export function prepareTransposedChirp(
  job: Job,
  shape: Shape,
  { exponents, logs }: CodeMatrix,
  divisorLogs: number[],
): Promise<Multiplier> {
  const sequence = (rows: Run, columns: Run): ((index: number) => number) => sequenceOf(shape, columns, rows)
  return prepareHankel(job, shape, sliceRuns(shape, logs, divisorLogs), exponentRuns(shape, exponents), sequence)
}
