// Checking a plan. Even with `force`, what the given files could restore before, they can restore after. Without it,
// a file is replaced only if it is shown to be a damaged share of this very set.
import { constants } from 'node:fs'
import { findLengthTie, shareExtentOf } from '@x/fec/zfec'
import { fileAt, orNothing, whyDenied } from '../../disk/facts.ts'
import { fileError, hasCode, type Problem, type ProblemReason } from '../../problems.ts'
import { countOf, type FileSet, filesOf } from '../file-set.ts'
import { isFaulty, readSet } from '../findings.ts'
import type { ShareFile } from '../share-file.ts'
import { type Evidence, evidenceFor, type Repair, reportOn } from './evidence.ts'
import { isReplacedBy, type Rewrite } from './plan.ts'

/** The problem of a file that is not replaced, because of `cause`. */
export function leftAlone(reason: ProblemReason, path: string, cause: string): Problem {
  return { reason, message: `left ${path} alone: ${cause}`, path }
}

/** The version that a killed split left beside this set, if the rewrite replaces a share of it. That share is kept. */
export function otherVersionAt({ catalog, findings }: Repair, { occupant }: Rewrite): FileSet | undefined {
  const isOther = (set: FileSet): boolean => set.version !== undefined && set.host === findings.set
  return occupant && catalog.setsOf(occupant).find((set) => isOther(set) && set.members.has(occupant))
}

/** Throws if nothing shows which of two lengths of a zfec set is right. New shares would settle the vote for good. */
export function checkLengthIsSettled({ findings, report }: Repair): void {
  if (findings.set.format !== 'zfec') return
  const shares = [...findings.files].flatMap(([{ path, facts }, { index }]) =>
    index === undefined ? [] : { path, index, size: facts?.size ?? 0 },
  )
  const [first, second] = findLengthTie(shares, report.set) ?? []
  if (!first) return
  const tie = `as many shares have the length of ${first.path} as of ${second?.path}, and nothing shows which is right`
  throw fileError('only-copy', first.path, `cannot repair: ${tie}; move the wrong ones away, and repair again`)
}

/** Why a share may not be written, as far as that shows before it has been computed. */
export function objectionBeforeWriting(repair: Repair, rewrite: Rewrite): Problem | undefined {
  const { path, occupant, replacesLink } = rewrite
  const share = reportOn(repair, rewrite)
  const facts = orNothing(() => fileAt(path))
  if (facts && !replacesLink) {
    if (facts.kind !== 'file') return leftAlone('name-taken', path, 'it is not a regular file')
    // What could not be read may be a good share, or anything else.
    const failure = hasCode(occupant?.error, 'ENOENT') ? undefined : occupant?.error?.problem
    const cause = failure ? (failure.detail ?? failure.message) : whyDenied(path, constants.R_OK)
    if (cause) return leftAlone('name-taken', path, `it cannot be read (${cause})`)
    if (share?.status === 'unsupported') return leftAlone('name-taken', path, 'it is a share of a later version')
  }
  if (repair.force || !(facts || replacesLink)) return undefined
  if (share && !isFaulty(share)) {
    return { reason: 'misnamed-share', message: `${path} exists and holds share ${share.index}`, path }
  }
  if (replacesLink)
    return { reason: 'misnamed-share', message: `${path} is a link that leads to no file of its own`, path }
  return occupant?.facts ? undefined : { reason: 'exists', message: `${path} exists`, path }
}

/** The zfec shares, outvoted though they are, that could restore another file or more of this one. */
function rivalShares(repair: Repair, evidence: Map<Rewrite, Evidence>): Set<Rewrite> {
  const { findings, report } = repair
  if (findings.set.format !== 'zfec') return new Set()
  const indexOf = (rewrite: Rewrite): number | undefined => reportOn(repair, rewrite)?.index
  const { maxSize } = shareExtentOf(report.length, report.set)
  const isLonger = ({ occupant }: Rewrite): boolean => (occupant?.facts?.size ?? 0) > maxSize
  // With no spare share, the outvoted ones are merely shorter, and lose nothing by being extended.
  const isUnlike = (rewrite: Rewrite): boolean => report.margin > 0 && evidence.get(rewrite) !== 'sure'
  const members = [...evidence.keys()].filter((rewrite) => indexOf(rewrite) !== undefined)
  const groups = [members.filter(isLonger), members.filter(isUnlike)]
  return new Set(groups.filter((some) => new Set(some.map(indexOf)).size >= report.set.dataShards).flat())
}

/** Whether another set could be restored before the `rewrites` and not after them. */
async function needs({ call }: Repair, other: FileSet, rewrites: Rewrite[]): Promise<boolean> {
  if (!other.shape || countOf(other) + other.donors.size + other.suspects.length < other.shape.dataShards) return false
  const isKept = (file: ShareFile): boolean => !rewrites.some((rewrite) => isReplacedBy(file, rewrite))
  const members = new Map([...other.members].filter(([file]) => isKept(file)))
  const after = await readSet(call, { ...other, members, suspects: other.suspects.filter(isKept) })
  if (after.ok && after.verified) return false
  const before = await readSet(call, other)
  return before.ok && (!after.ok || before.verified)
}

/** The other sets that read a file which `rewrite` replaces. */
function setsTouchedBy({ catalog, findings }: Repair, rewrite: Rewrite): FileSet[] {
  const files = catalog.filesAt(rewrite.place.store).filter((file) => isReplacedBy(file, rewrite))
  const sets = files.flatMap((file) => catalog.setsOf(file).filter((set) => filesOf(set).includes(file)))
  return [...new Set(sets)].filter((set) => set !== findings.set)
}

/** The rewrites that may not be committed, each with the reason. `computed` has the new files by share number. */
export async function objectionsAfterWriting(
  repair: Repair,
  rewrites: Rewrite[],
  computed: Map<number, string>,
): Promise<Map<Rewrite, Problem>> {
  const replacing = rewrites.filter((rewrite) => rewrite.occupant?.facts && !otherVersionAt(repair, rewrite))
  const objections = new Map<Rewrite, Problem>()
  const evidence = new Map<Rewrite, Evidence>()
  for (const rewrite of replacing.filter(({ replacesLink }) => !replacesLink)) {
    const { path } = rewrite
    evidence.set(rewrite, await evidenceFor(repair, rewrite, computed))
    if (repair.force || evidence.get(rewrite) !== 'none') continue
    const message = `${path} exists, and nothing shows that it is a damaged share of this set`
    objections.set(rewrite, { reason: 'unrelated-file', message, path })
  }

  const rivals = rivalShares(repair, evidence)
  for (const rewrite of rivals) {
    const cause = `${rivals.size} outvoted share${rivals.size > 1 ? 's' : ''} could restore a different file`
    objections.set(
      rewrite,
      leftAlone('only-copy', rewrite.path, `${cause}; move it away if it is only damaged, and repair again`),
    )
  }

  const touched = new Map(replacing.map((rewrite) => [rewrite, setsTouchedBy(repair, rewrite)]))
  for (const other of new Set([...touched.values()].flat())) {
    // A zfec share with a wrong bit in its header only looks like one of another set.
    const isOurs = (rewrite: Rewrite): boolean =>
      other.format === 'zfec' && !!other.host && evidence.get(rewrite) === 'sure'
    const takers = replacing.filter(
      (rewrite) => touched.get(rewrite)?.includes(other) && !objections.has(rewrite) && !isOurs(rewrite),
    )
    if (!takers.length || !(await needs(repair, other, takers))) continue
    for (const rewrite of takers)
      objections.set(rewrite, leftAlone('name-taken', rewrite.path, `set ${other.id} needs it`))
  }
  return objections
}

/** The number of the share that a rewrite takes the place of, if that is another share of the same set. */
export function displacedBy(repair: Repair, rewrite: Rewrite): number | undefined {
  const held = reportOn(repair, rewrite)?.index
  return held === rewrite.index ? undefined : held
}

/** Those of `displacing` after which every displaced share still has a good copy, given the shares `written` before. */
export function safeDisplacements(repair: Repair, displacing: Rewrite[], written: Rewrite[]): Rewrite[] {
  const done = [...written, ...displacing]
  const kept = [...repair.findings.files].filter(
    ([file, share]) => !isFaulty(share) && !done.some((rewrite) => isReplacedBy(file, rewrite)),
  )
  const present = new Set([...kept.map(([, { index }]) => index), ...done.map(({ index }) => index)])
  const safe = displacing.filter((rewrite) => present.has(displacedBy(repair, rewrite)))
  return safe.length === displacing.length ? safe : safeDisplacements(repair, safe, written)
}
