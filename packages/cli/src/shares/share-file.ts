// The first step of every command on shares: a look at each path, which changes nothing.
import { accessSync, readdirSync, type Stats, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { identifyShares, looksLikeShare } from '@x/fec'
import { attempt, CommandError, causeOf, EXIT, hasCode } from '../errors.ts'
import { takeTurn } from '../files/descriptors.ts'
import { isTemporaryName, mentionLeftovers } from '../files/temporaries.ts'
import { expandWildcards } from '../files/wildcards.ts'
import { type Input, openInput } from '../input.ts'
import { parseName, type ShareName } from './names.ts'

/** A path that may hold a share. */
export interface ShareFile {
  path: string
  /** Absent if it is not named as a share. */
  name?: ShareName
  /** Absent if it could not be opened. */
  stats?: Stats
  /** Why it could not be opened. */
  error?: unknown
  /** Its first bytes. */
  start: Uint8Array
  /** A pipe stays open, since it can be read only once. */
  pipe?: Pick<Input, 'read'>
  /** Whether it was found in a folder, and not named by the user. */
  isListed?: boolean
}

/** The files that a command was given, and the folders among its arguments. */
export interface GivenFiles {
  files: ShareFile[]
  folders: string[]
}

const HEADER_BYTES = 40
/** Enough for the first block at any block size, whose checksum can stand in for a damaged header. */
const LONG_START_BYTES = 270_000

/** Throws an error that is the fault of the machine, and says nothing about a file. Ignores any other. */
export function throwIfOutOfResources(error: unknown): void {
  if (hasCode(error, 'EMFILE', 'ENFILE', 'ENOMEM', 'EAGAIN')) throw error
}

/** `input`, whose reads fail for good once one has taken over `seconds`. */
function withTimeout(input: Input, seconds: number | undefined): Pick<Input, 'read'> {
  if (seconds === undefined) return input
  let stalled: CommandError | undefined
  return {
    read: (into: Uint8Array): Promise<number> =>
      new Promise((resolve, reject) => {
        if (stalled) throw stalled
        const timer = setTimeout(() => {
          stalled = new CommandError(`no data arrived for ${seconds} s`)
          reject(stalled)
          input.close()
        }, 1000 * seconds)
        input
          .read(into)
          .then(resolve, reject)
          .finally(() => clearTimeout(timer))
      }),
  }
}

/** Extends `file.start` to `length` bytes, or as far as can be read. A failure is met again when the share is read. */
async function readStart(file: ShareFile, input: Pick<Input, 'read'>, length: number): Promise<void> {
  const start = Buffer.allocUnsafeSlow(length)
  start.set(file.start)
  let filled = file.start.length
  try {
    for (let count = 1; count && filled < length; filled += count) count = await input.read(start.subarray(filled))
  } catch (error) {
    throwIfOutOfResources(error)
    if (file.pipe) file.pipe = { read: (): Promise<number> => Promise.reject(error) }
  }
  file.start = new Uint8Array(start.subarray(0, filled))
}

/** Reads the start of a file, or notes why that cannot be done. Throws only if the machine is out of resources. */
export async function examineFile(path: string, timeout?: number): Promise<ShareFile> {
  const file: ShareFile = { path, name: parseName(path), start: new Uint8Array(0) }
  let input: Input
  try {
    input = openInput(path)
  } catch (error) {
    throwIfOutOfResources(error)
    return { ...file, error }
  }
  file.stats = input.stats
  if (!input.readAt) file.pipe = withTimeout(input, timeout)
  await readStart(file, file.pipe ?? input, HEADER_BYTES)
  const isOurs = looksLikeShare(file.start)
  // zfec's first byte is the total less one, which a share's name repeats.
  const mayBeOurs = isOurs || (file.name && file.start[0] + 1 !== file.name.total)
  const isIntact = isOurs && identifyShares([file.start])[0]
  if (mayBeOurs && !isIntact && file.start.length === HEADER_BYTES)
    await readStart(file, file.pipe ?? input, LONG_START_BYTES)
  if (!file.pipe) input.close()
  return file
}

/** The stats of a path, or nothing if that fails for any reason. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/** Why a path cannot be read or written, as `mode` asks. Nothing if it can. */
export function whyDenied(path: string, mode: number): string | undefined {
  try {
    accessSync(path, mode)
    return undefined
  } catch (error) {
    return causeOf(error)
  }
}

/** Whether an argument is standard input, a pipe or a device. */
export function isSpecialFile(path: string): boolean {
  const stats = statsOf(path)
  return path === '-' || (stats !== undefined && !stats.isFile() && !stats.isDirectory())
}

function pathsIn(folder: string): string[] {
  const names = attempt(`read ${folder}`, () => readdirSync(folder)).filter((name) => !isTemporaryName(name))
  // A link to nothing stays in, as it may be a share on a disk that is not mounted.
  return names
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statsOf(path)?.isFile() ?? true)
}

/** Looks at each file named, matched by a wildcard, or lying in a folder named. Throws if none can be opened. */
export async function examine(args: string[], timeout?: number): Promise<GivenFiles> {
  if (args.indexOf('-') !== args.lastIndexOf('-'))
    throw new CommandError('only one share can be standard input', EXIT.usage)
  const looks: Promise<ShareFile>[] = []
  const folders: string[] = []
  for (const path of expandWildcards(args)) {
    const stats = path === '-' ? undefined : statsOf(path)
    if (!stats?.isDirectory()) {
      looks.push(examineFile(path, timeout))
      // Files are opened one at a time to save descriptors, and pipes together, as one writer may feed them all.
      if (!stats?.isFile()) continue
      await looks.at(-1)
      mentionLeftovers(dirname(path))
      continue
    }
    folders.push(path)
    mentionLeftovers(path)
    for (const inner of pathsIn(path)) {
      await takeTurn()
      const file = await examineFile(inner)
      if (file.name || looksLikeShare(file.start)) looks.push(Promise.resolve({ ...file, isListed: true }))
    }
  }
  const files = await Promise.all(looks)
  if (!files.some((file) => file.stats))
    throw files[0]?.error ?? new CommandError(`there are no shares in ${folders.join(', ')}`)
  return { files, folders }
}
