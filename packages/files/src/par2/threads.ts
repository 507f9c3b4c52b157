import { Worker } from 'node:worker_threads'
import { type Par2Task, runPar2Task } from '@x/par2'
import type { Call } from '../call.ts'
import { hasCode } from '../problems.ts'

/** A worker thread that starts when it is first needed. */
export interface Thread {
  /** Starts it now, so that it is ready for its first task. */
  start(): void
  /** Resolves when the thread has done its share of the task. One task at a time. */
  run(task: Par2Task): Promise<void>
}

/** A thread that never keeps the process alive while it is idle, and ends with the call. */
export function createThread(call: Call): Thread {
  let worker: Worker | undefined
  let failure: unknown
  let waiting: { resolve(): void; reject(error: unknown): void } | undefined

  function fail(error: unknown): void {
    failure ??= error
    waiting?.reject(failure)
  }

  function start(): Worker {
    call.signal.throwIfAborted()
    if (worker) return worker
    // The program's own flags, such as --input-type, may not be valid for a worker.
    const started = new Worker(new URL('./par2-worker.js', import.meta.url), { execArgv: [] })
    started.on('message', () => {
      started.unref()
      waiting?.resolve()
    })
    started.on('error', fail).on('exit', () => fail(new Error('a worker thread stopped; try again with one thread')))
    started.unref()
    call.cleanUps.add(() => void started.terminate())
    worker = started
    return started
  }

  const post = (task: Par2Task): Promise<void> =>
    new Promise((resolve, reject) => {
      if (failure) throw failure
      waiting = { resolve, reject }
      start().ref()
      start().postMessage(task)
    })

  return {
    start,
    run: (task): Promise<void> =>
      post(task).catch((error: unknown) => {
        // A bundler leaves the worker's file behind. The task was not begun, so this thread can do it.
        if (!hasCode(error, 'MODULE_NOT_FOUND', 'ERR_MODULE_NOT_FOUND')) throw error
        runPar2Task(task)
      }),
  }
}
