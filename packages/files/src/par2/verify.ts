import {
  type Par2Partial,
  type Par2Report,
  type Par2Shortfall,
  type Par2Unchecked,
  type VerifyPar2Result,
  verifyPar2,
} from '@x/par2'
import { checkOptional, checkPaths, runCall } from '../call.ts'
import { fileAt, orNothing } from '../disk/facts.ts'
import type { Failure } from '../problems.ts'
import { type Par2Weakness, weaknessesOf } from './condition.ts'
import { uncoveredAmong } from './coverage.ts'
import { missingFolders } from './locate.ts'
import { purge } from './purge.ts'
import { type CheckPar2FilesOptions, type DiskFindings, problemsOf } from './results.ts'
import { selectFiles } from './select.ts'
import { checkPar2Arguments, type Session, startSession } from './session.ts'
import { examineSet, type Subject } from './subject.ts'

/** Options of {@link verifyPar2Files}. */
export interface VerifyPar2FilesOptions extends CheckPar2FilesOptions {
  /** Whether a weakness is a failure. The folders among `extraFiles` must then be covered too. Default false. */
  strict?: boolean
}

/** What verifying finds beside the report. */
export interface VerifyFindings extends DiskFindings {
  weaknesses: Par2Weakness[]
  /** With `strict`, the paths of the files in the given folders that the set does not protect. */
  uncovered: string[]
}

/** The reason `weak` means that every file is intact, and that `strict` found a weakness. */
export type VerifyPar2FilesResult =
  | (VerifyFindings &
      (
        | (Par2Report & { ok: true; repairable: true })
        | (Par2Report & { ok: false; repairable: true; reason: 'damaged' | 'weak' })
        | Par2Shortfall
        | Par2Partial
      ))
  | Par2Unchecked
  | (Failure & { checked?: false })

/** Checks the members of a set. Those with a fault count as files that cannot be repaired. */
export function verifyMembers({ options }: Session, { set, inputs, members }: Subject): Promise<VerifyPar2Result> {
  const unwritable = members.filter(({ fault }) => fault).map(({ info }) => info.name)
  return verifyPar2(set, inputs, { ...options, unwritable })
}

async function findUncovered(session: Session, subject: Subject, paths: readonly string[]): Promise<string[]> {
  const folders = paths.filter((path) => orNothing(() => fileAt(path))?.kind === 'folder')
  const selection = await selectFiles(session, subject.base, folders, { recurse: true })
  return [
    ...uncoveredAmong(subject, selection).map(({ path }) => `${path}`),
    ...selection.skipped.filter(({ reason }) => reason === 'skipped-outside').map(({ path }) => path),
    ...selection.problems.map(({ path = '' }) => path),
  ]
}

async function verify(
  session: Session,
  par2Path: string,
  options: VerifyPar2FilesOptions,
): Promise<VerifyPar2FilesResult> {
  const { strict, extraFiles = [] } = options
  const examined = await examineSet(session, { ...options, par2Path }, (subject) => verifyMembers(session, subject))
  if (!('subject' in examined)) return examined
  const { subject, result } = examined
  if (!result.checked) return result

  const folders = missingFolders(session, subject.base, subject.set)
  const problems = [...problemsOf(subject, result), ...folders.flatMap(({ fault }) => fault ?? [])]
  const uncovered = strict ? await findUncovered(session, subject, extraFiles) : []
  const weaknesses = weaknessesOf(subject)
  if (uncovered.length) {
    const message = `${uncovered.length} ${uncovered.length > 1 ? 'files are' : 'file is'} not covered by the set`
    weaknesses.push({ reason: 'uncovered', message, path: uncovered[0] })
  }
  for (const file of result.files) {
    const { barrier } = subject.memberOf(file)
    if (barrier && file.state !== 'intact') session.call.warn({ ...barrier, reason: 'cannot-repair' })
  }
  const findings = { problems, missingFolders: folders.map(({ name }) => name), purged: [], weaknesses, uncovered }

  const isPurging = options.purge && !strict && result.ok && !folders.length
  for (const weakness of isPurging ? [] : weaknesses) {
    if (weakness.reason.endsWith('recovery')) session.call.warn({ ...weakness, reason: 'weak-set' })
  }
  if (result.repairable && problems.length) {
    return {
      ...result,
      ...findings,
      ok: false,
      repairable: false,
      reason: 'unusable-name',
      message: problems[0].message,
    }
  }
  if (!result.ok) return { ...result, ...findings }
  if (folders.length) return { ...result, ...findings, ok: false, reason: 'damaged' }
  if (strict && weaknesses.length) return { ...result, ...findings, ok: false, reason: 'weak' }
  return { ...result, ...findings, purged: options.purge ? purge(session, subject) : [] }
}

/**
 * Checks the files that a PAR2 set protects, and says whether they can be repaired. Without `purge` it changes
 * nothing. It does not check that the recovery data is right, beyond its checksums.
 *
 * @param par2Path The index or any volume. The other .par2 files beside it are read too.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { createPar2Files, verifyPar2Files } from '@x/files/par2'
 *
 * const folder = mkdtempSync(`${tmpdir()}/photos-`)
 * writeFileSync(`${folder}/a.jpg`, 'a picture')
 * await createPar2Files(`${folder}/photos.par2`, [folder], { recurse: true })
 * writeFileSync(`${folder}/b.jpg`, 'another')
 * const result = await verifyPar2Files(`${folder}/photos.par2`, { strict: true, extraFiles: [folder] })
 * result.checked && result.uncovered.length // => 1
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function verifyPar2Files(
  par2Path: string,
  options: VerifyPar2FilesOptions = {},
): Promise<VerifyPar2FilesResult> {
  checkPar2Arguments(par2Path, options, 'verifyPar2Files(par2Path, { extraFiles })')
  checkPaths('extraFiles', options.extraFiles ?? [], 0)
  checkOptional(options, 'boolean', 'purge', 'strict')
  return runCall(options, (call) => verify(startSession(call, options), par2Path, options))
}
