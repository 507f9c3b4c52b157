// From a path to a set and its files on the disk, and the second look that is taken when those are not enough.
import { dirname } from 'node:path'
import type { Par2FileReport, Par2Report, Par2SetFailure, Par2Unchecked } from '@x/par2'
import { checkUnchanged } from '../disk/facts.ts'
import { type Leftover, leftoversAmong, mentionLeftovers } from '../disk/leftovers.ts'
import { findBaseFolder } from './base-folder.ts'
import { asDataFiles, backupsOf, openExtras } from './extras.ts'
import { locateMembers, type Member } from './locate.ts'
import type { DiskFile, Session } from './session.ts'
import { beginsAsVolume, findVolumes, isPar2Path, type OpenSet, readVolumes, withMoreVolumes } from './volumes.ts'

/** A set that has been read, and its files on the disk. */
export interface Subject extends OpenSet {
  base: string
  members: Member[]
  /** The other files to search. */
  extras: DiskFile[]
  /** Those of them that nobody named. They are copied from, and never moved. */
  salvage: Set<DiskFile>
  /** For @x/par2: the members' own files, and the extras. */
  inputs: DiskFile[]
  /** The member that a report is about. */
  memberOf(file: Pick<Par2FileReport, 'name'>): Member
}

/** What the caller has named. */
export interface Request {
  par2Path: string
  base?: string
  extraFiles?: readonly string[]
  /** Set if the set is to be renewed. Then all of its volumes matter, and whether it can repair does not. */
  isRenewal?: boolean
}

type Outcome = (Par2Report & { ok: boolean; repairable?: boolean; reason?: string }) | Par2Unchecked

/** The files that may hold data, and those that may hold packets. */
interface Sources {
  named: DiskFile[]
  volumes: DiskFile[]
  salvage: DiskFile[]
}

async function openSubject(
  session: Session,
  { par2Path, base: given }: Request,
  sources: Sources,
): Promise<Subject | Par2SetFailure> {
  const opened = await readVolumes(session, par2Path, withMoreVolumes(findVolumes(session, par2Path), sources.volumes))
  const base = findBaseFolder(par2Path, given)
  if (!('set' in opened)) return opened
  const members = await locateMembers(session, base, opened.set)
  const own = members.flatMap((member) => member.own ?? [])
  const named = asDataFiles(
    session,
    base,
    members,
    sources.named.filter(({ name }) => !isPar2Path(name)),
    own,
  )
  const salvage = asDataFiles(session, base, members, sources.salvage, [...own, ...named])
  const byName = new Map(
    members.flatMap(
      (member) =>
        [
          [member.info.name, member],
          [member.own?.name, member],
        ] as const,
    ),
  )
  const extras = [...named, ...salvage]
  const memberOf = ({ name }: { name: string }): Member => byName.get(name) as Member
  return { ...opened, base, members, extras, salvage: new Set(salvage), inputs: [...own, ...extras], memberOf }
}

function leftoversBeside(par2Path: string, subject: Subject | Par2SetFailure): Leftover[] {
  const folders = 'set' in subject ? [subject.base, ...subject.members.map(({ target }) => dirname(target))] : []
  return leftoversAmong([dirname(par2Path), ...folders])
}

/** The .par2 files that a killed renewal was replacing. */
function volumesSetAside(session: Session, par2Path: string): DiskFile[] {
  const paths = leftoversAmong([dirname(par2Path)]).flatMap(({ path, formerName = '' }) =>
    isPar2Path(formerName) ? path : [],
  )
  return openExtras(session, paths)
}

const isHopeless = (outcome: Outcome): boolean =>
  !outcome.checked ||
  outcome.reason === 'too-few-slices' ||
  outcome.reason === 'singular' ||
  outcome.reason === 'unprotected'

function warnOfBadSectors({ call }: Session, { volumes, files }: Par2Report): void {
  for (const { name, unreadable } of [...volumes, ...files]) {
    if (unreadable) call.warn({ reason: 'bad-sectors', message: `${name} has sectors that cannot be read`, path: name })
  }
}

/**
 * Opens the set, and runs `check`, which must change nothing if the files cannot be repaired. In that case it is run
 * again with all that may help and costs time to read: the files that a killed or earlier repair has left, and as
 * volumes the named files that do not begin as one. Throws if a file changes meanwhile.
 */
export async function examineSet<Result extends Outcome>(
  session: Session,
  request: Request,
  check: (subject: Subject) => Promise<Result>,
): Promise<{ subject: Subject; result: Result } | Par2Unchecked> {
  async function attempt(sources: Sources): Promise<[Subject, Result] | [Par2SetFailure, Par2Unchecked]> {
    const subject = await openSubject(session, request, sources)
    if (!('set' in subject)) return [subject, { ...subject, repairable: false, checked: false }]
    const result = await check(subject)
    checkUnchanged(subject.inputs)
    return [subject, result]
  }

  const named = openExtras(session, request.extraFiles ?? [])
  const volumes = named.filter((file) => isPar2Path(file.name) || beginsAsVolume(file))
  if (request.isRenewal) volumes.push(...volumesSetAside(session, request.par2Path))
  let [subject, result] = await attempt({ named, volumes, salvage: [] })
  const leftovers = leftoversBeside(request.par2Path, subject)
  let used: DiskFile[] = []
  if (isHopeless(result) && !request.isRenewal) {
    const leftPaths = leftovers.map(({ path }) => path)
    const left = openExtras(session, leftPaths)
    const salvage = [...left, ...openExtras(session, 'set' in subject ? backupsOf(subject.members) : [])]
    if (salvage.length || volumes.length < named.length) {
      const second = await attempt({ named, volumes: [...named, ...left], salvage })
      if (!isHopeless(second[1])) [[subject, result], used] = [second, left]
    }
  }

  mentionLeftovers(session.call, leftovers, new Set(used.map(({ name }) => name)))
  if (!('set' in subject)) return result as Par2Unchecked
  for (const problem of subject.unreadable) session.call.warn({ ...problem, reason: 'skipped' })
  // A file that was only tried as a volume, and is none, is not a damaged one.
  const reported = [...subject.reports].filter(([{ name, isOwn }, { packets }]) => isOwn || packets || isPar2Path(name))
  const tidy = { ...(result as Result), volumes: reported.map(([, report]) => report) }
  if (tidy.checked) warnOfBadSectors(session, tidy)
  return { subject, result: tidy }
}
