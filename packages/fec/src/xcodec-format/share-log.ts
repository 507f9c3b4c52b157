// Keeps a share's report while its records are read.
import { addBadBlock, addFlaw } from '../shares/report.ts'
import type { ShareReport } from '../shares/results.ts'

/**
 * A header can be gone, or be another share's, so a file is `unproven` until its first good record settles whose it is.
 * If it has no header, it may be no share at all, and the stripes that it misses are not yet held against it.
 */
type Standing = { is: 'unproven'; uncountedMisses: number } | { is: 'proven' }

/** The report of one share, and what is needed to go on with it. */
export interface ShareLog {
  readonly report: ShareReport
  /** The number in the share's header, if that could be read. */
  readonly headerIndex: number | undefined
  standing: Standing
}

/** A log that changes `report`, which must say only what the header shows. */
export function createShareLog(report: ShareReport): ShareLog {
  return { report, headerIndex: report.index, standing: { is: 'unproven', uncountedMisses: 0 } }
}

/** Notes a good record that share `index` wrote. */
export function logRecord(log: ShareLog, index: number): void {
  const { report, standing } = log
  if (standing.is === 'unproven') {
    report.index = index
    report.badBlocks += standing.uncountedMisses
    log.standing = { is: 'proven' }
  }
  if (index !== log.headerIndex) addFlaw(report, index === report.index ? 'headerRebuilt' : 'shifted')
}

/** Notes that the share had no good record for a stripe. */
export function logMiss({ report, standing }: ShareLog, status: 'damaged' | 'truncated'): void {
  if (standing.is === 'unproven' && report.index === undefined) standing.uncountedMisses++
  else addBadBlock(report, status)
}
