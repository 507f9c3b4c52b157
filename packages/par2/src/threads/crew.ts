// Shares work between this thread and the job's workers.
import type { Job } from '../job.ts'
import { count, DONE, stepsOf, TAKEN, type Task, type Work } from './task.ts'

/** The threads of a call. */
export interface Crew {
  /**
   * Lets the workers begin. This thread is free, but until `finish` has resolved it must not change what the work reads
   * or touch what it writes. All of that must come from `job.allocate`.
   */
  start(work: Work): void
  /** Joins in, and resolves when all that was started is complete. On the way it reports `bytes` of progress. */
  finish(bytes?: number): Promise<void>
}

/** Work that takes fewer nanoseconds than this is not worth handing to one more worker. */
const MIN_SHARE = 2e6

function piecesTaken(task: Task): number {
  return Math.min(count(task, TAKEN, 0), task.work.pieces)
}

/** Calls `use` with a crew. If that fails, the workers stop after the pieces that they are on, and get no more tasks. */
export async function withCrew<Result>(job: Job, use: (crew: Crew) => Promise<Result>): Promise<Result> {
  // A worker is given one task at a time.
  const queues: Promise<unknown>[] = job.workers.map(() => Promise.resolve())
  let tasks: Task[] = []

  function start(work: Work): void {
    if (!work.pieces) return
    const task = { work, counters: new Int32Array(job.allocate(8).buffer) }
    tasks.push(task)
    for (const [i, worker] of job.workers.slice(0, Math.min(work.pieces, work.cost / MIN_SHARE)).entries()) {
      queues[i] = queues[i].then(() => piecesTaken(task) < work.pieces && worker(task))
      // A worker's failure is thrown by `finish`. It must not count as unhandled before that, or if the call ends early.
      queues[i].catch(() => {})
    }
  }

  async function finish(bytes: number = 0): Promise<void> {
    let reported = 0
    await job.advance()
    for (const task of tasks) {
      for (const _ of stepsOf(task, job)) {
        const last = tasks[tasks.length - 1]
        const done = Math.floor((bytes * count(last, DONE, 0)) / last.work.pieces)
        await job.advance(done - reported)
        reported = done
      }
    }
    await Promise.all(queues)
    if (tasks.some((task) => count(task, DONE, 0) < task.work.pieces)) {
      throw new Error('one of the workers resolved before its call of runPar2Task had finished')
    }
    tasks = []
    await job.advance(bytes - reported)
  }

  try {
    return await use({ start, finish })
  } finally {
    for (const task of tasks) count(task, TAKEN, task.work.pieces)
  }
}
