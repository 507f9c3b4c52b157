// Finds the .par2 files of a set, and reads them.
import { basename, dirname } from 'node:path'
import { type Par2Set, type Par2SetFailure, type Par2VolumeReport, readPar2 } from '@x/par2'
import { checkReadable, entryAt, fileAt, namesIn, orNothing, realPath } from '../disk/facts.ts'
import { FileError, fileError, mayBeMisread, misreadName, type Problem, problemOf } from '../problems.ts'
import { besidePar2 } from './base-folder.ts'
import { fold } from './case.ts'
import type { DiskFile, Session } from './session.ts'

/** A file that may hold packets of the set. */
export interface Volume extends DiskFile {
  /** Whether its name ties it to the set. Another may belong to any set. */
  isOwn: boolean
}

/** The .par2 files to read. The one that was named comes first. */
export interface Volumes {
  /** The name of the index, without its folder and `.par2`. */
  stem: string
  all: Volume[]
  /** The set's own that cannot be opened. */
  unreadable: Problem[]
}

/** A set that has been read, with the report on each of its files. */
export interface OpenSet extends Volumes {
  set: Par2Set
  reports: Map<Volume, Par2VolumeReport>
}

const EXTENSION = /\.par2$/i
const VOLUME_SUFFIX = /\.vol(\d+)([+-])(\d+)$/i
const PAR1_EXTENSION = /\.(par|p\d\d)$/i
/** Enough to tell how a file begins. */
const START_BYTES = 8

/** Whether a path is named like a .par2 file. */
export function isPar2Path(path: string): boolean {
  return EXTENSION.test(path)
}

/** The name of a set, from that of its index or of a volume. */
function stemOf(path: string): string {
  return basename(path).replace(EXTENSION, '').replace(VOLUME_SUFFIX, '')
}

/** The recovery slices that the name of a volume promises, and the digits of its two numbers. */
export function parseVolumeName(path: string): { firstExponent: number; count: number; digits: number[] } | undefined {
  const [, first, sign, second] = VOLUME_SUFFIX.exec(path.replace(EXTENSION, '')) ?? []
  if (!sign) return undefined
  // Some programs give the end of the range.
  const count = sign === '+' ? Number(second) : Number(second) - Number(first)
  return { firstExponent: Number(first), count, digits: [first.length, second.length] }
}

/** Whether a file begins as a PAR2 or PAR1 file does. One whose start is damaged is missed. */
export function beginsAsVolume({ data }: DiskFile): boolean {
  const start = orNothing(() => data.read(0, Math.min(START_BYTES, data.size)))
  return /^PAR(2\0PKT|\0{5})/.test(Buffer.from((start as Uint8Array | undefined) ?? []).toString('latin1'))
}

/** The .par2 files beside `par2Path` whose names begin with `stem`, or where case is ignored with a spelling of it. */
function siblingsOf(par2Path: string, stem: string): string[] {
  const folder = dirname(par2Path)
  const names = fileAt(folder) ? namesIn(folder).filter(isPar2Path) : []
  const isAlias = (name: string): boolean => {
    const respelled = stem + name.normalize('NFC').slice(stem.normalize('NFC').length)
    return (
      fold(name).startsWith(`${fold(stem)}.`) &&
      !names.includes(respelled) &&
      !!entryAt(besidePar2(par2Path, respelled))
    )
  }
  return names.filter((name) => name.startsWith(`${stem}.`) || isAlias(name)).map((name) => besidePar2(par2Path, name))
}

/** Adds the files at `paths` that are new to `volumes`. One that cannot be opened is a warning. */
function addVolumes(session: Session, volumes: Volumes, paths: string[], isOwn: boolean): void {
  const seen = new Set(volumes.all.map(({ path }) => realPath(path)))
  for (const path of new Set(paths)) {
    try {
      const facts = fileAt(path)
      if (facts?.kind !== 'file' || seen.has(realPath(path))) continue
      seen.add(realPath(path))
      checkReadable(path)
      volumes.all.push({ ...session.fileOf(path, { path, facts }), isOwn })
    } catch (error) {
      const problem = problemOf(error)
      if (isOwn) volumes.unreadable.push(problem)
      else session.call.warn({ ...problem, reason: 'skipped' })
    }
  }
}

/** The named .par2 file and its siblings. There may be none. */
export function findVolumes(session: Session, par2Path: string): Volumes {
  const stem = stemOf(par2Path)
  const volumes: Volumes = { stem, all: [], unreadable: [] }
  const siblings = siblingsOf(par2Path, stem)
  const isOwn = (path: string): boolean => fold(stemOf(path)) === fold(stem)
  addVolumes(session, volumes, [isPar2Path(par2Path) ? par2Path : `${par2Path}.par2`, ...siblings.filter(isOwn)], true)
  // A volume may also be named as it is, whatever its name.
  const facts = volumes.all.length ? undefined : fileAt(par2Path)
  const file = facts?.kind === 'file' && session.fileOf(par2Path, { path: par2Path, facts })
  if (file && (PAR1_EXTENSION.test(par2Path) || beginsAsVolume(file))) volumes.all.push({ ...file, isOwn: true })
  addVolumes(
    session,
    volumes,
    siblings.filter((path) => !isOwn(path)),
    false,
  )
  return volumes
}

/** `volumes` and more files. One of those is the set's own if its name is a volume's with something added. */
export function withMoreVolumes(volumes: Volumes, files: DiskFile[]): Volumes {
  const known = new Set(volumes.all.map(({ path }) => realPath(path)))
  const more = files
    .filter(({ path }) => !known.has(realPath(path)))
    .map((file): Volume => {
      const name = basename(`${file.path}`)
      const isOwn =
        !isPar2Path(name) && /\.par2\W/i.test(name) && stemOf(name.replace(/(\.par2)\W.*$/is, '$1')) === volumes.stem
      return { ...file, isOwn }
    })
  const all = [...volumes.all, ...more]
  return { ...volumes, all: [...all.filter(({ isOwn }) => isOwn), ...all.filter(({ isOwn }) => !isOwn)] }
}

function checkSomeAreOwn({ all, unreadable }: Volumes, par2Path: string): void {
  if (all.some(({ isOwn }) => isOwn)) return
  if (unreadable.length) throw new FileError(unreadable[0])
  const named = isPar2Path(par2Path) ? par2Path : `${par2Path}.par2`
  if (mayBeMisread(named)) throw misreadName(named)
  const message = PAR1_EXTENSION.test(par2Path)
    ? `there is no file ${par2Path}, and PAR1 is not supported`
    : `there is no file ${named}`
  throw fileError('not-found', named, message)
}

/** Reads the set that `par2Path` names. Throws if none of its own files is among `volumes`. */
export async function readVolumes(
  session: Session,
  par2Path: string,
  volumes: Volumes,
): Promise<OpenSet | Par2SetFailure> {
  checkSomeAreOwn(volumes, par2Path)
  const read = await readPar2(volumes.all, session.options)
  const own = read.volumes.filter((_, i) => volumes.all[i].isOwn)
  // Otherwise the set that was read is a neighbour's, and its files say nothing about the ones that were asked for.
  if (own.some(({ packets }) => packets)) {
    return read.ok
      ? { ...volumes, set: read, reports: new Map(volumes.all.map((volume, i) => [volume, read.volumes[i]])) }
      : read
  }
  const [{ name }] = own
  return PAR1_EXTENSION.test(name) || (!read.ok && read.reason === 'par1')
    ? { ok: false, reason: 'par1', message: `${name} is a PAR1 file, and PAR1 is not supported`, volumes: own }
    : { ok: false, reason: 'no-main-packet', message: `${name} has no intact packet`, volumes: own }
}
