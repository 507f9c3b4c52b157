// Files on the disk as the library's inputs.
import { openSync, readSync, type Stats, statSync } from 'node:fs'
import type { Par2Reader } from '@x/par2'
import { attempt, CommandError, failureTo, hasCode } from '../errors.ts'
import { changedWhileRead, isUnchanged } from '../input.ts'
import { warn } from '../terminal.ts'
import { descriptorOf } from './descriptors.ts'

/** A regular file that is being read. */
export interface DiskFile {
  /** What the library calls it. */
  name: string
  /** Bytes only if its name is not UTF-8. */
  path: string | Buffer
  /** As they were when it was found. */
  stats: Stats
  data: Par2Reader
}

const SECTOR_BYTES = 4096

/** The library asks for at most this much, and copies it before it reads again. */
const buffer = Buffer.allocUnsafeSlow(2 ** 20)

/** Reads `length` bytes into a buffer that the next read reuses, starting at `start` in it. */
export function readFully(
  descriptor: number,
  path: string | Buffer,
  offset: number,
  length: number,
  start: number = 0,
): Uint8Array {
  for (let filled = 0; filled < length; ) {
    const count = readSync(descriptor, buffer, start + filled, length - filled, offset + filled)
    if (!count) throw changedWhileRead(path)
    filled += count
  }
  return buffer.subarray(0, start + length)
}

/** As `readFully`, with zeros for each sector that the disk cannot read. */
function readAroundBadSectors(descriptor: number, path: string | Buffer, offset: number, length: number): Uint8Array {
  for (let at = 0; at < length; ) {
    const count = Math.min(SECTOR_BYTES - ((offset + at) % SECTOR_BYTES), length - at)
    try {
      readFully(descriptor, path, offset + at, count, at)
    } catch (error) {
      if (!hasCode(error, 'EIO')) throw error
      buffer.fill(0, at, at + count)
    }
    at += count
  }
  return buffer.subarray(0, length)
}

/** What is at `path`, following links, or `undefined` if nothing is. */
export function statIfPresent(path: string | Buffer): Stats | undefined {
  try {
    return statSync(path)
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EILSEQ')) return undefined
    throw failureTo(`read ${path}`, error)
  }
}

/** A file to read, which must be a regular one. With `salvage`, bad sectors count as damage instead of as a failure. */
export function diskFile(name: string, path: string | Buffer, stats: Stats, salvage: boolean): DiskFile {
  if (!stats.isFile()) throw new CommandError(`cannot read ${path}: it is not a regular file`)
  let hasWarned = false
  function read(offset: number, length: number): Uint8Array {
    const descriptor = descriptorOf(file, () => openSync(path, 'r'))
    try {
      return readFully(descriptor, path, offset, length)
    } catch (error) {
      if (!salvage || !hasCode(error, 'EIO')) throw error
      if (!hasWarned) warn(`${path} has sectors that cannot be read; they count as zeros`)
      hasWarned = true
      return readAroundBadSectors(descriptor, path, offset, length)
    }
  }
  const data = {
    size: stats.size,
    read: (offset: number, length: number): Uint8Array => attempt(`read ${path}`, () => read(offset, length)),
  }
  const file = { name, path, stats, data }
  return file
}

/** Throws if one of the files has changed since it was found. */
export function checkUnchanged(files: DiskFile[]): void {
  for (const { path, stats } of files) {
    const now = statIfPresent(path)
    if (!now || !isUnchanged(stats, now)) throw changedWhileRead(path)
  }
}
