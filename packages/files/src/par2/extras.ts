// The other files that are searched for a set's data: those that the caller names, and those that a repair has left.
import { basename, dirname, join } from 'node:path'
import { groupBy } from '../collections.ts'
import { checkReadable, fileAt, namesIn, orNothing, realPath } from '../disk/facts.ts'
import { realEntry } from '../disk/target.ts'
import { fileError, isOutOfResources, mayBeMisread, misreadName, problemOf } from '../problems.ts'
import { isInside, nameInSet } from './base-folder.ts'
import type { Member } from './locate.ts'
import type { DiskFile, Session } from './session.ts'

function openExtra(session: Session, path: string): DiskFile | undefined {
  const facts = fileAt(path)
  if (!facts) throw mayBeMisread(path) ? misreadName(path) : fileError('not-found', path, `there is no file ${path}`)
  // A `*` also matches folders.
  if (facts.kind !== 'file') return undefined
  checkReadable(path)
  return session.fileOf(path, { path, facts })
}

/** The regular files among `paths`, named as they were given. One that cannot be opened is a warning. */
export function openExtras(session: Session, paths: readonly string[]): DiskFile[] {
  return paths.flatMap((path) => {
    try {
      return openExtra(session, path) ?? []
    } catch (error) {
      if (isOutOfResources(error)) throw error
      const problem = problemOf(error)
      session.call.warn({ ...problem, reason: 'skipped', message: `${problem.message}, so it is not searched` })
      return []
    }
  })
}

/** Those of `files` that are not `known` under any name, each once, and named as a set would name them. */
export function asDataFiles(
  session: Session,
  base: string,
  members: Member[],
  files: DiskFile[],
  known: DiskFile[],
): DiskFile[] {
  if (!files.length) return []
  const seen = new Set(known.map(({ path }) => realPath(path)))
  const reserved = new Set(members.flatMap(({ info }) => info.spellings))
  return files.flatMap(({ path: given, facts }) => {
    if (seen.has(realPath(given))) return []
    seen.add(realPath(given))
    const path = realEntry(`${given}`)
    // With the name of a member, it would be taken for that member's own file.
    const isNameFree = isInside(base, path) && !reserved.has(nameInSet(base, path))
    return session.fileOf(isNameFree ? nameInSet(base, path) : path, { path, facts })
  })
}

/** The paths `NAME.1`, `NAME.2` and so on, under which earlier repairs have kept the files that they replaced. */
export function backupsOf(members: Member[]): string[] {
  return [...groupBy(members, ({ target }) => dirname(target))].flatMap(([folder, some]) => {
    const names = new Set(some.map(({ target }) => basename(target)))
    const isBackup = (name: string): boolean => /\.\d+$/.test(name) && names.has(name.replace(/\.\d+$/, ''))
    return (orNothing(() => namesIn(folder)) ?? []).filter(isBackup).map((name) => join(folder, name))
  })
}
