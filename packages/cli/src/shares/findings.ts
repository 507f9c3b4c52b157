import type { JoinReport, ReadOptions, ShareInput, ShareReport } from '@x/fec'
import { hasCode } from '../errors.ts'
import { type FileSet, filesOf, totalOf } from './file-set.ts'
import { FORMATS } from './formats.ts'
import { withShares } from './reading.ts'
import { type ShareFile, throwIfOutOfResources } from './share-file.ts'

/** What reading a set showed. */
export interface Findings {
  set: FileSet
  report: JoinReport
  /** The health of each file that holds blocks of the set, and of each stray beside it. */
  files: Map<ShareFile, ShareReport>
}

/** A call of the library on the open shares of a set. */
export type SetCall = (shares: ShareInput[], options: ReadOptions) => Promise<JoinReport>

/** The report for a file that was not read as a share of the set in hand. */
function strayReport(file: ShareFile, sets: FileSet[]): ShareReport {
  if (sets.some((set) => set.members.has(file))) return { status: 'foreign', badBlocks: 0 }
  return { status: 'unreadable', badBlocks: 0, ...(file.stats ? {} : { error: file.error }) }
}

/** Pairs the library's report on `filesOf(set)` with those files, and adds the set's strays. */
export function findingsOf(set: FileSet, sets: FileSet[], report: JoinReport): Findings {
  const files = new Map(set.strays.map((file) => [file, strayReport(file, sets)]))
  for (const [i, file] of filesOf(set).entries()) {
    const share = report.shares[i]
    throwIfOutOfResources(share.error)
    const isMember = share.index !== undefined || set.members.has(file)
    if (isMember || files.get(file)?.status === 'unreadable') files.set(file, share)
  }
  return { set, report, files }
}

/** Reads one of `sets` with `call`, which by default only inspects it. Shows a progress bar if there is a `label`. */
export async function readSet(
  set: FileSet,
  sets: FileSet[],
  label?: string,
  call: SetCall = FORMATS[set.format].inspect,
): Promise<Findings> {
  return findingsOf(set, sets, await withShares(filesOf(set), label, (shares) => call(shares, { set: set.shape })))
}

/** Whether a file is anything but a good share of its set. */
export function isFaulty({ status }: ShareReport): boolean {
  return status !== 'good' && status !== 'duplicate'
}

/** The numbers of the set's shares of which no good copy was given. */
export function lackingShares({ set, files }: Findings): number[] {
  const good = new Set([...files.values()].filter(({ status }) => status === 'good').map(({ index }) => index))
  return [...Array(set.shape ? totalOf(set.shape) : 0).keys()].filter((index) => !good.has(index))
}

/** Whether a file that exists could not be read. The set may then be whole, though it seems lost. */
export function hasReadErrors({ files }: Findings): boolean {
  return [...files.values()].some(({ error }) => error && !hasCode(error, 'ENOENT', 'ENOTDIR'))
}
