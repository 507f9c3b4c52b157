// Work is cut into pieces, and each thread takes the next piece from a shared counter until none is left.
import { checkObject } from '@x/guards'
import { type HankelProduct, multiplyHankel } from '../coding/fft/hankel.ts'
import { type MatrixProduct, multiplyMatrix } from '../coding/matrix.ts'
import { type Hashes, hashSlices, type SliceHashing } from '../hashes/slices.ts'
import { hashWhole, type WholeHashing } from '../hashes/whole.ts'
import type { Par2Task } from '../options.ts'

/** Plain data, so that it can be posted to a worker. Each kind has its number of `pieces`, and its `cost` in ns. */
export type Work = MatrixProduct | HankelProduct | SliceHashing | WholeHashing

/** Work that has been started. */
export interface Task {
  work: Work
  /** How many pieces have been asked for, and how many have been done. */
  counters: Int32Array
}

export const TAKEN = 0
export const DONE = 1

/** Adds to one of the task's counters, and returns what it was before. */
export function count({ counters }: Task, counter: number, amount: number): number {
  // `Atomics` is missing from some runtimes that have no shared memory.
  if (typeof Atomics === 'object') return Atomics.add(counters, counter, amount)
  counters[counter] += amount
  return counters[counter] - amount
}

function* takePieces(task: Task): Generator<number> {
  for (let piece = count(task, TAKEN, 1); piece < task.work.pieces; piece = count(task, TAKEN, 1)) {
    yield piece
    count(task, DONE, 1)
  }
}

/** Does pieces until none is left, and yields every few milliseconds. */
export function stepsOf(task: Task, hashes?: Hashes): Generator<void> {
  const { work } = task
  if (work.kind === 'matrix') return multiplyMatrix(work, takePieces(task))
  if (work.kind === 'hankel') return multiplyHankel(work, takePieces(task))
  if (work.kind === 'whole') return hashWhole(work, takePieces(task))
  return hashSlices(work, takePieces(task), hashes)
}

/**
 * Does a worker's share of a call's arithmetic and checksums. Call it in the worker with each task that one of the
 * `workers` functions posts, and then reply. It changes the task's shared memory, and does not check that the task is
 * genuine.
 *
 * @param task - As it was posted.
 * @throws A `TypeError` if `task` is not an object.
 */
export function runPar2Task(task: Par2Task): void {
  checkObject('task', task)
  for (const _ of stepsOf(task as Task));
}
