import { basename, dirname, join, resolve } from 'node:path'
import type { Par2Unchecked } from '@x/par2'
import { checkOptional, checkPaths, runCall } from '../../call.ts'
import { entryAt, orNothing, realPath } from '../../disk/facts.ts'
import { type Failure, FileError } from '../../problems.ts'
import { markAsCurrent, timeOf } from '../condition.ts'
import { type CreatedSet, type CreatePar2FilesOptions, type IncompleteSet, incomplete } from '../create.ts'
import { expendableVolumes } from '../purge.ts'
import { problemsOf } from '../results.ts'
import { selectFiles } from '../select.ts'
import { checkPar2Arguments, type Session, startSession } from '../session.ts'
import { examineSet } from '../subject.ts'
import { verifyMembers } from '../verify.ts'
import { parseVolumeName } from '../volumes.ts'
import { shapeOf, writeSet } from '../write-set.ts'
import { findChanges, type Par2Changes } from './changes.ts'
import { checkTargetOf, commitRenewal } from './renewal-commit.ts'
import { planRenewal } from './renewal-plan.ts'
import { recoverySlicesOf } from './volume-layout.ts'

/** Options of {@link updatePar2Files}. What the options for its shape leave open stays as the set has it. */
export interface UpdatePar2FilesOptions extends CreatePar2FilesOptions {
  /** Whether files that are gone are dropped from the set, which can then no longer restore them. Default false. */
  force?: boolean
}

/** A set that is up to date. `created` is empty if nothing had to be written. */
export interface UpdatedSet extends CreatedSet, Par2Changes {
  /** The paths of the .par2 files that are no longer part of it, and were deleted. */
  removed: string[]
}

/** What {@link updatePar2Files} did. After a failure other than `incomplete`, nothing has been changed. */
export type UpdatePar2FilesResult =
  | (UpdatedSet & ({ ok: true } | IncompleteSet))
  | (Failure<'rotted' | 'deleted'> & Par2Changes)
  | Par2Unchecked
  | Failure

function refusalFor(changes: Par2Changes, force: boolean | undefined): UpdatePar2FilesResult | undefined {
  const { rotted, deleted } = changes
  const subjectOf = (names: string[]): string => (names.length > 1 ? `${names.length} files have` : `${names[0]} has`)
  if (rotted.length) {
    return {
      ok: false,
      reason: 'rotted',
      message: `${subjectOf(rotted)} changed without being modified, which is damage`,
      ...changes,
    }
  }
  return deleted.length && !force
    ? { ok: false, reason: 'deleted', message: `${subjectOf(deleted)} been deleted`, ...changes }
    : undefined
}

async function update(
  session: Session,
  par2Path: string,
  paths: readonly string[],
  options: UpdatePar2FilesOptions,
): Promise<UpdatePar2FilesResult> {
  const examined = await examineSet(session, { par2Path, base: options.base, isRenewal: true }, (subject) =>
    verifyMembers(session, subject),
  )
  if (!('subject' in examined)) return examined
  const { subject, result } = examined
  if (!result.checked) return result
  // A file that exists and cannot be read may be intact, and must not be dropped.
  const blocking = problemsOf(subject, result).find(({ reason }) => reason !== 'name-taken' || result.unusable.length)
  if (blocking) throw new FileError(blocking)

  const targets = new Set(subject.members.map(({ target }) => target))
  const isDeleted = (path: string): boolean =>
    !entryAt(path) &&
    targets.has(join(orNothing(() => realPath(dirname(path))) ?? resolve(dirname(path)), basename(path)))
  const selection = await selectFiles(
    session,
    subject.base,
    paths.filter((path) => !isDeleted(path)),
    options,
  )
  const { changes, files } = findChanges(subject, result, selection)
  const refusal = refusalFor(changes, options.force)
  if (refusal) return refusal
  for (const warning of selection.skipped) session.call.warn(warning)

  const hasChanged = Object.values(changes).some((names) => names.length)
  const { shape, kept } = await planRenewal(session, subject, files, shapeOf(options), hasChanged)
  const expendable = new Set(expendableVolumes(subject))
  const written = shape && (await writeSet(session, par2Path, files, shape, checkTargetOf(subject, expendable)))
  const removed = commitRenewal(session, subject, written?.replacements ?? [], kept, expendable)
  if (!written && files.some(({ facts }) => facts.modified > timeOf(subject))) markAsCurrent(subject)

  const { setId, sliceSize, sliceCount } = written?.made ?? subject.set
  const recoverySlices = kept.size
    ? recoverySlicesOf([...kept].flatMap((name) => parseVolumeName(name) ?? []))
    : (written?.made.recoverySlices ?? 0)
  const created = written?.replacements.map(({ target }) => target) ?? []
  const set = {
    setId,
    sliceSize,
    sliceCount,
    recoverySlices,
    files: files.map(({ name }) => name),
    skipped: selection.skipped,
    created,
    removed,
    ...changes,
  }
  return selection.problems.length ? { ...incomplete(selection.problems), ...set } : { ok: true, ...set }
}

/**
 * Renews a PAR2 set after files were added, edited or deleted, and rewrites its damaged volumes. The old set stays
 * usable until the new one is on the disk. A file that differs counts as edited if it was modified after the set was
 * written, and it does not check that the edit was meant.
 *
 * @param par2Path The index or any volume of the set.
 * @param paths Files to protect, and with `recurse` their folders. The set keeps its present files too.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { createPar2Files, updatePar2Files } from '@x/files/par2'
 *
 * const folder = mkdtempSync(`${tmpdir()}/photos-`)
 * writeFileSync(`${folder}/a.jpg`, 'a picture')
 * await createPar2Files(`${folder}/photos.par2`, [folder], { recurse: true })
 * writeFileSync(`${folder}/b.jpg`, 'another')
 * const result = await updatePar2Files(`${folder}/photos.par2`, [folder], { recurse: true })
 * result.ok && result.added // => ['b.jpg']
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function updatePar2Files(
  par2Path: string,
  paths: readonly string[],
  options: UpdatePar2FilesOptions = {},
): Promise<UpdatePar2FilesResult> {
  checkPar2Arguments(par2Path, options, 'updatePar2Files(par2Path, paths, { recurse })')
  checkPaths('paths', paths, 0)
  checkOptional(options, 'boolean', 'recurse', 'followLinks', 'force')
  return runCall(options, (call) => update(startSession(call, options), par2Path, paths, options))
}
