import { Worker } from 'node:worker_threads'
import type { Par2Task } from '@x/par2'

/** A worker thread that starts when it is first needed. */
export interface Thread {
  /** Starts it now, so that it is ready for its first task. */
  start(): void
  /** Resolves when the thread has done its share of the task. One task at a time. */
  run(task: Par2Task): Promise<void>
}

/** A thread that never keeps the process alive while it is idle. */
export function createThread(): Thread {
  let worker: Worker | undefined
  let failure: unknown
  let waiting: { resolve(): void; reject(error: unknown): void } | undefined

  function fail(error: unknown): void {
    failure ??= error
    waiting?.reject(failure)
  }

  function start(): Worker {
    if (worker) return worker
    const started = new Worker(new URL('./par2-worker.js', import.meta.url))
    started.on('message', () => {
      started.unref()
      waiting?.resolve()
    })
    started.on('error', fail).on('exit', () => fail(new Error('a worker thread stopped; try again with -t1')))
    started.unref()
    worker = started
    return started
  }

  return {
    start,
    run: (task: Par2Task): Promise<void> =>
      new Promise((resolve, reject) => {
        if (failure) throw failure
        waiting = { resolve, reject }
        start().ref()
        start().postMessage(task)
      }),
  }
}
