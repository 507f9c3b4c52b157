// Adds a matrix times some regions to other regions, on any number of threads. The work is cut into pieces, and each
// thread takes the next piece from a shared counter until none is left.
import { createRegionMultiplier16, type MatrixFormula, type RegionMultiplier } from '@x/galois'
import { checkObject } from '@x/guards'
import type { Job } from '../job.ts'
import type { Par2Task } from '../options.ts'
import { codeEntries, par2Field, symbolAt } from './field.ts'

/** Plain data, so that it can be posted to a worker. All regions have one length. */
export interface Product {
  /** A part of the code's own matrix, or rows of symbols. */
  matrix: { exponents: number[]; logs: number[] } | { rows: Uint8Array[] }
  targets: Uint8Array[]
  inputs: Uint8Array[]
}

interface Task extends Product {
  nextPiece: Int32Array
}

/** A piece is this many bytes of this many targets: what @x/galois takes into its window at once. */
const PIECE_BYTES = 2112
const PIECE_ROWS = 256
/** Less work than this, in bytes times rows, takes no longer than handing it to a worker. */
const MIN_SHARED_WORK = 2 ** 26

function piecesPerBand({ inputs }: Product): number {
  return Math.ceil(inputs[0].length / PIECE_BYTES)
}

function pieceCount(product: Product): number {
  return piecesPerBand(product) * Math.ceil(product.targets.length / PIECE_ROWS)
}

/** The rows of the matrix from `first` on that one piece needs. */
function bandOf({ matrix, targets, inputs }: Product, first: number): MatrixFormula {
  const size = { rows: Math.min(PIECE_ROWS, targets.length - first), columns: inputs.length }
  if ('rows' in matrix) return { ...size, entry: (row, column): number => symbolAt(matrix.rows[first + row], column) }
  return { ...size, entry: codeEntries(matrix.exponents.slice(first, first + size.rows), matrix.logs) }
}

/** Does one piece for each step of the iteration. */
function* takePieces(task: Task): Generator<void> {
  const perBand = piecesPerBand(task)
  const count = pieceCount(task)
  // `Atomics` is missing from some runtimes that have no shared memory.
  const take = (): number => (typeof Atomics === 'object' ? Atomics.add(task.nextPiece, 0, 1) : task.nextPiece[0]++)
  let band: { first: number; multiplier: RegionMultiplier } | undefined
  for (let piece = take(); piece < count; piece = take()) {
    const first = PIECE_ROWS * Math.floor(piece / perBand)
    if (band?.first !== first) band = { first, multiplier: createRegionMultiplier16(par2Field(), bandOf(task, first)) }
    const start = PIECE_BYTES * (piece % perBand)
    const cut = (region: Uint8Array): Uint8Array => region.subarray(start, start + PIECE_BYTES)
    band.multiplier.multiplyAddInPlace(task.targets.slice(first, first + PIECE_ROWS).map(cut), task.inputs.map(cut))
    yield
  }
}

/**
 * Does a worker's share of a call's arithmetic. Call it in the worker with each task that one of the `workers`
 * functions posts, and then reply. It changes the task's shared memory, and does not check that the task is genuine.
 *
 * @param task - As it was posted.
 * @throws A `TypeError` if `task` is not an object.
 */
export function runPar2Task(task: Par2Task): void {
  checkObject('task', task)
  for (const _ of takePieces(task as Task));
}

/**
 * Starts a product on the job's workers, and returns a function that joins in and resolves when it is complete.
 * Until then this thread is free, but must not touch the targets or change the inputs. All regions, and any rows, come
 * from `job.allocate`.
 */
export function startProduct(job: Job, product: Product): () => Promise<void> {
  const { targets, inputs } = product
  if (!targets.length || !inputs.length) return job.advance
  const task: Task = { ...product, nextPiece: new Int32Array(job.allocate(4).buffer) }
  const isLarge = targets.length * inputs.length * inputs[0].length >= MIN_SHARED_WORK
  const helping = Promise.all(job.workers.slice(0, isLarge ? pieceCount(task) : 0).map((worker) => worker(task)))
  // A worker's failure is thrown below. It must not count as unhandled before that, or if the call ends early.
  helping.catch(() => {})
  return async (): Promise<void> => {
    for (const _ of takePieces(task)) await job.advance()
    await helping
  }
}
