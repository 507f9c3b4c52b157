// Turns the flags that all three commands have into the library's options.
import { createHash } from 'node:crypto'
import { availableParallelism } from 'node:os'
import zlib from 'node:zlib'
import type { Md5Hash, Par2Options, Par2Progress } from '@x/par2'
import { withProgress } from '../progress.ts'
import { say } from '../terminal.ts'
import { createThread } from './threads.ts'

/** The flags of every par2 command. */
export interface CommonFlags {
  basePath?: string
  verbose: number
  quiet: number
  memory: number
  threads?: number
  json?: boolean
  sync?: boolean
}

/** From this much input on, the threads are sure to be used, so they start while the first bytes are read. */
const EARLY_START_BYTES = 2 ** 24

/** Prints a line, unless `-q` has been given more than `level` times or the output is JSON. */
export function tell(flags: CommonFlags, level: 0 | 1, line: string): void {
  if (!flags.json && flags.quiet <= level) say(line)
}

/** Node's MD5, unless its OpenSSL forbids it, as in FIPS mode. */
function nativeMd5(): (() => Md5Hash) | undefined {
  try {
    createHash('md5')
    return (): Md5Hash => createHash('md5')
  } catch {
    return undefined
  }
}

/** Shows a progress bar for each stage in turn. */
function createStageBars(): { onProgress(progress: Par2Progress): void; close(): Promise<void> } {
  let bars = Promise.resolve()
  let update: ((bytes: number) => void) | undefined
  let endStage: (() => void) | undefined
  return {
    onProgress({ stage, done, total }: Par2Progress): void {
      if (done) {
        update?.(done)
        return
      }
      endStage?.()
      update = undefined
      const ended = new Promise<void>((resolve) => {
        endStage = resolve
      })
      bars = bars.then(() =>
        withProgress(stage, total, (onProgress) => {
          update = onProgress
          return ended
        }),
      )
    },
    close(): Promise<void> {
      endStage?.()
      return bars
    },
  }
}

/** Runs a call of the library with threads, native hashes and a progress bar. It will encode `bytesToEncode`. */
export async function withSettings<Result>(
  flags: CommonFlags,
  call: (options: Par2Options) => Promise<Result>,
  bytesToEncode: number = 0,
): Promise<Result> {
  // This thread works too.
  const threads = Array.from({ length: (flags.threads ?? availableParallelism()) - 1 }, createThread)
  if (bytesToEncode >= EARLY_START_BYTES) threads[0]?.start()
  const bars = flags.quiet ? undefined : createStageBars()
  try {
    return await call({
      memoryLimit: flags.memory * 2 ** 20,
      workers: threads.map((thread) => thread.run),
      createMd5: nativeMd5(),
      // Absent before Node 20.15.
      crc32: zlib.crc32,
      onProgress: bars?.onProgress,
    })
  } finally {
    await bars?.close()
  }
}
