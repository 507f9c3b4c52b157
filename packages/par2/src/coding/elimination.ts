// Finds independent rows of a matrix, and inverts one. The elimination is Gauss-Jordan, by halves, so that nearly all of
// its work is products of large matrices.
import { range } from '@x/support/arrays'
import type { Job } from '../job.ts'
import { type Entries, par2Field, setSymbol, symbolAt } from './field.ts'
import { matrixProduct, multiplyMatrix } from './matrix.ts'

interface Row {
  symbols: Uint8Array
  /** The row's place among those given. */
  index: number
  /** The column where this row has 1, and every row that it was reduced with has 0. */
  pivot: number
}

/** Rows are tried at least this many at a time, so that a long run of dependent ones stays quick. */
const MIN_CANDIDATES = 48
/** The rows whose factors are copied at once. */
const BAND_ROWS = 256

/** The memory that `invert` needs. `independentRows` needs about half as much. */
export function bytesToInvert(size: number): number {
  return 4 * size * size
}

/** Subtracts multiples of the `basis` from `rows`, so that they have 0 in all of its pivot columns. */
async function reduce(job: Job, rows: Row[], basis: Row[]): Promise<void> {
  const inputs = basis.map((row) => row.symbols)
  function factorsOf(target: Uint8Array): Uint8Array {
    const factors = new Uint8Array(2 * basis.length)
    for (let i = 0; i < basis.length; i++) setSymbol(factors, i, symbolAt(target, basis[i].pivot))
    return factors
  }
  for (let first = 0; basis.length && first < rows.length; first += BAND_ROWS) {
    const targets = rows.slice(first, first + BAND_ROWS).map((row) => row.symbols)
    // Copied, because the product changes the symbols that they come from.
    const product = matrixProduct({ rows: targets.map(factorsOf) }, targets, inputs)
    for (const _ of multiplyMatrix(product, range(0, product.pieces))) await job.advance()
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

/** The rows with these `indices`, which share `bytes` equally. */
async function rowsOf(job: Job, entry: Entries, indices: number[], columns: number, bytes: Uint8Array): Promise<Row[]> {
  const width = bytes.length / indices.length
  const rows = indices.map((index, i) => ({ symbols: bytes.subarray(i * width, (i + 1) * width), index, pivot: 0 }))
  for (const { symbols, index } of rows) {
    for (let column = 0; column < columns; column++) setSymbol(symbols, column, entry(index, column))
    await job.advance()
  }
  return rows
}

/** The ascending indices of as many independent rows as there are columns, or `undefined` if there are too few. */
export async function independentRows(
  job: Job,
  entry: Entries,
  rows: number,
  columns: number,
): Promise<number[] | undefined> {
  let basis: Row[] = []
  for (let next = 0; basis.length < columns && next < rows; ) {
    const indices = range(next, Math.min(rows, next + Math.max(MIN_CANDIDATES, columns - basis.length)))
    const candidates = await rowsOf(job, entry, indices, columns, new Uint8Array(2 * columns * indices.length))
    basis = await extend(job, basis, candidates, columns)
    next += indices.length
  }
  return basis.length < columns ? undefined : basis.map(({ index }) => index).sort((a, b) => a - b)
}

/** The rows of the inverse of a square matrix, in memory that the workers can see. Does not check that it has one. */
export async function invert(job: Job, entry: Entries, size: number): Promise<Uint8Array[]> {
  const rows = await rowsOf(job, entry, range(0, size), size, job.allocate(bytesToInvert(size)))
  for (const { symbols, index } of rows) setSymbol(symbols, size + index, 1)
  const reduced = await extend(job, [], rows, size)
  return reduced.sort((a, b) => a.pivot - b.pivot).map(({ symbols }) => symbols.subarray(2 * size))
}
