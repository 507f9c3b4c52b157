// Findings as the calls return them.
import type { JoinRefusal, JoinSuccess, ShareReport } from '@x/fec'
import { failureTo, type Problem } from '../problems.ts'
import { type FileSet, filesOf } from './file-set.ts'
import { type Findings, type Health, healthOf, lackingShares } from './findings.ts'
import type { ShareFormat } from './formats.ts'
import type { ShareFile } from './share-file.ts'
import { criticalFolders } from './spread.ts'

/** The health of one file. */
export interface ShareFileReport extends Omit<ShareReport, 'error'> {
  /** `-` for standard input. */
  path: string
  /** Why all or part of it could not be read. */
  problem?: Problem
}

/** What the headers and the names say of a set. */
export interface SetSummary {
  /** What the option `set` takes. Absent, as is `shape`, if no header can be read. */
  id?: string
  format: ShareFormat
  /** The start of its shares' names, which is usually the name of the file. */
  prefix?: string
  shape?: { dataShards: number; parityShards: number }
  /** The number of different shares that were found. */
  found: number
  /** When the oldest of them was written. */
  modified: Date
  /** The path of one of them. */
  example: string
}

/** Why the shares do not give the file. `stripe` is the first that is lost, and `missing` the shares that it lacks. */
export type Loss = { reason: JoinRefusal['reason']; stripe?: number; missing?: number[] }

/** What reading a set showed. */
export type SetReport = SetSummary & {
  health: Health
  /** The numbers of the shares of which there is no good copy. */
  lacking: number[]
  /** For a set that lies in several folders, those whose loss would lose the file. */
  criticalFolders: string[]
  shares: ShareFileReport[]
} & (
    | {
        restorable: true
        /** The file's length in bytes. */
        length: number
        /** How many more shares the weakest stripe could lose. */
        margin: number
        /** Always true with checksums. For zfec's format: whether a spare share agreed on every stripe. */
        verified: boolean
        /** If it is not verified, why not, in one line. */
        doubt?: string
      }
    | { restorable: false; loss: Loss }
  )

/** Describes a set without reading it. */
export function summaryOf(set: FileSet): SetSummary {
  const shares = [...set.members, ...set.donors]
  const times = shares.map(([{ facts }]) => Number((facts?.modified ?? 0n) / 1_000_000n))
  return {
    id: set.id || undefined,
    format: set.format,
    prefix: set.name?.prefix,
    shape: set.shape && { dataShards: set.shape.dataShards, parityShards: set.shape.parityShards },
    found: new Set(shares.map(([, index]) => index)).size,
    modified: new Date(times.reduce((least, time) => Math.min(least, time), times[0] ?? 0)),
    example: (set.shape ? filesOf(set) : set.strays)[0]?.path,
  }
}

/** The report on one file. */
export function fileReportOf({ path }: ShareFile, { error, ...share }: ShareReport): ShareFileReport {
  return { path, ...share, ...(error !== undefined && { problem: failureTo('read', path, error).problem }) }
}

/** Why zfec shares that give a file do not verify it. */
export function describeDoubt({ margin }: JoinSuccess): string {
  return margin > 0
    ? 'unverified: zfec shares record no length, and one is much longer than the rest; if those were cut short, so is the file'
    : 'unverified: zfec shares have no checksums, and there was no spare share to compare with'
}

/** The report on a set, with its files in the order of `findings`. */
export function reportOf(findings: Findings): SetReport {
  const { set, report, files } = findings
  const common = {
    ...summaryOf(set),
    health: healthOf(findings),
    lacking: lackingShares(findings),
    criticalFolders: criticalFolders(findings),
    shares: [...files].map(([file, share]) => fileReportOf(file, share)),
  }
  if (report.ok) {
    const { length, margin, verified } = report
    return { ...common, restorable: true, length, margin, verified, ...(!verified && { doubt: describeDoubt(report) }) }
  }
  const where = 'stripe' in report && { stripe: report.stripe, missing: report.missing }
  return { ...common, restorable: false, loss: { reason: report.reason, ...where } }
}

const VERDICTS: Record<Exclude<Health, 'healthy'>, string> = {
  lost: 'cannot be restored from its shares',
  unknown: 'has too many shares that could not be read',
  unverified: 'has zfec shares with no spare one to check them against',
  degraded: 'has shares that are missing or damaged',
}

/** A set's fault in one line. */
export function describeHealth({ prefix }: SetSummary, health: Exclude<Health, 'healthy'>): string {
  return `${prefix ?? 'the file'} ${VERDICTS[health]}`
}
