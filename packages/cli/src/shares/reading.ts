import type { ByteSource, ShareInput } from '@x/fec'
import { takeTurn } from '../files/descriptors.ts'
import { changedWhileRead, type Input, isUnchanged, openInput } from '../input.ts'
import { withProgress } from '../progress.ts'
import type { ShareFile } from './share-file.ts'

const PIPE_CHUNK_BYTES = 65_536

/** The input as a stream that refills one chunk, after `start` if that is given. Its reader must copy what it keeps. */
export function refillingStream(
  input: Pick<Input, 'read'>,
  chunkBytes: number,
  { start, onRead, cancel }: { start?: Uint8Array; onRead?: (bytes: number) => void; cancel?: () => void },
): ReadableStream<Uint8Array> {
  const chunk = new Uint8Array(chunkBytes)
  return new ReadableStream(
    {
      start: (controller): void => start && controller.enqueue(start),
      async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
        const count = await input.read(chunk)
        onRead?.(count)
        if (count) controller.enqueue(chunk.subarray(0, count))
        else controller.close()
      },
      cancel,
    },
    // Nothing is read ahead, so one chunk serves every read.
    { highWaterMark: 0 },
  )
}

/** A disk has no size in its stats, so its end is found by bisection. */
function sizeOf({ stats }: Input, readAt: Required<Input>['readAt']): number {
  if (stats.isFile()) return stats.size
  let size = 0
  for (let step = 2 ** 50; step >= 1; step /= 2) if (readAt(new Uint8Array(1), size + step - 1)) size += step
  return size
}

function sourceOf(input: Input, readAt: Required<Input>['readAt'], onRead: (bytes: number) => void): ByteSource {
  let buffer = new Uint8Array(0)
  return {
    size: sizeOf(input, readAt),
    async read(offset: number, length: number): Promise<Uint8Array> {
      await takeTurn()
      if (buffer.length < length) buffer = new Uint8Array(length)
      onRead(length)
      return buffer.subarray(0, readAt(buffer.subarray(0, length), offset))
    },
  }
}

/**
 * Opens the files for `work`, and closes them after it. Shows a progress bar if there is a `label`. Throws if a file
 * has changed since it was examined.
 */
export async function withShares<Result>(
  files: ShareFile[],
  label: string | undefined,
  work: (shares: ShareInput[]) => Promise<Result>,
): Promise<Result> {
  const opened: Input[] = []
  function open(file: ShareFile, onRead: (bytes: number) => void): ShareInput {
    if (file.pipe) return refillingStream(file.pipe, PIPE_CHUNK_BYTES, { start: file.start, onRead })
    if (!file.stats) return null
    const input = openInput(file.path)
    opened.push(input)
    if (!input.readAt || !isUnchanged(file.stats, input.stats)) throw changedWhileRead(file.path)
    return sourceOf(input, input.readAt, onRead)
  }
  async function run(show?: (bytes: number) => void): Promise<Result> {
    let total = 0
    const onRead = (bytes: number): void => {
      total += bytes
      show?.(total)
    }
    return work(files.map((file) => open(file, onRead)))
  }

  try {
    const totalBytes = files.some((file) => file.pipe)
      ? undefined
      : files.reduce((sum, { stats }) => sum + (stats?.size ?? 0), 0)
    const result = await (label ? withProgress(label, totalBytes, run) : run())
    for (const input of opened) input.checkUnchanged()
    return result
  } finally {
    for (const input of opened) input.close()
  }
}
