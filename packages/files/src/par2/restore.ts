// Puts rebuilt and renamed files in their places: all that can have their names, or after any other failure none.
import { mkdirSync, rmdirSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import type { Par2FileReport, Par2Target } from '@x/par2'
import type { Call } from '../call.ts'
import { createDraft } from '../disk/draft.ts'
import { checkUnchanged, entryAt, type Facts, fileAt, MAX_NAME_BYTES, orNothing, realPath } from '../disk/facts.ts'
import { backupPath } from '../disk/leftovers.ts'
import type { Origins } from '../disk/permissions.ts'
import { checkFree, finishDrafts, type Replacement, replaceAll, syncFolder } from '../disk/replace.ts'
import { attempt, fileError, hasCode, type Problem, problemOf } from '../problems.ts'
import { foldersTo, isInside, nameInSet } from './base-folder.ts'
import { fold } from './case.ts'
import type { Member } from './locate.ts'
import type { DiskFile, Session } from './session.ts'
import type { Subject } from './subject.ts'

/** A file that has been put right. */
export interface Restored {
  name: string
  /** The file that was renamed to it. */
  movedFrom?: string
  /** Where the damaged file is now. */
  backup?: string
}

/** A repair in progress. */
export interface Restoration {
  /** For `repairPar2To`. Creates a draft, and nothing else. */
  open(file: Par2FileReport): Par2Target | null
  /**
   * Call it once every rebuilt file is known to be right. Also makes the set's empty `folders`. Throws if one of the
   * files that were read has changed.
   */
  commit(keepBackups: boolean, folders: string[]): Promise<{ restored: Restored[]; problems: Problem[] }>
}

interface Step extends Replacement {
  member: Member
  reportedAs: string
  /** The file or link that has the name now. */
  existing?: Facts
  moved?: DiskFile
}

/** What a file system says of a name that it cannot hold, as FAT does of one with a colon. */
const REFUSED_NAME = ['EINVAL', 'EILSEQ', 'ENAMETOOLONG']

/** Makes the folders that `work` needs, and removes them again if it fails. */
function withFolders(call: Call, folders: string[], work: () => void): void {
  const made: string[] = []
  try {
    for (const folder of folders) {
      if (entryAt(folder)) continue
      attempt('create the folder', folder, () => mkdirSync(folder))
      made.push(folder)
      if (call.sync) syncFolder(dirname(folder))
    }
    work()
  } catch (error) {
    // An empty folder does no harm, and the first error says more.
    for (const folder of made.reverse()) orNothing(() => rmdirSync(folder))
    throw error
  }
}

function checkTarget(target: string, existing: Facts | undefined): boolean {
  if (!existing) return checkFree(target)
  const now = entryAt(target, 'write')
  if (now && now.id === existing.id) return true
  throw fileError('changed', target, `${target} changed while it was being repaired`)
}

/** Starts a repair of the set's files. */
export function startRestoration({ call, pool, buffer }: Session, subject: Subject): Restoration {
  const { base, members, salvage } = subject
  const steps: Step[] = []
  const extras = new Map(subject.extras.map((file) => [file.name, file]))
  const moved = new Set<DiskFile>()
  const reserved = new Set(members.flatMap(({ info }) => info.spellings.map((name) => fold(join(base, name)))))

  /** The first of `name.1`, `name.2` and so on that is free. */
  function backupName(target: string): string {
    let number = 1
    while (reserved.has(fold(`${target}.${number}`)) || entryAt(`${target}.${number}`)) number++
    // A name can be too long for a number.
    return Buffer.byteLength(basename(`${target}.${number}`)) > MAX_NAME_BYTES
      ? backupPath(target)
      : `${target}.${number}`
  }

  /** A file outside the base folder may be someone's backup, and a link may not work from elsewhere. Those are copied. */
  function canMove(file: DiskFile, folder: string): boolean {
    const isFree = !salvage.has(file) && !moved.has(file) && isInside(base, `${file.path}`)
    return isFree && entryAt(file.path)?.kind === 'file' && file.facts.volume === fileAt(folder)?.volume
  }

  function warnOfWhatStays({ own, target, info }: Member, existing: Facts | undefined): void {
    const stays = Buffer.isBuffer(own?.path)
      ? `the damaged ${info.name} has a name that is not UTF-8, so it is rebuilt beside it`
      : existing?.kind === 'link' &&
        `${info.name} is a link, so it is replaced by a file, and ${realPath(target)} stays as it is`
    if (stays) call.warn({ reason: 'cannot-repair', message: stays, path: target })
  }

  function open(file: Par2FileReport): Par2Target | null {
    const member = subject.memberOf(file)
    const { own, target } = member
    const folder = foldersTo(target).existing
    const extra = file.foundAs === undefined ? undefined : extras.get(file.foundAs)
    const existing = own && entryAt(target)
    const step = {
      member,
      reportedAs: file.name,
      name: target,
      target,
      existing,
      checkTarget: (): boolean => checkTarget(target, existing),
    }
    if (extra && !member.isAlias && canMove(extra, folder)) {
      moved.add(extra)
      steps.push({ ...step, from: `${extra.path}`, moved: extra })
      return null
    }
    const sources = (extra ? [extra] : subject.all).map(({ facts }) => facts)
    const origins: Origins = own ? { sources: [], existing: own.facts } : { sources }
    const draft = createDraft(call, pool, { name: target, folder, ...origins })
    // The repair of the member that an alias leads to puts both right, so this draft is only checked.
    if (!member.isAlias) {
      warnOfWhatStays(member, existing)
      steps.push({ ...step, from: draft })
    }
    return { write: draft.write, read: (offset, length): Uint8Array => draft.read(offset, buffer(length)) }
  }

  /** Returns the steps that were left out because the file system refused their names. */
  function replaceAcceptable(keepBackups: boolean, emptyFolders: string[]): Map<Step, Problem> {
    const refused = new Map<Step, Problem>()
    for (;;) {
      const left = steps.filter((step) => !refused.has(step))
      // A replaced file may hold the only copy of one that is refused.
      for (const step of left)
        step.keepAs = step.existing && (keepBackups || refused.size) ? backupName(step.target) : undefined
      const paths = [...left.map(({ target }) => target), ...emptyFolders.map((name) => join(base, name, '_'))]
      try {
        withFolders(
          call,
          paths.flatMap((path) => foldersTo(path).missing),
          () => replaceAll(call, left),
        )
        return refused
      } catch (error) {
        const problem = problemOf(error)
        const culprits = left.filter(({ target }) => `${target}${sep}`.startsWith(`${problem.path}${sep}`))
        if (!culprits.length || !hasCode(error, ...REFUSED_NAME)) throw error
        for (const step of culprits) refused.set(step, problem)
      }
    }
  }

  async function commit(keepBackups: boolean, folders: string[]): ReturnType<Restoration['commit']> {
    await finishDrafts(steps)
    pool.closeAll()
    checkUnchanged(subject.inputs)
    const refused = replaceAcceptable(keepBackups, folders)
    const restored = steps
      .filter((step) => !refused.has(step))
      .map(({ reportedAs: name, moved, keepAs }) => ({
        name,
        movedFrom: moved?.name,
        backup: keepAs && nameInSet(base, keepAs),
      }))
    return { restored: restored.sort((a, b) => (a.name < b.name ? -1 : 1)), problems: [...new Set(refused.values())] }
  }

  return { open, commit }
}
