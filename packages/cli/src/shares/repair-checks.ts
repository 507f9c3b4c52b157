// The checks of a repair's plan. Even with -f, what the given files could restore before, they can restore after.
// Without -f, a file is replaced only if it is shown to be a damaged share of this very set.
import { constants } from 'node:fs'
import type { JoinSuccess, ShareReport } from '@x/fec'
import { CommandError, causeOf } from '../errors.ts'
import { counted } from '../terminal.ts'
import { countOf, type FileSet, filesOf, groupBy } from './file-set.ts'
import { type Findings, isFaulty, readSet } from './findings.ts'
import { areSameFile, type Rewrite } from './repair-plan.ts'
import { compareFiles } from './resemblance.ts'
import { type ShareFile, statsOf, whyDenied } from './share-file.ts'

/** A repair of one set, as its checks see it. */
export interface Repair {
  findings: Findings
  report: JoinSuccess
  sets: FileSet[]
  force: boolean
}

/** `sure` needs no -f. `likely` needs none either, unless such files could be a set of their own. */
type Evidence = 'sure' | 'likely' | 'none'

/** The share of a file's bytes that may be wrong while it is still surely a copy of the share. */
const MAX_DIFFERENCE = 0.1
/** The right bytes at its start that make it likely one. */
const MIN_SAME_START = 32
/** The most bytes after the end of a zfec share that are taken for an accident, and not for more of the file. */
const MAX_STRAY_BYTES = 64

const USE_FOLDER = 'use -d to write the share to another folder'

function reportOf({ findings }: Repair, occupant: ShareFile | undefined): ShareReport | undefined {
  return [...findings.files].find(([file]) => areSameFile(file, occupant))?.[1]
}

/**
 * Throws if half of a zfec set is a few bytes longer than the other half. Either may be right, and new shares would
 * settle the vote for good.
 */
export function checkLengthIsSettled({ findings, report }: Repair): void {
  if (findings.set.format !== 'zfec') return
  const members = [...findings.files].filter(([, { index }]) => index !== undefined)
  const bySize = [...groupBy(members, ([{ stats }]) => stats?.size ?? 0)]
    .map(([size, shares]) => ({
      size,
      path: shares[0][0].path,
      count: new Set(shares.map(([, { index }]) => index)).size,
    }))
    .sort((a, b) => b.count - a.count || b.size - a.size)
  const [first, second] = bySize
  if (
    first.count !== second?.count ||
    second.count < report.set.dataShards ||
    first.size - second.size > MAX_STRAY_BYTES
  )
    return
  const tie = `as many shares have the length of ${first.path} as of ${second.path}, and nothing shows which is right`
  throw new CommandError(`cannot repair: ${tie}; move the wrong ones away, and repair again`)
}

/** Why a share may not be written, as far as that shows before it has been computed. */
export function objectionBeforeWriting(repair: Repair, { path, occupant }: Rewrite): string | undefined {
  const stats = statsOf(path)
  if (!stats) return undefined
  if (!stats.isFile()) return `left ${path} alone: it is not a regular file; ${USE_FOLDER}`
  const share = reportOf(repair, occupant)
  // What could not be read may be a good share, or anything else.
  const cause = occupant && !occupant.stats ? causeOf(Object(occupant.error).cause) : whyDenied(path, constants.R_OK)
  if (cause) return `left ${path} alone: it cannot be read (${cause}); ${USE_FOLDER}`
  if (share?.status === 'unsupported') return `left ${path} alone: it is a share of a later version; ${USE_FOLDER}`
  if (repair.force) return undefined
  if (share && !isFaulty(share)) return `${path} exists and holds share ${share.index}; use -f to put the names right`
  return occupant ? undefined : `${path} exists; use -f to overwrite it`
}

async function evidenceFor(
  repair: Repair,
  { path, index, occupant }: Rewrite,
  computed: Map<number, string>,
): Promise<Evidence> {
  const { findings, report, sets } = repair
  const share = reportOf(repair, occupant)
  const isMember = share?.index !== undefined
  if (!occupant || !share) return 'none'
  if (isMember && (findings.set.format === 'xcodec' || !isFaulty(share))) return 'sure'
  if (!isMember && sets.some((set) => set.format === 'xcodec' && set.members.has(occupant))) return 'none'
  if (isMember && (!share.badBlocks || share.error)) return 'sure'
  if (share.error) return 'none'
  let evidence: Evidence = 'none'
  for (const rightPath of new Set([computed.get(index), computed.get(share.index ?? index)])) {
    if (!rightPath) continue
    const { compared, different, sameStart } = await compareFiles(path, rightPath)
    if (different <= Math.max(compared * MAX_DIFFERENCE, isMember ? 1 : 0)) return 'sure'
    if (isMember && sameStart >= MIN_SAME_START) evidence = 'likely'
  }
  const blocks = Math.ceil(report.length / report.set.dataShards / 4096)
  return isMember && share.badBlocks < blocks ? 'likely' : evidence
}

/** The zfec shares, outvoted though they are, that could restore another file or more of this one. */
function rivalShares(repair: Repair, rewrites: Rewrite[], evidence: Map<Rewrite, Evidence>): Rewrite[] {
  const { findings, report } = repair
  if (findings.set.format !== 'zfec') return []
  const { dataShards } = report.set
  const indexOf = ({ occupant }: Rewrite): number | undefined => reportOf(repair, occupant)?.index
  const bodySize = Math.ceil(report.length / dataShards)
  const isLonger = ({ occupant }: Rewrite): boolean => (occupant?.stats?.size ?? 0) > bodySize + MAX_STRAY_BYTES
  // With no spare share, the outvoted ones are merely shorter, and lose nothing by being extended.
  const isUnlike = (rewrite: Rewrite): boolean => report.margin > 0 && evidence.get(rewrite) !== 'sure'
  const members = rewrites.filter((rewrite) => indexOf(rewrite) !== undefined)
  return [members.filter(isLonger), members.filter(isUnlike)]
    .filter((some) => new Set(some.map(indexOf)).size >= dataShards)
    .flat()
}

/** Whether another set could be restored with the `victims` and not without them. */
async function needs(other: FileSet, victims: ShareFile[], sets: FileSet[]): Promise<boolean> {
  if (!other.shape || countOf(other) + other.suspects.length < other.shape.dataShards) return false
  const isKept = (file: ShareFile): boolean => !victims.some((victim) => areSameFile(file, victim))
  const members = new Map([...other.members].filter(([file]) => isKept(file)))
  const after = (await readSet({ ...other, members, suspects: other.suspects.filter(isKept) }, sets)).report
  if (after.ok && after.verified) return false
  const before = (await readSet(other, sets)).report
  return before.ok && (!after.ok || before.verified)
}

/** The rewrites that may not be committed, each with the reason. `computed` has the new files by share number. */
export async function objectionsAfterWriting(
  repair: Repair,
  rewrites: Rewrite[],
  computed: Map<number, string>,
): Promise<Map<Rewrite, string>> {
  const { findings, sets, force } = repair
  const replacing = rewrites.filter(({ occupant }) => occupant?.stats)
  const objections = new Map<Rewrite, string>()
  const evidence = new Map<Rewrite, Evidence>()
  for (const rewrite of replacing) {
    evidence.set(rewrite, await evidenceFor(repair, rewrite, computed))
    if (force || evidence.get(rewrite) !== 'none') continue
    objections.set(
      rewrite,
      `${rewrite.path} exists, and nothing shows that it is a damaged share of this set; use -f to overwrite it`,
    )
  }

  const rivals = rivalShares(repair, replacing, evidence)
  for (const rewrite of rivals) {
    const reason = `${counted(new Set(rivals).size, 'outvoted share')} could restore a different file`
    objections.set(
      rewrite,
      `left ${rewrite.path} alone: ${reason}; move it away if it is only damaged, and repair again`,
    )
  }

  for (const other of sets) {
    // A zfec share with a wrong bit in its header only looks like one of another set.
    const isOurs = (rewrite: Rewrite): boolean =>
      other.format === 'zfec' && !!other.isStray && evidence.get(rewrite) === 'sure'
    const isVictim = (rewrite: Rewrite): boolean =>
      !objections.has(rewrite) && !isOurs(rewrite) && filesOf(other).some((file) => areSameFile(file, rewrite.occupant))
    const victims = other === findings.set ? [] : replacing.filter(isVictim)
    if (
      !victims.length ||
      !(await needs(
        other,
        victims.flatMap(({ occupant }) => occupant ?? []),
        sets,
      ))
    )
      continue
    for (const rewrite of victims)
      objections.set(rewrite, `left ${rewrite.path} alone: set ${other.id} needs it; ${USE_FOLDER}`)
  }
  return objections
}

/** The number of the share that a rewrite takes the place of, if that is another share of the same set. */
export function displacedBy(repair: Repair, { index, occupant }: Rewrite): number | undefined {
  const held = reportOf(repair, occupant)?.index
  return held === index ? undefined : held
}

/** Those of `displacing` after which every displaced share still has a good copy, given the shares `written` before. */
export function safeDisplacements(repair: Repair, displacing: Rewrite[], written: Rewrite[]): Rewrite[] {
  const done = [...written, ...displacing]
  const isReplaced = (file: ShareFile): boolean => done.some(({ occupant }) => areSameFile(file, occupant))
  const kept = [...repair.findings.files].filter(([file, share]) => !isFaulty(share) && !isReplaced(file))
  const present = new Set([...kept.map(([, { index }]) => index), ...done.map(({ index }) => index)])
  const safe = displacing.filter((rewrite) => present.has(displacedBy(repair, rewrite)))
  return safe.length === displacing.length ? safe : safeDisplacements(repair, safe, written)
}
