// `par2 verify` and `par2 repair`.
import { unlinkSync } from 'node:fs'
import { type Par2Set, readPar2, repairPar2To, verifyPar2 } from '@x/par2'
import { attempt } from '../errors.ts'
import { mentionLeftovers } from '../files/temporaries.ts'
import { expandWildcards } from '../files/wildcards.ts'
import { counted, sayJson } from '../terminal.ts'
import { findBaseFolder, nameInSet, realEntry, realPath } from './base-folder.ts'
import { PAR2_EXIT } from './exit-codes.ts'
import { type DataFiles, findDataFiles, findVolumes, isPar2Path } from './locate.ts'
import { reportFailure, reportFiles, reportRestored, reportVolumes } from './report.ts'
import { startRestoration } from './restore.ts'
import { type CommonFlags, tell, withSettings } from './settings.ts'
import { checkUnchanged, type DiskFile } from './sources.ts'

/** The flags of `par2 verify` and `par2 repair`. */
export interface CheckFlags extends CommonFlags {
  purge?: boolean
}

/** A set that has been read, and its files on the disk. */
interface Subject {
  base: string
  set: Par2Set
  volumes: DiskFile[]
  found: DataFiles
  inputs: DiskFile[]
}

/** Returns an exit code if the .par2 files cannot be used. */
async function openSet(args: string[], flags: CheckFlags): Promise<Subject | number> {
  const [par2Path, ...extraPaths] = expandWildcards(args)
  const { all: volumes, ownCount } = findVolumes(par2Path, extraPaths.filter(isPar2Path))
  const base = findBaseFolder(par2Path, flags.basePath)
  const read = await withSettings(flags, (options) => readPar2(volumes, options))
  // Otherwise the set that was read is a neighbour's, and its files say nothing about the ones that were asked for.
  const isOurs = read.volumes.slice(0, ownCount).some((volume) => volume.packets)
  if (!isOurs) {
    const message = `${volumes[0].name} has no intact packet`
    const own = read.volumes.slice(0, ownCount)
    return reportFailure(flags, { ok: false, repairable: false, reason: 'no-main-packet', message, volumes: own })
  }
  reportVolumes(flags, read, [par2Path, ...extraPaths])
  if (!read.ok) return reportFailure(flags, { ...read, repairable: false })
  mentionLeftovers(base)
  const found = findDataFiles(base, read.files, extraPaths)
  return { base, set: read, volumes, found, inputs: [...found.own.values(), ...found.extra.values()] }
}

/** Deletes the .par2 files that hold this set and nothing else, unless the set protects them. Returns their paths. */
function purge({ base, set, volumes, found }: Subject, flags: CheckFlags): string[] {
  const names = new Set(set.files.flatMap((file) => file.spellings))
  const protectedPaths = new Set([...found.own.values()].map((file) => `${file.path}`))
  const paths = volumes
    .filter((_, i) => set.volumes[i].packets && !set.volumes[i].otherPackets)
    .map((volume) => volume.name)
    .filter((path) => !names.has(nameInSet(base, realEntry(path))) && !protectedPaths.has(realPath(path)))
  for (const path of paths) attempt(`delete ${path}`, () => unlinkSync(path))
  tell(flags, 0, `Deleted ${counted(paths.length, '.par2 file')}.`)
  return paths
}

/** Runs `par2 verify`, and returns its exit code. Without `-p` it changes nothing. */
export async function verify(args: string[], flags: CheckFlags): Promise<number> {
  const subject = await openSet(args, flags)
  if (typeof subject === 'number') return subject
  const result = await withSettings(flags, (options) => verifyPar2(subject.set, subject.inputs, options))
  checkUnchanged(subject.inputs)
  if (!result.repairable) return reportFailure(flags, result)
  reportFiles(flags, result)
  tell(flags, 1, result.ok ? 'All files are intact.' : 'Repair is needed, and is possible.')
  const purged = result.ok && flags.purge ? purge(subject, flags) : []
  if (flags.json) sayJson({ ...result, purged })
  return result.ok ? 0 : PAR2_EXIT.repairable
}

/** Runs `par2 repair`, and returns its exit code. A failure changes nothing. */
export async function repair(args: string[], flags: CheckFlags): Promise<number> {
  const subject = await openSet(args, flags)
  if (typeof subject === 'number') return subject
  const { base, set, volumes, found, inputs } = subject
  const restoration = startRestoration(base, set, volumes, found)
  const result = await withSettings(flags, (options) => repairPar2To(set, inputs, restoration.open, options))
  if (!result.ok) {
    checkUnchanged(inputs)
    return reportFailure(flags, result)
  }
  reportFiles(flags, result)
  const repaired = await restoration.commit(flags.sync === true, !flags.purge)
  reportRestored(flags, repaired)
  tell(flags, 1, repaired.length ? `Repaired ${counted(repaired.length, 'file')}.` : 'All files are intact.')
  const purged = flags.purge ? purge(subject, flags) : []
  if (flags.json) sayJson({ ...result, repaired, purged })
  return 0
}
