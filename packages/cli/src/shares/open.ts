import type { Stats } from 'node:fs'
import { looksLikeShare, type StreamOptions } from '@x/fec'
import { CommandError, EXIT } from '../errors.ts'
import { type Input, openInput } from '../input.ts'
import { withProgress } from '../progress.ts'
import type { FormatName } from './formats.ts'
import { parseName } from './names.ts'

/** Share files, open for one pass. */
export interface OpenShares {
  format: FormatName
  /** Those of the files that could be opened. */
  stats: Stats[]
  /** Runs `work` under a progress bar. It gets a stream for each path; one that could not be opened fails at once. */
  read<Result>(label: string, work: Reading<Result>): Promise<Result>
}

type Reading<Result> = (streams: Input['stream'][], options: StreamOptions) => Promise<Result>

const HEAD_BYTES = 8

interface OpenShare {
  head: Uint8Array
  stream: Input['stream']
  stats?: Stats
  error?: unknown
}

/** Looks at the first bytes without seeking, since a share may be a pipe. */
async function openShare(path: string, onRead: (bytes: number) => void): Promise<OpenShare> {
  try {
    const { stats, stream } = openInput(path)
    const rest = stream[Symbol.asyncIterator]()
    let start = Buffer.alloc(0)
    while (start.length < HEAD_BYTES) {
      const { done, value } = await rest.next()
      if (done) break
      start = Buffer.concat([start, value])
    }
    async function* whole(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
      yield start
      onRead(start.length)
      for await (const chunk of rest) {
        onRead(chunk.length)
        yield chunk
      }
    }
    return {
      head: start.subarray(0, HEAD_BYTES),
      stream: (ReadableStream as unknown as { from(chunks: unknown): Input['stream'] }).from(whole()),
      stats,
    }
  } catch (error) {
    return {
      head: new Uint8Array(0),
      stream: new ReadableStream({ start: (): Promise<void> => Promise.reject(error) }),
      error,
    }
  }
}

/** zfec's shares have no magic number, so they are what is left when ours are not the majority. */
function detectFormat(paths: string[], heads: Uint8Array[]): FormatName {
  const ours = heads.filter(looksLikeShare).length
  // zfec's first byte is the total less one, which a share's name repeats.
  const totals = paths.map((path) => parseName(path)?.total)
  const theirs = heads.filter((head, i) => !looksLikeShare(head) && head[0] + 1 === totals[i]).length
  if (ours || theirs) return ours >= theirs ? 'xcodec' : 'zfec'
  // Named as shares, yet no header fits its name: wrecked headers, which must not pass for zfec's.
  return totals.every(Boolean) ? 'xcodec' : 'zfec'
}

/** Opens the shares and tells their format, unless it is given. Throws only if none can be opened. */
export async function openShares(paths: string[], format?: FormatName): Promise<OpenShares> {
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw new CommandError('only one share can be standard input', EXIT.usage)
  let bytesRead = 0
  const onRead = (bytes: number): void => {
    bytesRead += bytes
  }
  const shares = await Promise.all(paths.map((path) => openShare(path, onRead)))
  const stats = shares.flatMap((share) => share.stats ?? [])
  if (!stats.length) throw shares[0].error
  const streams = shares.map((share) => share.stream)
  const totalBytes = stats.reduce((sum, { size }) => sum + size, 0)
  return {
    format:
      format ??
      detectFormat(
        paths,
        shares.map((share) => share.head),
      ),
    stats,
    read: <Result>(label: string, work: Reading<Result>): Promise<Result> =>
      withProgress(label, totalBytes, (show) => work(streams, { onProgress: () => show?.(bytesRead) })),
  }
}
