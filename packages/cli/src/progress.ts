import { isatty } from 'node:tty'

// Loaded before any file is opened: once Node 20 has looked at a pipe, it fails to follow links for a later import.
const progress = isatty(2) ? (await import('cli-progress')).default : undefined

const megabytes = (bytes: number): number => Math.floor(bytes / 1e5) / 10

/**
 * Runs `work` under a progress bar, which is drawn only if standard error is a terminal and is wiped afterwards.
 * `totalBytes` may be a guess, or unknown.
 */
export async function withProgress<Result>(
  label: string,
  totalBytes: number | undefined,
  work: (onProgress?: (bytes: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!progress) return work()
  const bar = new progress.SingleBar({
    format: totalBytes ? `${label} [{bar}] {percentage}%  {value} of {total} MB` : `${label} {value} MB`,
    barsize: 30,
    clearOnComplete: true,
    // Leaves the terminal's modes alone, so there is nothing to restore after Ctrl-C.
    linewrap: true,
  })
  bar.start(megabytes(totalBytes ?? 0), 0)
  try {
    return await work((bytes) => bar.update(megabytes(Math.min(bytes, totalBytes || bytes))))
  } finally {
    bar.stop()
  }
}
