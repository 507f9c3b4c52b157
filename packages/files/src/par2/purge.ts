import { unlinkSync } from 'node:fs'
import { orNothing, realPath } from '../disk/facts.ts'
import { attempt } from '../problems.ts'
import type { Session } from './session.ts'
import type { Subject } from './subject.ts'
import { isPar2Path } from './volumes.ts'

/** The .par2 files that hold nothing of another set, and that the set does not protect. Every member must exist. */
export function expendableVolumes({ reports, members }: Subject): string[] {
  const protectedPaths = new Set(members.map(({ own, target }) => orNothing(() => realPath(own?.path ?? target))))
  return [...reports]
    .filter(([{ name }, { packets, otherPackets }]) => isPar2Path(name) && packets && !otherPackets)
    .map(([{ name }]) => name)
    .filter((path) => !protectedPaths.has(orNothing(() => realPath(path))))
}

/** Deletes the set's .par2 files, and returns their paths. Call it only once every file is known to be intact. */
export function purge({ pool }: Session, subject: Subject): string[] {
  pool.closeAll()
  const paths = expendableVolumes(subject)
  for (const path of paths) attempt('delete', path, () => unlinkSync(path))
  return paths
}
