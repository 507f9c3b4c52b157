import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs'
import { attempt, CommandError, failureTo, hasCode } from './errors.ts'
import { takeTurn } from './files/descriptors.ts'
import { mayBeMisread, misreadName } from './files/names.ts'
import { openPipeToRead, readerOf } from './files/pipes.ts'

/** An open file, or standard input. Its errors name the file. */
export interface Input {
  /** For messages. */
  name: string
  /** As they were when it was opened. */
  stats: Stats
  /**
   * Reads the next bytes into `into` and returns their count, which is 0 only at the end. There it throws if a file
   * has changed since it was opened.
   */
  read(into: Uint8Array): Promise<number>
  /** Fills `into` from `position`, and returns the count, which is short only at the end. Absent for a pipe or `-`. */
  readAt?(into: Uint8Array, position: number): number
  /** Throws if a file has changed since it was opened. For those who use `readAt`. */
  checkUnchanged(): void
  close(): void
}

type Source = Omit<Input, 'name'>

/** Whether two looks at a file found the same file, unchanged. Trusts the file system's times. */
export function isUnchanged(before: Stats, after: Stats): boolean {
  return (['dev', 'ino', 'size', 'mtimeMs', 'ctimeMs'] as const).every((field) => before[field] === after[field])
}

/** Whether two paths led to one file. */
export function isSameFile(a: Stats, b: Stats): boolean {
  return a.dev === b.dev && a.ino === b.ino
}

/** The error for a file that is no longer as it was. */
export function changedWhileRead(name: string | Buffer): CommandError {
  return new CommandError(`${name} changed while it was being read; try again when nothing is writing to it`)
}

function fileSource(descriptor: number, stats: Stats, name: string): Source {
  function checkUnchanged(): void {
    const now = attempt(`read ${name}`, () => fstatSync(descriptor))
    // Files of /proc claim to be empty, and their times mean nothing.
    if (stats.isFile() && (stats.size || now.size) && !isUnchanged(stats, now)) throw changedWhileRead(name)
  }
  function readAt(into: Uint8Array, position: number): number {
    let filled = 0
    while (filled < into.length) {
      const count = readSync(descriptor, into, filled, into.length - filled, position + filled)
      if (!count) break
      filled += count
    }
    return filled
  }
  return {
    stats,
    async read(into: Uint8Array): Promise<number> {
      await takeTurn()
      const count = readSync(descriptor, into, 0, into.length, null)
      if (!count) checkUnchanged()
      return count
    },
    // Standard input may have been left in the middle of its file.
    readAt: descriptor ? (into, position): number => attempt(`read ${name}`, () => readAt(into, position)) : undefined,
    checkUnchanged,
    close: (): void => (descriptor ? attempt(`read ${name}`, () => closeSync(descriptor)) : undefined),
  }
}

function streamSource(stats: Stats, chunks: () => AsyncIterable<Uint8Array>, close: () => void): Source {
  return { stats, read: readerOf(chunks), checkUnchanged: (): void => {}, close }
}

function openSource(path: string, name: string): Source {
  const stats = path === '-' ? fstatSync(0) : statSync(path)
  if (stats.isDirectory()) throw new CommandError(`cannot read ${name}: it is a directory`)
  if (stats.isFile() || stats.isBlockDevice()) {
    const descriptor = path === '-' ? 0 : openSync(path, 'r')
    return fileSource(descriptor, fstatSync(descriptor), name)
  }
  // An inherited pipe or terminal may be non-blocking, which only Node's own stream copes with.
  const stream = path === '-' ? process.stdin : stats.isFIFO() ? openPipeToRead(path) : createReadStream(path)
  // An early error is thrown again by the first read.
  stream.on('error', () => {})
  return streamSource(
    stats,
    () => stream,
    () => stream.destroy(),
  )
}

/** Opens a file, or standard input for `-`, without waiting for a pipe's writer. Throws if it cannot be opened. */
export function openInput(path: string): Input {
  const name = path === '-' ? 'standard input' : path
  let source: Source
  try {
    source = openSource(path, name)
  } catch (error) {
    throw hasCode(error, 'ENOENT') && mayBeMisread(path)
      ? misreadName(`read ${name}`)
      : failureTo(`read ${name}`, error)
  }
  const read = (into: Uint8Array): Promise<number> =>
    source.read(into).catch((error: unknown) => Promise.reject(failureTo(`read ${name}`, error)))
  return { ...source, name, read }
}
