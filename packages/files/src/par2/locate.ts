// Finds the files that a set protects, and says which of them a repair could not write.
import { createHash } from 'node:crypto'
import { basename, dirname, join, sep } from 'node:path'
import type { Par2FileInfo, Par2Set } from '@x/par2'
import { groupBy, remembering } from '../collections.ts'
import {
  checkReadable,
  entryAt,
  fileAt,
  MAX_NAME_BYTES,
  namesIn,
  orNothing,
  type Path,
  realPath,
} from '../disk/facts.ts'
import { openInput } from '../disk/input.ts'
import { findTarget } from '../disk/target.ts'
import { fileError, isOutOfResources, type Problem, problemOf } from '../problems.ts'
import { foldersTo, isInside } from './base-folder.ts'
import { fold, ignoresCase } from './case.ts'
import type { DiskFile, Session } from './session.ts'

/** A file of a set on this disk. */
export interface Member {
  info: Par2FileInfo
  /** Where a repair would write it. */
  target: string
  /** The file that has its name. */
  own?: DiskFile
  /** Why it cannot be read, or why nothing can have its name. */
  fault?: Problem
  /** Why a repair may not write there, although it can be checked. */
  barrier?: Problem
  /** Set if its name leads to another member with the same contents, whose repair puts both right. */
  isAlias?: boolean
}

const CHUNK_BYTES = 1 << 18

const cannotWrite = (path: string, cause: string): Error =>
  fileError('name-taken', path, `cannot write ${path}: ${cause}`)

function whyNotAPath({ call }: Session, name: string): string | undefined {
  return name
    .split('/')
    .map((step) => (step.length > MAX_NAME_BYTES ? 'its name is too long' : call.system.whyNotAName(step)))
    .find(Boolean)
}

function findOwn(session: Session, base: string, { name, spellings, rawName }: Par2FileInfo): DiskFile | undefined {
  const names = spellings.filter((spelling) => !whyNotAPath(session, spelling))
  const paths = names.map((spelling): [Path, string] => [
    join(base, spelling),
    spelling.includes('\\') ? spelling : name,
  ])
  if (rawName && names.length) paths.push([Buffer.concat([Buffer.from(base + sep), rawName]), name])
  for (const [path, inputName] of paths) {
    const facts = fileAt(path)
    if (!facts) continue
    if (facts.kind !== 'file') throw fileError('name-taken', `${path}`, `cannot read ${path}: it is not a regular file`)
    checkReadable(path)
    return session.fileOf(inputName, { path, facts })
  }
  return undefined
}

/** The problem that `check` throws, if it concerns one file alone. */
function problemIn(check: () => void): Problem | undefined {
  try {
    check()
    return undefined
  } catch (error) {
    if (isOutOfResources(error)) throw error
    return problemOf(error)
  }
}

/** Throws if nothing can be created at `path`. `files` are the paths that the set's files will take. */
function checkWayTo(session: Session, name: string, path: string, files: Set<string>): void {
  const cause = whyNotAPath(session, name)
  if (cause) throw cannotWrite(path, cause)
  const { existing, missing } = foldersTo(path)
  const obstacle = fileAt(existing)?.kind === 'folder' ? missing.find((folder) => files.has(folder)) : existing
  if (obstacle) throw cannotWrite(path, `${obstacle} is not a folder`)
}

/** Why nothing may be written in the folder that `path` is or would be in. */
function barrierOf(base: string, path: string, realFolder: (folder: string) => string): Problem | undefined {
  if (isInside(base, realFolder(foldersTo(path).existing))) return undefined
  const message = `cannot write ${path}: it is reached through a link that leads outside the base folder`
  return { reason: 'outside-base', message, path }
}

/** Marks the links to other members as aliases. A link to nothing else cannot be written. */
function followLinks(members: Member[]): void {
  const byTarget = new Map(members.map((member) => [member.target, member]))
  for (const member of members) {
    const { target, fault, own, info } = member
    if (fault || orNothing(() => entryAt(target))?.kind !== 'link') continue
    member.isAlias = byTarget.get(orNothing(() => findTarget(target).path) ?? '')?.info.md5 === info.md5
    if (own || member.isAlias) continue
    member.fault = problemOf(cannotWrite(target, 'it is a link to nothing; is its disk mounted?'))
  }
}

async function md5Of({ call }: Session, path: string): Promise<string | undefined> {
  const [input, hash, chunk] = [openInput(call, path), orNothing(() => createHash('md5')), new Uint8Array(CHUNK_BYTES)]
  for (let count = await input.read(chunk); count; count = await input.read(chunk))
    hash?.update(chunk.subarray(0, count))
  input.close()
  return hash?.digest('hex')
}

/** Of members whose names are one name here, the one whose file that is. */
async function ownerAmong(session: Session, rivals: Member[]): Promise<Member> {
  const [{ own, target }] = rivals
  if (!own) return rivals[0]
  const [md5, listed] = [await md5Of(session, target), namesIn(dirname(target))]
  const isListed = (member: Member): boolean => listed.includes(basename(member.target))
  return rivals.find(({ info }) => info.md5 === md5) ?? rivals.find(isListed) ?? rivals[0]
}

/** Two names are one if they differ in case where that is ignored, or if a link makes their folders one. */
async function settleRivals(
  session: Session,
  members: Member[],
  realFolder: (folder: string) => string,
): Promise<void> {
  const isFolding = remembering(ignoresCase)
  const entries = members
    .filter(({ fault }) => !fault)
    .map((member) => {
      const { existing } = foldersTo(member.target)
      return {
        member,
        folder: realFolder(existing),
        entry: realFolder(existing) + member.target.slice(existing.length),
      }
    })
  for (const alike of groupBy(entries, ({ entry }) => fold(entry)).values()) {
    if (alike.length < 2) continue
    for (const same of groupBy(alike, ({ entry, folder }) => (isFolding(folder) ? '' : entry)).values()) {
      if (same.length < 2) continue
      const rivals = same.map(({ member }) => member)
      const owner = await ownerAmong(session, rivals)
      for (const rival of rivals.filter((member) => member !== owner)) {
        rival.isAlias = rival.info.md5 === owner.info.md5
        if (rival.isAlias) continue
        rival.own = undefined
        rival.fault = problemOf(cannotWrite(rival.target, `here it is the same name as ${owner.info.name}`))
      }
    }
  }
}

/** Looks for each file of a set in `base`. Changes nothing, and one that cannot be used does not stop the others. */
export async function locateMembers(session: Session, base: string, set: Par2Set): Promise<Member[]> {
  const realFolder = remembering<string, string>(realPath)
  const paths = new Set(set.files.map(({ name }) => join(base, name)))
  const members: Member[] = []
  for (const info of set.files) {
    await session.call.takeTurn()
    const member: Member = { info, target: join(base, info.name) }
    member.fault = problemIn(() => {
      member.own = findOwn(session, base, info)
      if (typeof member.own?.path === 'string') member.target = member.own.path
      else checkWayTo(session, info.name, member.target, paths)
      member.barrier = barrierOf(base, member.target, realFolder)
    })
    members.push(member)
  }
  followLinks(members)
  await settleRivals(session, members, realFolder)
  return members
}

/** The set's empty folders that are not there, each with the reason if it cannot be made. */
export function missingFolders(session: Session, base: string, set: Par2Set): { name: string; fault?: Problem }[] {
  const paths = new Set(set.files.map(({ name }) => join(base, name)))
  return set.folders
    .filter((name) => orNothing(() => fileAt(join(base, name)))?.kind !== 'folder')
    .map((name) => {
      const path = join(base, name)
      const fault = problemIn(() => {
        if (entryAt(path) || paths.has(path)) throw cannotWrite(path, 'a file stands where this folder was')
        checkWayTo(session, name, path, paths)
      })
      return { name, fault: fault ?? barrierOf(base, path, realPath) }
    })
}
