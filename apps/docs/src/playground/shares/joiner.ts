import type { Job, Reply } from './worker.ts'

/** A worker that holds one file. */
export interface Joiner {
  /** Starts the job, or keeps it until the worker is free. Only the latest job is answered. */
  ask(job: Job): void
  stop(): void
}

/** Hands `bytes` over to a new worker, after which they cannot be used here. */
export function startJoiner(bytes: ArrayBuffer, onReply: (reply: Reply) => void): Joiner {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  let isBusy = false
  let waiting: Job | undefined

  function ask(job: Job): void {
    waiting = isBusy ? job : undefined
    if (!isBusy) worker.postMessage(job)
    isBusy = true
  }

  function finish(reply: Reply): void {
    isBusy = false
    if (waiting) ask(waiting)
    else onReply(reply)
  }

  worker.onmessage = ({ data }: MessageEvent<Reply>): void => finish(data)
  worker.onerror = ({ message }: ErrorEvent): void => {
    const detail = message || 'Its script could not be loaded. Reload the page.'
    finish({ verdict: { tone: 'refused', title: 'The worker failed', detail }, states: [] })
  }
  worker.postMessage(bytes, [bytes])
  return { ask, stop: (): void => worker.terminate() }
}
