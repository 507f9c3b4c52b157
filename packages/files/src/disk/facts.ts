// Looking at files, which changes nothing.
import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  lstatSync,
  readdirSync,
  realpathSync,
  statSync,
} from 'node:fs'
import { attempt, changedWhileRead, detailOf, failureTo, hasCode } from '../problems.ts'

/** A path, as bytes if it is not UTF-8. */
export type Path = string | Buffer

/** What one look at a file showed. */
export interface Facts {
  kind: 'file' | 'folder' | 'link' | 'pipe' | 'disk' | 'device'
  /** Equal for the files of one file system. */
  volume: number
  /** Equal for the names of one file. Absent where the file system does not number its files. */
  id?: string
  size: number
  mode: number
  uid: number
  gid: number
  hasOtherNames: boolean
  /** When its bytes were last written, in nanoseconds. */
  modified: bigint
  /** When its bytes, names or mode last changed. */
  changed: bigint
}

/** A file that was found on the disk. */
export interface FoundFile {
  path: Path
  facts: Facts
}

/** The longest name that file systems take. */
export const MAX_NAME_BYTES = 255

/** NTFS numbers its files beyond 2^53, where numbers would round neighbours to one. */
const EXACT = { bigint: true, throwIfNoEntry: false } as const
/** The errors that say only that nothing has a name. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EILSEQ']

function kindOf(stats: BigIntStats): Facts['kind'] {
  if (stats.isFile()) return 'file'
  if (stats.isDirectory()) return 'folder'
  if (stats.isSymbolicLink()) return 'link'
  if (stats.isFIFO()) return 'pipe'
  return stats.isBlockDevice() ? 'disk' : 'device'
}

function factsFrom(stats: BigIntStats): Facts {
  // On Windows, libuv 1.49 and 1.50 give `stat` and `fstat` devices that agree only in these bits.
  const volume = Number(BigInt.asUintN(32, stats.dev))
  return {
    kind: kindOf(stats),
    volume,
    id: stats.ino ? `${volume}:${stats.ino}` : undefined,
    size: Number(stats.size),
    mode: Number(stats.mode),
    uid: Number(stats.uid),
    gid: Number(stats.gid),
    hasOtherNames: stats.nlink > 1,
    modified: stats.mtimeNs,
    changed: stats.ctimeNs,
  }
}

function lookWith(stat: typeof statSync, path: Path, action: 'read' | 'write'): Facts | undefined {
  try {
    const stats = stat(path, EXACT)
    return stats && factsFrom(stats)
  } catch (error) {
    if (hasCode(error, ...ABSENT)) return undefined
    throw failureTo(action, `${path}`, error)
  }
}

/** What `path` leads to, or nothing if there is no such file. Throws "cannot `action`" if that cannot be told. */
export function fileAt(path: Path, action: 'read' | 'write' = 'read'): Facts | undefined {
  return lookWith(statSync, path, action)
}

/** As `fileAt`, but a link is not followed. */
export function entryAt(path: Path, action: 'read' | 'write' = 'read'): Facts | undefined {
  return lookWith(lstatSync, path, action)
}

/** What `path` leads to. Throws the system's error if there is no such file. */
export function existingFileAt(path: Path): Facts {
  return factsFrom(statSync(path, { bigint: true }))
}

/** The file that is open as `descriptor`. Throws the system's error. */
export function fileOpenAs(descriptor: number): Facts {
  return factsFrom(fstatSync(descriptor, { bigint: true }))
}

/** What `look` finds, or nothing if it fails for any reason. */
export function orNothing<Result>(look: () => Result): Result | undefined {
  try {
    return look()
  } catch {
    return undefined
  }
}

/** Whether a file keeps what is written to it, and can be read in any order. */
export function holdsData(facts: Facts | undefined): boolean {
  return facts?.kind === 'file' || facts?.kind === 'disk'
}

/** Whether two paths are known to lead to one file. */
export function isSameFile(a: Facts | undefined, b: Facts | undefined): boolean {
  return a?.id !== undefined && a.id === b?.id
}

/** Whether two looks at a path found the same file, unchanged. Trusts the file system's times. */
export function isUnchanged(before: Facts, after: Facts | undefined): boolean {
  if (!after || before.id !== after.id || before.size !== after.size || before.modified !== after.modified) return false
  // Replacing one name of a file changes this time for its other names.
  return before.hasOtherNames || before.changed === after.changed
}

/** Throws if one of the files has changed since it was found. */
export function checkUnchanged(files: Iterable<FoundFile>): void {
  for (const { path, facts } of files) {
    if (facts.kind === 'file' && !isUnchanged(facts, fileAt(path))) throw changedWhileRead(`${path}`)
  }
}

/** An absolute path with every link followed. The file must exist. */
export function realPath(path: Path): string {
  return attempt('read', `${path}`, () => realpathSync.native(path))
}

/** The names in a folder, in order. */
export function namesIn(folder: string): string[] {
  return attempt('read', folder, () => readdirSync(folder)).sort()
}

/** Throws if the file may not be read. Does not open it. */
export function checkReadable(path: Path): void {
  attempt('read', `${path}`, () => accessSync(path, constants.R_OK))
}

/** Why a path cannot be read or written, as `mode` asks. Nothing if it can. */
export function whyDenied(path: Path, mode: number): string | undefined {
  try {
    accessSync(path, mode)
    return undefined
  } catch (error) {
    return detailOf(error)
  }
}
