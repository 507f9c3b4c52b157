// The repair of one set: read it, plan, carry the plan out, and bring the findings up to date.
import type { JoinSuccess, ShareSet } from '@x/fec'
import type { Call } from '../../call.ts'
import { removeTemporary } from '../../disk/leftovers.ts'
import { hasCode, type Problem, problemOf } from '../../problems.ts'
import type { FileSet } from '../file-set.ts'
import { type Findings, findingsOf, lackingShares, readSet } from '../findings.ts'
import { describeDoubt, reportOf, type SetReport } from '../reports.ts'
import { examineFile, placeOf, type ShareFile } from '../share-file.ts'
import { carryOut } from './carry-out.ts'
import type { Catalog } from './catalog.ts'
import type { Repair } from './evidence.ts'
import { checkLengthIsSettled } from './objections.ts'
import type { Placement } from './placement.ts'
import { planRepair, type Rewrite } from './plan.ts'

/** What the repairs of all the sets have in common. */
export interface Workshop {
  call: Call
  catalog: Catalog
  placementOf(set: FileSet, shape: ShareSet): Placement
  force: boolean
  folder?: string
}

/** What has been done for a set so far. It may be repaired twice, if another set takes one of its files. */
export interface SetWork {
  set: FileSet
  /** As it was first read. */
  before?: SetReport
  /** As `verifyShares` would find it now. */
  findings?: Findings
  written: string[]
  problems: Problem[]
  /** The files for which a problem speaks. */
  explained: Set<ShareFile | undefined>
}

function warnIfUnverified(call: Call, report: JoinSuccess, plan: Rewrite[]): void {
  if (report.verified) return
  const consequence =
    '; any corruption in them is copied into the new shares, and verify will then call the set healthy'
  const message = describeDoubt(report) + (plan.length && !report.margin ? consequence : '')
  call.warn({ reason: 'unverified', message })
}

/** Looks again at every name that a rewrite may have changed. Returns the other sets that have lost a share. */
async function noteWritten({ call, catalog, findings }: Repair, written: Rewrite[]): Promise<FileSet[]> {
  const { set, files } = findings
  const indexByStore = new Map<string, number>()
  const names = new Map<ShareFile, ShareFile | undefined>()
  for (const { path, index, occupant } of written) {
    const file = await examineFile(call, path)
    if (file.error) throw file.error
    indexByStore.set(placeOf(file).store, index)
    names.set(file, occupant)
  }
  // Links lead to the new shares too, even those that led nowhere before.
  const stores = new Set([...written.map(({ place }) => place.store), ...indexByStore.keys()])
  const aliases = [...stores]
    .flatMap(catalog.filesAt)
    .filter((old) => !written.some(({ occupant }) => occupant === old))
  for (const old of aliases) names.set(await examineFile(call, old.path), old)

  const losers = new Set<FileSet>()
  for (const [file, old] of names) {
    const index = indexByStore.get(placeOf(file).store)
    if (index === undefined) continue
    if (old) {
      for (const other of catalog.setsOf(old)) if (other !== set && other.members.has(old)) losers.add(other)
      catalog.remove(old)
      files.delete(old)
    }
    catalog.add(file, set, index)
    files.set(file, { status: 'good', index, badBlocks: 0 })
  }
  return [...losers]
}

/** Deletes the leftovers whose shares have their names again. */
function releaseDonors({ call, findings }: Repair): void {
  const { donors } = findings.set
  const lacking = lackingShares(findings)
  for (const [donor, index] of donors) {
    if (lacking.includes(index)) continue
    removeTemporary(call, donor.path)
    donors.delete(donor)
  }
}

async function repair({ call, catalog, placementOf, force, folder }: Workshop, work: SetWork): Promise<FileSet[]> {
  const { set } = work
  const findings = findingsOf(set, catalog, await readSet(call, set, 'verifying'))
  const { report } = findings
  work.findings = findings
  work.before ??= reportOf(findings)
  if (!report.ok) return []

  const repair = { call, catalog, findings, report, force }
  checkLengthIsSettled(repair)
  const plan = planRepair(findings, report.set, { catalog, placement: placementOf(set, report.set), folder })
  warnIfUnverified(call, report, plan)
  const { written, failures } = await carryOut(repair, plan)
  work.written.push(...written.map(({ path }) => path))
  work.problems = [...new Set(failures.values())]
  for (const { occupant } of failures.keys()) work.explained.add(occupant)

  const losers = await noteWritten(repair, written)
  releaseDonors(repair)
  // New zfec shares agree with those that they were made from.
  if (written.length) findings.report = { ...report, verified: report.verified || report.set.parityShards > 0 }
  // The caller has asked for the shares that these names lack to go elsewhere.
  if (folder !== undefined) {
    for (const file of findings.files.keys())
      if (file.name && hasCode(file.error, 'ENOENT')) findings.files.delete(file)
  }
  return losers
}

/** Repairs one set, and notes a failure in `work`. Returns the other sets that have lost a share to it. */
export async function repairSet(workshop: Workshop, work: SetWork): Promise<FileSet[]> {
  try {
    return await repair(workshop, work)
  } catch (error) {
    workshop.call.signal.throwIfAborted()
    work.problems.push(problemOf(error))
    return []
  }
}
