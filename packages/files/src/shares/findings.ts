// Checking: what reading a set shows of it and of each of its files.
import { type JoinReport, looksLikeShare, type ReadOptions, type ShareInput, type ShareReport } from '@x/fec'
import { range } from '@x/support/arrays'
import type { Call, Progress } from '../call.ts'
import { hasCode } from '../problems.ts'
import { type FileSet, filesOf } from './file-set.ts'
import { FORMATS, totalOf } from './formats.ts'
import { withShares } from './reading.ts'
import type { ShareFile } from './share-file.ts'

/**
 * - `healthy`: every share is good. `degraded`: the file can be restored, but shares are missing or damaged.
 * - `unverified`: these are zfec shares with no spare one to check them against.
 * - `lost`: the file cannot be restored. `unknown`: too many shares could not be read to tell.
 */
export type Health = 'healthy' | 'degraded' | 'unverified' | 'lost' | 'unknown'

/** What reading a set showed. */
export interface Findings {
  set: FileSet
  report: JoinReport
  /** The health of each file that holds blocks of the set, and of each stray beside it. */
  files: Map<ShareFile, ShareReport>
}

/** Says whether a file has the header of some set. */
export interface Membership {
  isMember(file: ShareFile): boolean
}

/** A call of @x/fec on the open shares of a set. */
export type SetCall = (shares: ShareInput[], options: ReadOptions) => Promise<JoinReport>

/** The report for a file that was not read as a share of the set in hand. */
function strayReport(file: ShareFile, membership: Membership): ShareReport {
  if (membership.isMember(file)) return { status: 'foreign', badBlocks: 0 }
  return { status: 'unreadable', badBlocks: 0, ...(file.error && { error: file.error }) }
}

/** Pairs the report on `filesOf(set)` with those files, and adds the set's strays. */
export function findingsOf(set: FileSet, membership: Membership, report: JoinReport): Findings {
  const files = new Map(set.strays.map((file) => [file, strayReport(file, membership)]))
  for (const [i, file] of filesOf(set).entries()) {
    const share = report.shares[i]
    const isOurs = share.index !== undefined || set.members.has(file)
    if (!set.donors.has(file) && (isOurs || files.get(file)?.status === 'unreadable')) files.set(file, share)
  }
  return { set, report, files }
}

/** Reads a set with `read`, which by default only inspects it. Reports progress if there is a `stage`. */
export function readSet(
  call: Call,
  set: FileSet,
  stage?: Progress['stage'],
  read: SetCall = FORMATS[set.format].inspect,
): Promise<JoinReport> {
  return withShares(call, filesOf(set), stage, (shares) => read(shares, { set: set.shape, signal: call.signal }))
}

/** Whether a file is anything but a good share of its set. */
export function isFaulty({ status }: ShareReport): boolean {
  return status !== 'good' && status !== 'duplicate'
}

/** Blocks can also turn up inside another file, such as an archive of the shares, which is no share to be rewritten. */
export function isArchive(set: FileSet, file: ShareFile, share: ShareReport): boolean {
  return set.format === 'xcodec' && share.shifted === true && !file.name && !looksLikeShare(file.start)
}

/** The numbers of the set's shares of which there is no good copy. */
export function lackingShares({ set, files }: Findings): number[] {
  const good = new Set([...files.values()].filter((share) => !isFaulty(share)).map(({ index }) => index))
  return range(0, set.shape ? totalOf(set.shape) : 0).filter((index) => !good.has(index))
}

/** The verdict on a set. */
export function healthOf(findings: Findings): Health {
  const { set, report, files } = findings
  if (!report.ok) {
    // With a file that exists and could not be read, the set may be whole though it seems lost.
    return [...files.values()].some(({ error }) => error && !hasCode(error, 'ENOENT', 'ENOTDIR')) ? 'unknown' : 'lost'
  }
  if (!report.verified) return 'unverified'
  const hasFault = [...files].some(([file, share]) => isFaulty(share) && !isArchive(set, file, share))
  return hasFault || lackingShares(findings).length ? 'degraded' : 'healthy'
}

/** Takes each stray out of its findings if it has turned out to be a share of another set. */
export function dropClaimedStrays(all: Findings[]): void {
  const claimed = new Set(
    all.flatMap(({ files }) => [...files].flatMap(([file, { index }]) => (index === undefined ? [] : file))),
  )
  for (const { files } of all) {
    for (const [file, { index }] of files) if (index === undefined && claimed.has(file)) files.delete(file)
  }
}
