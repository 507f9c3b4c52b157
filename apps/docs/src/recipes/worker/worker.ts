import { type ShardCounts, splitTo } from '@x/fec'

/** What the page sends. A `File` is a handle, so its bytes are not copied. */
export type Job = ShardCounts & { file: Blob }

/** What the worker sends back. */
export type Reply = { done: number } | { shares: Blob[] } | { error: unknown }

const reply = (message: Reply): void => postMessage(message)

async function splitFile({ file, dataShards, parityShards }: Job): Promise<Blob[]> {
  const pipes = Array.from({ length: dataShards + parityShards }, () => new TransformStream())
  const writables = pipes.map(({ writable }) => writable)
  const [shares] = await Promise.all([
    Promise.all(pipes.map(({ readable }) => new Response(readable).blob())),
    splitTo(file.stream(), writables, { dataShards, parityShards, onProgress: (done) => reply({ done }) }),
  ])
  return shares
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  splitFile(data).then(
    (shares) => reply({ shares }),
    (error) => reply({ error }),
  )
})
