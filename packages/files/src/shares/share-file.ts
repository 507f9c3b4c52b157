// One path that may hold a share, and a first look at it.
import { resolve } from 'node:path'
import { bytesToIdentify, looksLikeShare } from '@x/fec'
import { identifyShares as identifyZfec } from '@x/fec/zfec'
import type { Call } from '../call.ts'
import { type Facts, holdsData, orNothing } from '../disk/facts.ts'
import { type Input, openInput } from '../disk/input.ts'
import { type Leftover, parseTemporary } from '../disk/leftovers.ts'
import type { Reader } from '../disk/pipes.ts'
import { findTarget, realEntry } from '../disk/target.ts'
import { FileError, fileError, isOutOfResources } from '../problems.ts'
import { totalOf } from './formats.ts'
import { parseName, type ShareName } from './names.ts'

/** A path that may hold a share. */
export interface ShareFile {
  /** `-` for standard input. */
  path: string
  /** Absent if it is not named as a share. */
  name?: ShareName
  /** Absent if it could not be opened. */
  facts?: Facts
  /** Why it could not be opened. */
  error?: FileError
  /** Its header, or for a pipe all that has been read. */
  start: Uint8Array
  /** A pipe stays open, since it can be read only once. */
  pipe?: Pick<Reader, 'read'>
  /** Whether it was found in a folder, and not named by the user. */
  isListed?: boolean
  /** Set if a killed run left it. */
  leftover?: Leftover
  /** See `placeOf`. */
  place?: Place
}

/** Where a name is, and where it leads. The two differ only for a symbolic link. */
export interface Place {
  /** The real path of the name itself. */
  entry: string
  /** The real path of the file that has, or would have, the bytes. */
  store: string
  /** The number of links between the two. */
  links: number
}

/** Where a path is now. One that cannot be followed is taken as it is written. */
export function findPlace(path: string): Place {
  const target = orNothing(() => findTarget(path))
  if (target && !target.links) return { entry: resolve(target.path), store: resolve(target.path), links: 0 }
  const entry = orNothing(() => realEntry(path)) ?? resolve(path)
  return { entry, store: target?.path ?? entry, links: target?.links ?? 0 }
}

/** Where a file was when this was first asked. Most runs never ask. */
export function placeOf(file: ShareFile): Place {
  file.place ??= findPlace(file.path)
  return file.place
}

/** `input`, whose reads fail for good once one has taken over `timeout` milliseconds. */
function withTimeout(input: Input, timeout: number | undefined): Pick<Reader, 'read'> {
  if (timeout === undefined) return input
  let stalled: FileError | undefined
  return {
    read: (into: Uint8Array): Promise<number> =>
      new Promise((resolve, reject) => {
        if (stalled) throw stalled
        const timer = setTimeout(() => {
          stalled = fileError('cannot-read', input.name, `no data arrived for ${timeout / 1000} s`)
          reject(stalled)
          orNothing(input.close)
        }, timeout)
        input
          .read(into)
          .then(resolve, reject)
          .finally(() => clearTimeout(timer))
      }),
  }
}

/** Throws anything but a failure that is one file's own. */
function checkIsFaultOfFile(error: unknown): asserts error is FileError {
  if (!(error instanceof FileError) || isOutOfResources(error)) throw error
}

/** Reads on after `earlier`, up to `length` bytes or a failure, which is met again when the share is read. */
async function readOn(
  file: ShareFile,
  input: Pick<Reader, 'read'>,
  earlier: Uint8Array,
  length: number,
): Promise<Uint8Array> {
  const start = Buffer.allocUnsafe(length)
  start.set(earlier)
  let filled = earlier.length
  try {
    for (let count = 1; count && filled < length; filled += count) count = await input.read(start.subarray(filled))
  } catch (error) {
    checkIsFaultOfFile(error)
    if (file.pipe) file.pipe = { read: (): Promise<number> => Promise.reject(error) }
  }
  return new Uint8Array(start.subarray(0, filled))
}

/** How much of a file helps to tell its set: more than its header only if that may be a damaged one of ours. */
function lengthToIdentify({ start, name }: ShareFile): number {
  const length = bytesToIdentify(start)
  if (length <= start.length || looksLikeShare(start)) return length
  const [zfec] = identifyZfec([start])
  return name && (!zfec || totalOf(zfec.set) !== name.total) ? length : start.length
}

/** Reads the header of a file, or notes why that cannot be done. Throws only if the machine is out of resources. */
export async function examineFile(call: Call, given: string | 0, timeout?: number): Promise<ShareFile> {
  const path = given === 0 ? '-' : given
  const name = parseName(parseTemporary(path)?.formerName ?? path)
  const file: ShareFile = { path, name, start: new Uint8Array(0) }
  let input: Input
  try {
    input = openInput(call, given)
  } catch (error) {
    checkIsFaultOfFile(error)
    return { ...file, error }
  }
  file.facts = input.facts
  // Standard input may have been left in the middle of its file.
  if (given === 0 || !holdsData(input.facts)) file.pipe = withTimeout(input, timeout)
  file.start = await readOn(file, file.pipe ?? input, file.start, bytesToIdentify(file.start))
  if (!file.pipe) input.close()
  else if (lengthToIdentify(file) > bytesToIdentify(new Uint8Array(0))) {
    file.start = await readOn(file, file.pipe, file.start, lengthToIdentify(file))
  }
  return file
}

/** As much of a file as helps to tell its set. It is not kept, since thousands of headers may be damaged. */
export async function startToIdentify(call: Call, file: ShareFile): Promise<Uint8Array> {
  const length = Math.min(lengthToIdentify(file), file.facts?.size || Infinity)
  if (file.pipe || length <= file.start.length) return file.start
  const input = openInput(call, file.path)
  const start = await readOn(file, input, new Uint8Array(0), length)
  input.close()
  return start.length > file.start.length ? start : file.start
}
