// Chooses the files that `create` protects.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { attempt } from '../errors.ts'
import { mayBeMisread, misreadName } from '../files/names.ts'
import { isTemporaryName } from '../files/temporaries.ts'
import { expandWildcards } from '../files/wildcards.ts'
import { isInside, nameInSet, realEntry, realPath } from './base-folder.ts'
import { entryAt } from './drafts.ts'
import { usageError } from './exit-codes.ts'
import { type DiskFile, diskFile, statIfPresent } from './sources.ts'

/** Something that is not protected, and why. */
export interface Skipped {
  name: string
  reason: string
}

/** The files that `paths` name, each once. What is found by `recurse` and cannot be protected is skipped. */
export function selectFiles(
  base: string,
  paths: string[],
  recurse: boolean,
): { files: DiskFile[]; skipped: Skipped[] } {
  const files = new Map<string, DiskFile>()
  const skipped: Skipped[] = []

  function add(path: string, isNamed: boolean): void {
    function leaveOut(reason: string): void {
      if (isNamed) throw usageError(`cannot protect ${path}: ${reason}`)
      skipped.push({ name: path, reason })
    }
    const stats = statIfPresent(path)
    if (!stats && mayBeMisread(path)) throw misreadName(`read ${path}`)
    if (!stats) leaveOut('there is no such file')
    else if (stats.isDirectory()) addFolder(path, isNamed)
    else if (!stats.isFile()) leaveOut('it is not a regular file')
    else if (!isInside(base, realEntry(path)) || !isInside(base, realPath(path))) {
      leaveOut(`it lies outside the base folder ${base}; choose another with -B`)
    } else {
      const name = nameInSet(base, realEntry(path))
      files.set(name, diskFile(name, path, stats, false))
    }
  }

  function addFolder(path: string, isNamed: boolean): void {
    if (!recurse) skipped.push({ name: path, reason: 'it is a folder, and -R was not given' })
    else if (!isNamed && entryAt(path)?.isSymbolicLink())
      skipped.push({ name: path, reason: 'it is a link to a folder' })
    else {
      const names = attempt(`read ${path}`, () => readdirSync(path)).filter((name) => !isTemporaryName(name))
      // Not `join` on the path as typed, which would cancel a `..` against a link.
      for (const name of names.sort()) add(join(path.includes('..') ? realPath(path) : path, name), false)
    }
  }

  for (const path of expandWildcards(paths)) add(path, true)
  return { files: [...files.values()], skipped }
}
