import type { ShardCounts, StreamOptions } from '@x/fec'
import type { Job, Reply } from './worker.ts'

/** The shares of `file`, made off the main thread. Rejects with the worker's error, or the signal's reason. */
export function splitInWorker(file: Blob, options: ShardCounts & StreamOptions): Promise<Blob[]> {
  const { dataShards, parityShards, signal, onProgress } = options
  if (signal?.aborted) return Promise.reject(signal.reason)
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })

  return new Promise<Blob[]>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { once: true })
    worker.onerror = (): void => reject(new Error('The worker could not run'))
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if ('done' in data) onProgress?.(data.done)
      else if ('shares' in data) resolve(data.shares)
      else reject(data.error)
    }
    worker.postMessage({ file, dataShards, parityShards } satisfies Job)
  }).finally(() => worker.terminate())
}
