// Hands share files to @x/fec.
import type { ShareInput } from '@x/fec'
import type { Call, Progress } from '../call.ts'
import { createPool } from '../disk/descriptors.ts'
import { checkUnchanged, type FoundFile } from '../disk/facts.ts'
import { refillingStream } from '../disk/input.ts'
import { sourceOf } from '../disk/source.ts'
import type { ShareFile } from './share-file.ts'

const PIPE_CHUNK_BYTES = 65_536

/**
 * Opens the files for `work`, and closes them after it. Reports progress if there is a `stage`. Throws if a file has
 * changed since it was examined.
 */
export async function withShares<Result>(
  call: Call,
  files: ShareFile[],
  stage: Progress['stage'] | undefined,
  work: (shares: ShareInput[]) => Promise<Result>,
): Promise<Result> {
  const onDisk = files.flatMap(({ path, facts, pipe }): FoundFile[] => (facts && !pipe ? [{ path, facts }] : []))
  const total = files.some(({ pipe }) => pipe) ? undefined : onDisk.reduce((sum, { facts }) => sum + facts.size, 0)
  const report = stage && call.startStage(stage, total)
  const pool = createPool(call)
  let done = 0
  function onRead(bytes: number): void {
    done += bytes
    report?.(done)
  }
  function open({ path, facts, pipe, start }: ShareFile): ShareInput {
    if (pipe) return refillingStream(pipe, PIPE_CHUNK_BYTES, { start, onRead })
    if (!facts) return null
    const { size, read, open } = sourceOf({ path, facts }, pool)
    open()
    return {
      size,
      read(offset: number, length: number, into?: Uint8Array): ReturnType<typeof read> {
        onRead(length)
        return read(offset, length, into)
      },
    }
  }

  try {
    await call.takeTurn()
    const shares = files.map(open)
    checkUnchanged(onDisk)
    const result = await work(shares)
    call.signal.throwIfAborted()
    checkUnchanged(onDisk)
    return result
  } finally {
    pool.closeAll()
  }
}
