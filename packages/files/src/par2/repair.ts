import { constants } from 'node:fs'
import { type Par2Partial, type Par2Report, type Par2Unchecked, type RepairPar2Failure, repairPar2To } from '@x/par2'
import { checkOptional, checkPaths, runCall, type WriteOptions } from '../call.ts'
import { remembering } from '../collections.ts'
import { whyDenied } from '../disk/facts.ts'
import type { Failure } from '../problems.ts'
import { foldersTo } from './base-folder.ts'
import { markAsCurrent } from './condition.ts'
import { missingFolders } from './locate.ts'
import { purge } from './purge.ts'
import { type Restoration, type Restored, startRestoration } from './restore.ts'
import { type CheckPar2FilesOptions, type DiskFindings, problemsOf } from './results.ts'
import { checkPar2Arguments, type Session, startSession } from './session.ts'
import { examineSet, type Subject } from './subject.ts'
import { verifyMembers } from './verify.ts'

/** Options of {@link repairPar2Files}. */
export interface RepairPar2FilesOptions extends CheckPar2FilesOptions, WriteOptions {
  /** Whether only files that are found whole under another name are put back. Default false. */
  renameOnly?: boolean
}

/** What a repair did. Its report describes the files as they were found. */
export interface RepairFindings extends DiskFindings {
  repaired: Restored[]
}

/**
 * `ok` means that every file is now intact. After `unusable-name`, all but the `problems` are. `damaged` means that
 * `renameOnly` has left files to rebuild. After any other failure, nothing has been changed.
 */
export type RepairPar2FilesResult =
  | (RepairFindings &
      (
        | (Par2Report & { ok: true })
        | (Par2Report & { ok: false; repairable: boolean; reason: 'damaged'; message: string })
        | Exclude<RepairPar2Failure, Par2Unchecked>
      ))
  | Par2Unchecked
  | (Failure & { checked?: false })

/** Puts a barrier before each member in a folder that may not be written to. */
function noteReadOnlyFolders({ members }: Subject): void {
  const whyReadOnly = remembering((folder: string) => whyDenied(folder, constants.W_OK))
  for (const member of members.filter(({ fault, barrier }) => !fault && !barrier)) {
    const { target: path } = member
    const detail = whyReadOnly(foldersTo(path).existing)
    if (detail) member.barrier = { reason: 'cannot-write', message: `cannot write ${path}: ${detail}`, path, detail }
  }
}

async function repair(
  session: Session,
  par2Path: string,
  options: RepairPar2FilesOptions,
): Promise<RepairPar2FilesResult> {
  let restoration: Restoration | undefined
  /** With `renameOnly`: whether the files that it leaves could be rebuilt. */
  let isRestRepairable = false

  async function rebuild(subject: Subject): ReturnType<typeof repairPar2To> {
    noteReadOnlyFolders(subject)
    const unwritable = subject.members.filter(({ fault, barrier }) => fault || barrier).map(({ info }) => info.name)
    const found = options.renameOnly ? await verifyMembers(session, subject) : undefined
    const notWhole = found?.checked ? found.files.filter(({ state }) => state === 'damaged' || state === 'missing') : []
    isRestRepairable = found?.repairable ?? false
    restoration = startRestoration(session, subject)
    const left = [...unwritable, ...notWhole.map((file) => subject.memberOf(file).info.name)]
    return repairPar2To(subject.set, subject.inputs, restoration.open, { ...session.options, unwritable: left })
  }

  const examined = await examineSet(session, { ...options, par2Path }, rebuild)
  if (!('subject' in examined)) return examined
  const { subject, result } = examined
  if (!result.checked) return result
  const folders = missingFolders(session, subject.base, subject.set)
  const problems = [...problemsOf(subject, result), ...folders.flatMap(({ fault }) => fault ?? [])]
  const findings = { problems, missingFolders: folders.map(({ name }) => name), repaired: [], purged: [] }
  if (!('repaired' in result) || !restoration) return { ...(result as Par2Partial), ...findings }

  // While a file is left out, a replaced one may hold the only copy of it.
  const keepBackups = !options.purge || !result.ok || problems.length > 0
  const made = folders.filter(({ fault }) => !fault).map(({ name }) => name)
  const committed = await restoration.commit(keepBackups, made)
  problems.push(...committed.problems)
  const done = { ...result, ...findings, repaired: committed.restored }
  if (problems.length)
    return { ...done, ok: false, repairable: false, reason: 'unusable-name', message: problems[0].message }
  if (!result.ok) {
    return {
      ...done,
      ok: false,
      repairable: isRestRepairable,
      reason: 'damaged',
      message: 'some files must be rebuilt',
    }
  }
  if (!options.purge && committed.restored.length) markAsCurrent(subject)
  return { ...done, ok: true, purged: options.purge ? purge(session, subject) : [] }
}

/**
 * Repairs the files that a PAR2 set protects. A rebuilt file replaces the damaged one only after its MD5 is right, and
 * the damaged one is kept as `NAME.1`. Nothing is written outside the base folder. It does not rewrite damaged volumes.
 *
 * @param par2Path The index or any volume. The other .par2 files beside it are read too.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { createPar2Files, repairPar2Files } from '@x/files/par2'
 *
 * const folder = mkdtempSync(`${tmpdir()}/photos-`)
 * writeFileSync(`${folder}/a.jpg`, 'a picture')
 * await createPar2Files(`${folder}/photos.par2`, [`${folder}/a.jpg`])
 * writeFileSync(`${folder}/a.jpg`, 'a pXcture')
 * await repairPar2Files(`${folder}/photos.par2`)
 * readFileSync(`${folder}/a.jpg`, 'utf8') // => 'a picture'
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function repairPar2Files(
  par2Path: string,
  options: RepairPar2FilesOptions = {},
): Promise<RepairPar2FilesResult> {
  checkPar2Arguments(par2Path, options, 'repairPar2Files(par2Path, { extraFiles })')
  checkPaths('extraFiles', options.extraFiles ?? [], 0)
  checkOptional(options, 'boolean', 'purge', 'renameOnly')
  return runCall(options, (call) => repair(startSession(call, options), par2Path, options))
}
