import { checkType } from '@x/guards'
import { sum, toHex } from '../bytes.ts'
import { choreOf } from '../chunks.ts'
import { createArrayOutputs, type Par2Input, type Par2Output, type Par2Reader, type Par2Writer } from '../files.ts'
import { type Job, md5OfSource, startJob } from '../job.ts'
import { type Par2Set, sortedByName } from '../set.ts'
import { type Crew, withCrew } from '../threads/crew.ts'
import type { Finding } from '../verify/findings.ts'
import {
  type Diagnosis,
  diagnose,
  type Par2FileReport,
  type Par2Partial,
  type Par2Report,
  type Par2Shortfall,
  type Par2Unchecked,
  reportFile,
  type VerifyPar2Options,
} from '../verify/verify.ts'
import { type Choice, chooseRecovery } from './choose.ts'
import { copyFound } from './copy.ts'
import { createDecoder } from './decode.ts'

/** A new, empty file to rebuild into. It is read back, to check its MD5. */
export type Par2Target = Par2Writer & Pick<Par2Reader, 'read'>

/** Why a repair failed. The report describes the files as they were found. */
export type RepairPar2Failure =
  | Par2Shortfall
  | Par2Unchecked
  | Par2Partial
  | (Par2Report & {
      ok: false
      repairable: false
      /** A rebuilt file has the wrong MD5: recovery data is wrong although its checksum is right, or an input changed. */
      reason: 'wrong-checksum'
      message: string
    })

/**
 * With `ok`, every file that was not intact has been rebuilt and has the right MD5. `files` has their former states.
 * With the reason `unusable-name`, the same is true of the files in `repaired`.
 */
export type RepairPar2Result<File = Par2Output> =
  | (Par2Report & { ok: true; repaired: File[] })
  | (Par2Partial & { repaired: File[] })
  | Exclude<RepairPar2Failure, Par2Partial>

interface Rebuild extends Finding {
  name: string
  target: Par2Target
}

/** Each attempt is a whole repair, so only a few other choices of recovery slices are tried. */
const MAX_RETRIES = 8

/** The first of the files whose MD5 is wrong. */
async function findWrong(job: Job, rebuilds: Rebuild[]): Promise<Rebuild | undefined> {
  job.begin('checking', sum(rebuilds.map(({ file }) => file.size)))
  for (const rebuild of rebuilds) {
    const { name, size, md5 } = rebuild.file
    const source = { name, size, read: rebuild.target.read.bind(rebuild.target) }
    if (size && toHex(await md5OfSource(job, source)) !== md5) return rebuild
  }
  return undefined
}

/** The first choice of recovery slices, and then choices that each replace another part of it with spare ones. */
async function* choicesOf(job: Job, { set, chosen, lostLogs }: Diagnosis): AsyncGenerator<Choice> {
  yield chosen
  const spare = set.recovery.length - lostLogs.length
  for (let first = 0; first < Math.min(chosen.slices.length, MAX_RETRIES * spare); first += spare) {
    const suspects = new Set(chosen.slices.slice(first, first + spare))
    const others = set.recovery.filter((slice) => !suspects.has(slice))
    const choice = await chooseRecovery(job, others, lostLogs)
    if (choice && 'slices' in choice) yield choice
  }
}

/** Writes the files, and returns one that is still wrong after every attempt. */
async function rebuildFiles(
  job: Job,
  crew: Crew,
  diagnosis: Diagnosis,
  rebuilds: Rebuild[],
): Promise<Rebuild | undefined> {
  const { sliceSize, sliceCount } = diagnosis.report
  const lostSlices = diagnosis.lost.length
  const decodeBytes = lostSlices && (sliceCount + lostSlices) * sliceSize
  job.begin('repairing', sum(rebuilds.map(({ file }) => file.size)) + decodeBytes)
  const copying = choreOf(copyFound(job, rebuilds, diagnosis.inventory, sliceSize))
  if (!lostSlices) {
    await copying.proceed()
    return findWrong(job, rebuilds)
  }

  const decode = createDecoder(job, crew, diagnosis, copying)
  const owners: Rebuild[] = new Array(sliceCount)
  for (const rebuild of rebuilds) {
    owners.fill(rebuild, rebuild.file.firstSlice, rebuild.file.firstSlice + rebuild.file.sliceCount)
  }
  let wrong: Rebuild | undefined
  for await (const chosen of choicesOf(job, diagnosis)) {
    if (wrong) job.begin('repairing', decodeBytes)
    await decode(chosen, async (slice, offset, bytes) => {
      if (!owners[slice]) return
      const { file, target } = owners[slice]
      const at = (slice - file.firstSlice) * sliceSize + offset
      if (at < file.size) await target.write(at, bytes.subarray(0, file.size - at))
    })
    await copying.proceed()
    wrong = await findWrong(job, rebuilds)
    if (!wrong) break
  }
  return wrong
}

/**
 * Rebuilds the files that are not intact, and writes them where you choose, in bounded memory. It does not change its
 * inputs. Write to temporary files, and let them replace the damaged ones only if the result has `repaired`.
 *
 * @param par2Files - The index and the volumes, or any of them, or the set that `readPar2` returned.
 * @param files - What is left of the protected files. Files with other names are searched for their contents.
 * @param open - Called for each file to rebuild, once a repair is known to be possible. It must not return one of the
 * inputs. For a `renamed` file it may return `null`, if you will rename that file yourself. You close what it returns.
 * @throws A `TypeError` or `RangeError` for a wrong argument, a `RangeError` if `memoryLimit` is too low for thousands
 * of gaps between the recovery slices, the signal's reason, and whatever a reader or writer throws.
 * @example
 * ```ts
 * import { createPar2, repairPar2To } from '@x/par2'
 *
 * const set = await createPar2([{ name: 'a.bin', data: Uint8Array.of(1, 2, 3) }])
 * const data = new Uint8Array(3)
 * const result = await repairPar2To(set.files, [], () => ({
 *   write: (offset, bytes) => data.set(bytes, offset),
 *   read: (offset, length) => data.subarray(offset, offset + length),
 * }))
 * result.ok // => true
 * data // => [1, 2, 3]
 * ```
 */
export async function repairPar2To(
  par2Files: Par2Set | readonly Par2Input[],
  files: readonly Par2Input[],
  open: (file: Par2FileReport) => Par2Target | null | Promise<Par2Target | null>,
  options: VerifyPar2Options = {},
): Promise<RepairPar2Result<{ name: string; size: number }>> {
  checkType('open', open, 'function')
  const job = startJob(options, 'repairPar2(par2Files, files, options)')
  const diagnosis = await diagnose(job, par2Files, files, options, 'repair')
  if ('reason' in diagnosis) {
    if (diagnosis.checked && diagnosis.reason === 'over-limit') throw new RangeError(diagnosis.message)
    return diagnosis
  }
  const rebuilds: Rebuild[] = []
  for (const finding of diagnosis.findings) {
    await job.advance()
    const file = reportFile(finding, diagnosis)
    if (file.state === 'intact' || !finding.isWritable) continue
    const target = await open(file)
    if (target === null && finding.whole) continue
    for (const method of ['write', 'read'] as const) {
      checkType(`the ${method} of what open returns`, target?.[method], 'function')
    }
    rebuilds.push({ ...finding, name: file.name, target: target as Par2Target })
  }
  const wrong = rebuilds.length
    ? await withCrew(job, (crew) => rebuildFiles(job, crew, diagnosis, rebuilds))
    : undefined
  if (wrong) {
    const message = `the rebuilt "${wrong.file.name}" has the wrong MD5: the recovery data is wrong, or a file changed`
    return { ok: false, repairable: false, reason: 'wrong-checksum', message, ...diagnosis.report }
  }
  const repaired = sortedByName(rebuilds.map(({ name, file: { size } }) => ({ name, size })))
  return diagnosis.partial ? { ...diagnosis.partial, repaired } : { ok: true, repaired, ...diagnosis.report }
}

/**
 * Rebuilds the files that are damaged, missing or renamed, and returns them as new arrays. It does not change its
 * inputs. Each file that it returns has the MD5 that the set recorded, which detects accidents but not a forgery.
 *
 * @param par2Files - The index and the volumes, or any of them, or the set that `readPar2` returned.
 * @param files - What is left of the protected files. Files with other names are searched for their contents.
 * @throws A `TypeError` or `RangeError` for a wrong argument, a `RangeError` if the result would be over 2 GiB or
 * `memoryLimit` is too low for thousands of gaps between the recovery slices, the signal's reason, and whatever
 * a reader throws.
 * @example
 * ```ts
 * import { createPar2, repairPar2 } from '@x/par2'
 *
 * const set = await createPar2([{ name: 'a.bin', data: Uint8Array.of(1, 2, 3, 4, 5, 6) }])
 * const result = await repairPar2(set.files, [{ name: 'a.bin', data: Uint8Array.of(1, 0, 0, 4, 5, 6) }])
 * result.ok && result.repaired[0].data // => [1, 2, 3, 4, 5, 6]
 * ```
 */
export async function repairPar2(
  par2Files: Par2Set | readonly Par2Input[],
  files: readonly Par2Input[],
  options?: VerifyPar2Options,
): Promise<RepairPar2Result> {
  const outputs = createArrayOutputs('repairPar2To')
  const result = await repairPar2To(par2Files, files, outputs.open, options)
  return 'repaired' in result ? { ...result, repaired: sortedByName(outputs.files) } : result
}
