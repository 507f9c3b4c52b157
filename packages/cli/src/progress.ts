import { isatty } from 'node:tty'
import type { Progress } from '@x/files'
import type { SingleBar } from 'cli-progress'

// Loaded before any file is opened: once Node 20 has looked at a pipe, it fails to follow links for a later import.
const progress = isatty(2) ? (await import('cli-progress')).default : undefined

/** A bar for each stage in turn. */
export interface Bars {
  /** Absent unless standard error is a terminal. */
  update?(progress: Progress): void
  /** Wipes the bar, until the next update. */
  wipe(): void
}

const megabytes = (bytes: number): number => Math.floor(bytes / 1e5) / 10

/** Draws nothing yet. */
export function createBars(): Bars {
  let bar: SingleBar | undefined
  function wipe(): void {
    bar?.stop()
    bar = undefined
  }
  if (!progress) return { wipe }
  return {
    wipe,
    update({ stage, done, total = 0 }: Progress): void {
      if (!done) wipe()
      if (!bar) {
        const format = total ? `${stage} [{bar}] {percentage}%  {value} of {total} MB` : `${stage} {value} MB`
        // `linewrap` leaves the terminal's modes alone, so there is nothing to restore after Ctrl-C.
        bar = new progress.SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true })
        bar.start(megabytes(total), 0)
      }
      bar.update(megabytes(Math.min(done, total || done)))
    },
  }
}
