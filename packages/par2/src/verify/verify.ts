import { checkArray, checkType } from '@x/guards'
import { range } from '@x/support/arrays'
import { sliceLogs } from '../coding/field.ts'
import type { Par2UnusableName } from '../entries.ts'
import { type Par2Input, type Par2Unreadable, reportGaps, sourcesOf } from '../files.ts'
import { type Job, mapInTurns, startJob } from '../job.ts'
import { type Par2NameOptions, tidyName } from '../names.ts'
import type { Par2Options } from '../options.ts'
import { type Choice, chooseRecovery } from '../repair/choose.ts'
import { describeUnusable, type LoadedSet, loadSet, type Par2Set, type Par2SetFailure, sortedByName } from '../set.ts'
import type { Finding, Survey } from './findings.ts'
import { surveyFiles } from './survey.ts'
import { clearPresumed } from './whole-files.ts'

/** Options of the calls that verify and repair. */
export interface VerifyPar2Options extends Par2Options, Par2NameOptions {
  /** The names, as `readPar2` lists them, of files that you cannot write. They are checked, but never rebuilt. */
  unwritable?: readonly string[]
}

/** The state of one protected file. */
export interface Par2FileReport {
  /** As `readPar2` lists it, except that a `\` stays if an input has it in its name. */
  name: string
  size: number
  /** A `renamed` file has all of its bytes under another name. Something else may have taken its own name. */
  state: 'intact' | 'damaged' | 'missing' | 'renamed'
  /** The name of the input that a `renamed` file was found in. */
  foundAs?: string
  slices: number
  /** Its slices that were not found in any input. */
  lostSlices: number
  /** Of the input that has its name. The slices there count as lost, unless their bytes are found elsewhere. */
  unreadable?: Par2Unreadable
  /** Set if it is not intact, and the option `unwritable` names it. */
  unwritable?: true
}

/** What is left of a set's files. */
export interface Par2Report extends Omit<Par2Set, 'ok' | 'files' | 'unusable'> {
  /** The files were checked, so the result has this report. It is false if the .par2 files cannot be used. */
  checked: true
  /** Sorted by name. */
  files: Par2FileReport[]
  /** The entries that are left out of `files` because of their names. They cannot be repaired. */
  unusable: (Par2UnusableName & Pick<Par2FileReport, 'foundAs' | 'slices' | 'lostSlices'>)[]
  /** The slices that were found, in any input and at any offset. */
  availableSlices: number
  lostSlices: number
}

/** The files cannot be repaired from these inputs. */
export interface Par2Shortfall extends Par2Report {
  ok: false
  repairable: false
  /**
   * - `too-few-slices`: more slices are lost than there are recovery slices.
   * - `singular`: there are enough, but some of them say the same about these lost slices. One more nearly always helps.
   * - `unprotected`: a file is wrong for which the set has only a checksum.
   * - `over-limit`: the recovery slices are so scattered that a repair needs a higher `memoryLimit`, and would throw.
   */
  reason: 'too-few-slices' | 'singular' | 'unprotected' | 'over-limit'
  /** The same in a sentence. It may quote a name from a packet. */
  message: string
}

/** Some files are `unusable` or `unwritable`. All the others are intact, or can be repaired. */
export interface Par2Partial extends Par2Report {
  ok: false
  repairable: false
  reason: 'unusable-name'
  /** Names the first of those files. */
  message: string
}

/** The .par2 files cannot be used, so no file was checked. */
export type Par2Unchecked = Par2SetFailure & { repairable: false; checked?: false }

/** `ok` says that every file is intact, and `repairable` that they are or that a repair can make them so. */
export type VerifyPar2Result =
  | (Par2Report & { ok: true; repairable: true })
  | (Par2Report & { ok: false; repairable: true; reason: 'damaged' })
  | Par2Shortfall
  | Par2Partial
  | Par2Unchecked

/** All that a repair needs to know. */
export interface Diagnosis extends Survey {
  set: LoadedSet
  report: Par2Report
  /** Present if a repair must leave some files out. */
  partial?: Par2Partial
  /** The numbers of the slices to compute, and the logarithms of their constants. */
  lost: number[]
  lostLogs: number[]
  /** Recovery slices that determine them. */
  chosen: Choice
}

function countSlices({ file }: Finding, { inventory }: Survey): Pick<Par2FileReport, 'slices' | 'lostSlices'> {
  const slices = inventory.slices.slice(file.firstSlice, file.firstSlice + file.sliceCount)
  return { slices: slices.length, lostSlices: slices.filter((slice) => !slice.location).length }
}

/** The report on one file. */
export function reportFile(finding: Finding, survey: Survey): Par2FileReport {
  const { file, own, whole, isWritable } = finding
  const name = own?.name.includes('\\') ? tidyName(own.name) : file.name
  const state = whole ? (whole === own ? 'intact' : 'renamed') : own ? 'damaged' : 'missing'
  return {
    name,
    size: file.size,
    state,
    ...(state === 'renamed' && { foundAs: whole?.name }),
    ...countSlices(finding, survey),
    ...reportGaps(own),
    ...(state !== 'intact' && !isWritable && { unwritable: true }),
  }
}

async function reportSet(job: Job, set: LoadedSet, survey: Survey, lostSlices: number): Promise<Par2Report> {
  const { ok: _, ...summary } = set.summary
  const files = survey.findings.filter(({ file }) => !file.fault && !file.isFolder)
  const unusable = survey.findings.filter(({ file }) => file.fault)
  return {
    checked: true,
    ...summary,
    files: sortedByName(await mapInTurns(job, files, (finding) => reportFile(finding, survey))),
    unusable: unusable.map((finding, i) => ({
      ...summary.unusable[i],
      ...(finding.whole && { foundAs: finding.whole.name }),
      ...countSlices(finding, survey),
    })),
    availableSlices: summary.sliceCount - lostSlices,
    lostSlices,
  }
}

function partialOf(report: Par2Report): Par2Partial | undefined {
  const unwritable = report.files.find((file) => file.unwritable)
  const message = unwritable ? `"${unwritable.name}" cannot be written` : report.unusable.map(describeUnusable)[0]
  return message ? { ok: false, repairable: false, reason: 'unusable-name', message, ...report } : undefined
}

async function assess(job: Job, set: LoadedSet, survey: Survey): Promise<Diagnosis | Par2Shortfall> {
  const { summary } = set
  const absent = range(0, summary.sliceCount).filter((slice) => !survey.inventory.slices[slice].location)
  const report = await reportSet(job, set, survey, absent.length)
  await job.advance()
  const writable = survey.findings.filter(({ isWritable }) => isWritable)
  // One lost slice can only be computed together with all the others, whichever files they belong to.
  const lost = writable.some((finding) => countSlices(finding, survey).lostSlices) ? absent : []
  function shortfall(reason: Par2Shortfall['reason'], message: string): Par2Shortfall {
    return { ok: false, repairable: false, reason, message, ...report }
  }
  const needed = lost.length - summary.recoverySlices
  if (needed > 0) {
    return shortfall('too-few-slices', `${needed} more recovery ${needed > 1 ? 'slices are' : 'slice is'} needed`)
  }
  const unprotected = writable.find(({ file, whole }) => !whole && file.size && !file.sliceCount)
  if (unprotected) return shortfall('unprotected', `the set can check "${unprotected.file.name}" but not repair it`)
  const logs = sliceLogs(summary.sliceCount)
  const lostLogs = lost.map((slice) => logs[slice])
  const chosen = await chooseRecovery(job, set.recovery, lostLogs)
  if (chosen && 'neededMiB' in chosen) {
    const needs = `needs a memory limit of at least ${chosen.neededMiB} MiB`
    return shortfall('over-limit', `repairing ${lost.length} slices from such scattered recovery slices ${needs}`)
  }
  if (chosen) return { ...survey, set, report, partial: partialOf(report), lost, lostLogs, chosen }
  return shortfall('singular', 'these recovery slices do not determine the lost slices; at least 1 more is needed')
}

/** Verifies, and chooses the recovery slices for a repair. */
export async function diagnose(
  job: Job,
  par2: Par2Set | readonly Par2Input[],
  files: readonly Par2Input[],
  options: VerifyPar2Options,
  purpose: 'verify' | 'repair',
): Promise<Diagnosis | Par2Shortfall | Par2Unchecked> {
  const sources = sourcesOf('files', files)
  const { unwritable = [] } = options
  checkArray('unwritable', unwritable)
  for (const [i, name] of unwritable.entries()) checkType(`unwritable[${i}]`, name, 'string')
  await job.advance()
  const set = await loadSet(job, par2, options)
  if (!set.ok) return { ...set, repairable: false, checked: false }
  const survey = await surveyFiles(job, set, sources, new Set(unwritable), purpose === 'repair')
  const outcome = await assess(job, set, survey)
  // A faulty set may have wrong checksums for the slices of an intact file.
  const isMistaken = 'reason' in outcome && (await clearPresumed(job, survey, set.summary.sliceSize))
  return isMistaken ? assess(job, set, survey) : outcome
}

/**
 * Checks files against their .par2 files, and says whether they can be repaired. It changes nothing. It does not detect
 * a recovery slice that was wrong when it was written, which only a repair finds, or a deliberate forgery.
 *
 * @param par2Files - The index and the volumes, or any of them, or the set that `readPar2` returned.
 * @param files - What is left of the protected files. Files with other names are searched for their contents.
 * @throws A `TypeError` or `RangeError` for a wrong argument, the signal's reason, and a reader's fatal error.
 * @example
 * ```ts
 * import { createPar2, verifyPar2 } from '@x/par2'
 *
 * const data = Uint8Array.from({ length: 200 }, (_, i) => i)
 * const set = await createPar2([{ name: 'a.bin', data }])
 * data[50] = 0
 * const result = await verifyPar2(set.files, [{ name: 'a.bin', data }])
 * result.ok // => false
 * result.repairable // => true
 * ```
 */
export async function verifyPar2(
  par2Files: Par2Set | readonly Par2Input[],
  files: readonly Par2Input[],
  options: VerifyPar2Options = {},
): Promise<VerifyPar2Result> {
  const job = startJob(options, 'verifyPar2(par2Files, files, options)')
  const diagnosis = await diagnose(job, par2Files, files, options, 'verify')
  if ('reason' in diagnosis) return diagnosis
  const { report, partial } = diagnosis
  if (partial) return partial
  if (report.files.every((file) => file.state === 'intact')) return { ok: true, repairable: true, ...report }
  return { ok: false, repairable: true, reason: 'damaged', ...report }
}
