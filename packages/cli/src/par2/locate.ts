// Finds the .par2 files of a set, and then the files that it protects.
import { readdirSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import type { Par2FileInfo } from '@x/par2'
import { failureTo, hasCode } from '../errors.ts'
import { mayBeMisread, misreadName } from '../files/names.ts'
import { checkInside, foldersTo, isInside, nameInSet, realEntry, realPath } from './base-folder.ts'
import { usageError } from './exit-codes.ts'
import { type DiskFile, diskFile, statIfPresent } from './sources.ts'

/** The .par2 files to read. */
export interface Volumes {
  /** The one that was named comes first. */
  all: DiskFile[]
  /** How many of the first ones have names that tie them to the set. The others may belong to any set. */
  ownCount: number
}

/** The files to verify. */
export interface DataFiles {
  /** By the name in the set, the file that has it. */
  own: Map<string, DiskFile>
  /** By their names for the library, the other files to search. */
  extra: Map<string, DiskFile>
}

const EXTENSION = /\.par2$/i
const VOLUME_SUFFIX = /\.vol\d+[+-]\d+$/i

/** Whether a path is named like a .par2 file. */
export function isPar2Path(path: string): boolean {
  return EXTENSION.test(path)
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort()
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return []
    throw failureTo(`read ${folder}`, error)
  }
}

/** The named .par2 file, its siblings, and the `extra` ones. Throws if neither it nor one of its volumes exists. */
export function findVolumes(par2Path: string, extra: string[]): Volumes {
  const folder = dirname(par2Path)
  const pathOf = (name: string): string => (folder === '.' ? name : folder + sep + name)
  const stemOf = (name: string): string => name.replace(EXTENSION, '').replace(VOLUME_SUFFIX, '')
  const stem = stemOf(basename(par2Path))
  const siblings = listFolder(folder).filter((name) => isPar2Path(name) && name.startsWith(`${stem}.`))
  const named = isPar2Path(par2Path) ? par2Path : `${par2Path}.par2`
  const volumes = new Map<string, DiskFile>()
  function add(paths: string[]): void {
    for (const path of paths) {
      const stats = statIfPresent(path)
      if (stats?.isFile() && !volumes.has(realPath(path)))
        volumes.set(realPath(path), diskFile(path, path, stats, true))
    }
  }
  add([named, ...siblings.filter((name) => stemOf(name) === stem).map(pathOf)])
  const ownCount = volumes.size
  if (!ownCount) throw mayBeMisread(named) ? misreadName(`read ${named}`) : usageError(`there is no file ${named}`)
  add([...siblings.map(pathOf), ...extra])
  return { all: [...volumes.values()], ownCount }
}

function findOwn(base: string, { name, spellings, rawName }: Par2FileInfo): DiskFile | undefined {
  const paths: (string | Buffer)[] = spellings.map((spelling) => join(base, spelling))
  if (rawName) paths.push(Buffer.concat([Buffer.from(base + sep), rawName]))
  for (const path of paths) {
    const stats = statIfPresent(path)
    if (!stats) continue
    checkInside(base, path)
    return diskFile(name, path, stats, true)
  }
  // It would be written here.
  foldersTo(base, join(base, name))
  return undefined
}

/** Throws if an extra file is absent, or a name in the set leads outside the base folder through a link. */
export function findDataFiles(base: string, files: Par2FileInfo[], extraPaths: string[]): DataFiles {
  const own = new Map<string, DiskFile>()
  for (const info of files) {
    const file = findOwn(base, info)
    if (file) own.set(info.name, file)
  }
  const seen = new Set([...own.values()].map((file) => realPath(file.path)))
  const extra = new Map<string, DiskFile>()
  for (const given of extraPaths) {
    const stats = statIfPresent(given)
    if (!stats) throw mayBeMisread(given) ? misreadName(`read ${given}`) : usageError(`there is no file ${given}`)
    // A `*` also matches folders and the set's own files.
    if (!stats.isFile() || isPar2Path(given) || seen.has(realPath(given))) continue
    seen.add(realPath(given))
    const path = realEntry(given)
    const name = isInside(base, path) ? nameInSet(base, path) : path
    extra.set(name, diskFile(name, path, stats, true))
  }
  return { own, extra }
}
