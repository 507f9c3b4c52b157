// Replaces the .par2 files of a set by new ones, so that one of the two sets is usable at every moment.
import { basename } from 'node:path'
import { fileAt, isUnchanged } from '../../disk/facts.ts'
import { backupPath, removeTemporary } from '../../disk/leftovers.ts'
import { checkFree, type Replacement, replaceAll } from '../../disk/replace.ts'
import { fileError } from '../../problems.ts'
import type { Session } from '../session.ts'
import type { Subject } from '../subject.ts'
import { isPar2Path, parseVolumeName } from '../volumes.ts'

/** Only a .par2 file that is the set's by its name is replaced, and only if it is still as it was found. */
export function checkTargetOf({ reports }: Subject, expendable: Set<string>): (path: string) => boolean {
  const replaceable = [...reports].filter(
    ([{ isOwn, name }, { packets }]) => isOwn && (!packets || expendable.has(name)),
  )
  const factsByName = new Map(replaceable.map(([{ name, facts }]) => [basename(name), facts]))
  return (path): boolean => {
    const facts = factsByName.get(basename(path))
    if (!facts) return checkFree(path)
    if (isUnchanged(facts, fileAt(path))) return true
    throw fileError('changed', path, `${path} changed while the set was being renewed`)
  }
}

/** Commits the new files, and deletes the old ones that they do not replace. Returns the paths of those. */
export function commitRenewal(
  { call, pool }: Session,
  { reports }: Subject,
  written: Replacement[],
  kept: Set<string>,
  expendable: Set<string>,
): string[] {
  const staying = new Set([...kept, ...written.map(({ target }) => basename(target))])
  // A file that is the set's by its name and holds no packet at all is a volume that was destroyed.
  const obsolete = [...reports]
    .filter(
      ([{ isOwn, name }, { packets, otherPackets }]) =>
        isOwn && (expendable.has(name) || (isPar2Path(name) && !packets && !otherPackets)),
    )
    .map(([{ name }]) => name)
    .filter((path) => !staying.has(basename(path)))
  const setAside = obsolete.map((path): Replacement => {
    const target = backupPath(path)
    return { name: path, from: path, target, checkTarget: (): boolean => checkFree(target) }
  })
  // The index says which set is meant, so it comes last. Until then the old volumes are found among the leftovers.
  const isIndex = ({ target }: Replacement): boolean => !parseVolumeName(target)
  pool.closeAll()
  replaceAll(call, [...written.filter((file) => !isIndex(file)), ...setAside, ...written.filter(isIndex)])
  for (const { target } of setAside) removeTemporary(call, target)
  return obsolete
}
