import { range } from '@x/support/arrays'
import { sliceLogs } from '../coding/field.ts'
import { chooseRecovery } from '../coding/solve.ts'
import { type Par2Input, sourcesOf } from '../files.ts'
import { type Job, startJob } from '../job.ts'
import type { Par2Options } from '../options.ts'
import type { RecoverySlice } from '../packets/collect.ts'
import { type LoadedSet, loadSet, type Par2Set, type Par2SetFailure, sortedByName } from '../set.ts'
import { type Finding, type Survey, surveyFiles } from './survey.ts'

/** The state of one protected file. */
export interface Par2FileReport {
  name: string
  size: number
  /** A `renamed` file has all of its bytes under another name. Something else may have taken its own name. */
  state: 'intact' | 'damaged' | 'missing' | 'renamed'
  /** The name of the input that a `renamed` file was found in. */
  foundAs?: string
  slices: number
  /** Its slices that were not found in any input. */
  lostSlices: number
}

/** What is left of a set's files. */
export interface Par2Report extends Omit<Par2Set, 'ok' | 'files'> {
  /** Sorted by name. */
  files: Par2FileReport[]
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
   */
  reason: 'too-few-slices' | 'singular' | 'unprotected'
  /** The same in a sentence. It may quote a name from a packet. */
  message: string
}

/** `ok` says that every file is intact, and `repairable` that they are or that a repair can make them so. */
export type VerifyPar2Result =
  | (Par2Report & { ok: true; repairable: true })
  | (Par2Report & { ok: false; repairable: true; reason: 'damaged' })
  | Par2Shortfall
  | (Par2SetFailure & { repairable: false })

/** All that a repair needs to know. */
export interface Diagnosis extends Survey {
  set: LoadedSet
  report: Par2Report
  /** The numbers of the lost slices, and the logarithms of their constants. */
  lost: number[]
  lostLogs: number[]
  /** Recovery slices that determine them. */
  chosen: RecoverySlice[]
}

/** The report on one file. */
export function reportFile({ file, own, whole }: Finding, { inventory }: Survey): Par2FileReport {
  const { name, size, firstSlice, sliceCount } = file
  const lostSlices = inventory.slices.slice(firstSlice, firstSlice + sliceCount).filter((s) => !s.location).length
  const counts = { slices: sliceCount, lostSlices }
  if (whole && whole !== own) return { name, size, state: 'renamed', foundAs: whole.name, ...counts }
  return { name, size, state: whole ? 'intact' : own ? 'damaged' : 'missing', ...counts }
}

/** Verifies, and chooses the recovery slices for a repair. */
export async function diagnose(
  job: Job,
  par2: Par2Set | readonly Par2Input[],
  files: readonly Par2Input[],
): Promise<Diagnosis | Par2Shortfall | (Par2SetFailure & { repairable: false })> {
  const sources = sourcesOf('files', files)
  const set = await loadSet(job, par2)
  if (!set.ok) return { ...set, repairable: false }
  const survey = await surveyFiles(job, set, sources)
  const { ok: _, ...summary } = set.summary
  const lost = range(0, summary.sliceCount).filter((slice) => !survey.inventory.slices[slice].location)
  const report: Par2Report = {
    ...summary,
    files: sortedByName(survey.findings.map((finding) => reportFile(finding, survey))),
    availableSlices: summary.sliceCount - lost.length,
    lostSlices: lost.length,
  }
  function shortfall(reason: Par2Shortfall['reason'], message: string): Par2Shortfall {
    return { ok: false, repairable: false, reason, message, ...report }
  }
  const needed = lost.length - summary.recoverySlices
  if (needed > 0) {
    return shortfall('too-few-slices', `${needed} more recovery ${needed > 1 ? 'slices are' : 'slice is'} needed`)
  }
  const unprotected = survey.findings.find(({ file, whole }) => !whole && file.size && !file.sliceCount)
  if (unprotected) return shortfall('unprotected', `the set can check "${unprotected.file.name}" but not repair it`)
  const logs = sliceLogs(summary.sliceCount)
  const lostLogs = lost.map((slice) => logs[slice])
  const chosen = await chooseRecovery(job, set.recovery, lostLogs)
  if (chosen) return { ...survey, set, report, lost, lostLogs, chosen }
  return shortfall('singular', 'these recovery slices do not determine the lost slices; at least 1 more is needed')
}

/**
 * Checks files against their .par2 files, and says whether they can be repaired. It changes nothing. It does not detect
 * a recovery slice that was wrong when it was written, which only a repair finds, or a deliberate forgery.
 *
 * @param par2Files - The index and the volumes, or any of them, or the set that `readPar2` returned.
 * @param files - What is left of the protected files. Files with other names are searched for their contents.
 * @throws A `TypeError` or `RangeError` for a wrong argument, the signal's reason, and whatever a reader throws.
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
  options: Par2Options = {},
): Promise<VerifyPar2Result> {
  const diagnosis = await diagnose(startJob(options, 'verifyPar2(par2Files, files, options)'), par2Files, files)
  if ('reason' in diagnosis) return diagnosis
  const { report } = diagnosis
  if (report.files.every((file) => file.state === 'intact')) return { ok: true, repairable: true, ...report }
  return { ok: false, repairable: true, reason: 'damaged', ...report }
}
