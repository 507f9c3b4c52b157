// Chooses recovery slices that determine the lost slices, and inverts their matrix. Any k consecutive exponents do,
// as they form a Vandermonde matrix. With gaps a few choices are singular, so rows are tried until the rank is k.
//
// The elimination is Gauss-Jordan, by halves, so that nearly all of its work is products of large matrices.
import { createRegionMultiplier16 } from '@x/galois'
import type { Job } from '../job.ts'
import { codeEntries, par2Field, setSymbol, symbolAt } from './field.ts'

interface Row {
  symbols: Uint8Array
  /** The row's place among those given. */
  index: number
  /** The column where this row has 1, and every row that it was reduced with has 0. */
  pivot: number
}

/** Rows are tried at least this many at a time, so that a long run of dependent ones stays quick. */
const MIN_CANDIDATES = 48
/** The rows changed between two pauses. */
const BAND_ROWS = 256
/** A matrix may always have this much, whatever the memory limit: enough for 2,048 lost slices. */
const MATRIX_ALLOWANCE = 2 ** 24

/** The memory that is left for slices once the inverse for `lost` of them is made. Throws if it cannot be made. */
export function memoryBesideMatrix({ memoryLimit }: Job, lost: number): number {
  const excess = Math.max(0, 4 * lost * lost - MATRIX_ALLOWANCE)
  if (excess < memoryLimit) return memoryLimit - excess
  const needed = Math.ceil((excess + MATRIX_ALLOWANCE) / 2 ** 20)
  throw new RangeError(`repairing ${lost} slices needs a memory limit of at least ${needed} MiB`)
}

/** Subtracts multiples of the `basis` from `rows`, so that they have 0 in all of its pivot columns. */
async function reduce(job: Job, rows: Row[], basis: Row[]): Promise<void> {
  const inputs = basis.map((row) => row.symbols)
  for (let first = 0; basis.length && first < rows.length; first += BAND_ROWS) {
    const targets = rows.slice(first, first + BAND_ROWS).map((row) => row.symbols)
    // Copied, because the product changes the symbols that they come from.
    const factors = targets.map((target) => Uint16Array.from(basis, ({ pivot }) => symbolAt(target, pivot)))
    const matrix = {
      rows: targets.length,
      columns: basis.length,
      entry: (i: number, j: number): number => factors[i][j],
    }
    createRegionMultiplier16(par2Field(), matrix).multiplyAddInPlace(targets, inputs)
    await job.advance()
  }
}

/** Scales a row so that the first symbol that is not 0 becomes 1. False if its first `columns` symbols are all 0. */
function normalise(row: Row, columns: number): boolean {
  const { symbols } = row
  while (row.pivot < columns && !symbolAt(symbols, row.pivot)) row.pivot++
  if (row.pivot === columns) return false
  const { expTable, logTable, inv } = par2Field()
  const logFactor = logTable[inv(symbolAt(symbols, row.pivot))]
  for (let i = 0; 2 * i < symbols.length; i++)
    setSymbol(symbols, i, expTable[logFactor + logTable[symbolAt(symbols, i)]])
  return true
}

/** The reduced `basis`, extended by those of `rows` that are independent of it and of each other. Changes both. */
async function extend(job: Job, basis: Row[], rows: Row[], columns: number): Promise<Row[]> {
  await reduce(job, rows, basis)
  const half = rows.length >> 1
  const added = half
    ? await extend(job, await extend(job, [], rows.slice(0, half), columns), rows.slice(half), columns)
    : rows.filter((row) => normalise(row, columns))
  await reduce(job, basis, added)
  return basis.concat(added)
}

/** Rows of the code's matrix, with room for `width` symbols in each. */
function codeRows(allocate: (bytes: number) => Uint8Array, exponents: number[], logs: number[], width: number): Row[] {
  const entry = codeEntries(exponents, logs)
  const bytes = allocate(2 * width * exponents.length)
  return exponents.map((_, index) => {
    const symbols = bytes.subarray(2 * width * index, 2 * width * (index + 1))
    for (let column = 0; column < logs.length; column++) setSymbol(symbols, column, entry(index, column))
    return { symbols, index, pivot: 0 }
  })
}

/**
 * Picks one of the `candidates`, which are sorted by exponent, for each lost slice, so that together they determine
 * them. `logs` has the logarithms of the lost slices' constants. Returns `undefined` if no choice does.
 */
export async function chooseRecovery<Slice extends { exponent: number }>(
  job: Job,
  candidates: Slice[],
  logs: number[],
): Promise<Slice[] | undefined> {
  const count = logs.length
  if (!count) return []
  const distinct = candidates.filter((slice, i) => slice.exponent !== candidates[i - 1]?.exponent)
  if (distinct.length < count) return undefined
  const run = distinct.findIndex((slice, i) => distinct[i + count - 1]?.exponent === slice.exponent + count - 1)
  if (run >= 0) return distinct.slice(run, run + count)

  memoryBesideMatrix(job, count)
  let basis: Row[] = []
  for (let next = 0; basis.length < count && next < distinct.length; ) {
    const exponents = distinct.slice(next, next + Math.max(MIN_CANDIDATES, count - basis.length)).map((s) => s.exponent)
    const rows = codeRows((bytes) => new Uint8Array(bytes), exponents, logs, count)
    for (const row of rows) row.index = next++
    basis = await extend(job, basis, rows, count)
  }
  return basis.length < count ? undefined : basis.map(({ index }) => distinct[index])
}

/** The rows of the inverse of the code's matrix for these exponents and slices. Does not check that it has one. */
export async function invert(job: Job, exponents: number[], logs: number[]): Promise<Uint8Array[]> {
  const count = logs.length
  const rows = codeRows(job.allocate, exponents, logs, 2 * count)
  for (const { symbols, index } of rows) setSymbol(symbols, count + index, 1)
  const reduced = await extend(job, [], rows, count)
  return reduced.sort((a, b) => a.pivot - b.pivot).map(({ symbols }) => symbols.subarray(2 * count))
}
