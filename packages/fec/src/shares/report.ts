import type { ByteInput } from '../streaming/byte-input.ts'
import type { JoinRefusal, JoinReport, ShareFindings, ShareIdentity, ShareReport, ShareSet } from './results.ts'
import type { Stripe } from './stripe.ts'

/** A header as it was read. */
export type HeaderResult<Header extends ShareIdentity> = Header | 'unreadable' | 'unsupported'

/** Collects what is learnt about a set while its stripes are read. */
export interface ReportBuilder {
  /** Notes a stripe's margin, or its loss. */
  addStripe(stripe: Stripe): void
  /** The outcome, for a file of `length` bytes. */
  finish(length: number): JoinReport
}

/** Notes that a share has no good block in the current stripe. Changes `report`. */
export function addBadBlock(report: ShareReport, status: 'damaged' | 'truncated'): void {
  report.badBlocks++
  report.status = status
}

/** Notes a fault that costs no block. Changes `report`. */
export function addFlaw(report: ShareReport, flaw: 'headerRebuilt' | 'shifted' | 'tooLong'): void {
  report[flaw] = true
  report.status = 'damaged'
}

/** A header of each set, with the count of its different shares, the largest set first. */
export function rankSets<Header extends ShareIdentity>(
  headers: HeaderResult<Header>[],
): { header: Header; count: number }[] {
  const sets = new Map<string, { header: Header; indices: Set<number> }>()
  for (const header of headers) {
    if (typeof header === 'string') continue
    const set = sets.get(header.setKey) ?? { header, indices: new Set<number>() }
    set.indices.add(header.index)
    sets.set(header.setKey, set)
  }
  return [...sets.values()]
    .map(({ header, indices }) => ({ header, count: indices.size }))
    .sort((a, b) => b.count - a.count)
}

/** A header of the set with the most different shares, or why there is no such set. */
export function chooseSet<Header extends ShareIdentity>(
  headers: HeaderResult<Header>[],
): Header | 'no-shares' | 'mixed-sets' {
  const [largest, second] = rankSets(headers)
  if (!largest) return 'no-shares'
  return largest.count === second?.count ? 'mixed-sets' : largest.header
}

/** A report for each share as its header shows it, before any block is read. */
export function startReports(headers: HeaderResult<ShareIdentity>[], setKey?: string): ShareReport[] {
  return headers.map((header) => {
    if (typeof header === 'string') return { status: header, badBlocks: 0 }
    return header.setKey === setKey
      ? { status: 'good', index: header.index, badBlocks: 0 }
      : { status: 'foreign', badBlocks: 0 }
  })
}

function findingsOf(inputs: ByteInput[], shares: ShareReport[]): ShareFindings {
  const seen = new Set<number | undefined>()
  const damaged: number[] = []
  shares.forEach((report, i) => {
    Object.assign(report, inputs[i].failure)
    if (report.status !== 'good') damaged.push(i)
    else if (seen.has(report.index)) report.status = 'duplicate'
    else seen.add(report.index)
  })
  return { shares, damaged }
}

/** The result where no set can be chosen. */
export function withoutSet(
  reason: 'no-shares' | 'mixed-sets',
  inputs: ByteInput[],
  headers: HeaderResult<ShareIdentity>[],
): JoinRefusal {
  return { ok: false, reason, ...findingsOf(inputs, startReports(headers)) }
}

/** A builder over `shares`, the reports that the format's reader goes on changing. */
export function createReportBuilder(set: ShareSet, inputs: ByteInput[], shares: ShareReport[]): ReportBuilder {
  let margin = set.parityShards
  let verified = true
  let loss: { stripe: number; missing: number[]; inconsistent: boolean } | undefined
  return {
    addStripe(stripe: Stripe): void {
      const { number, blocks, fault } = stripe
      let spare = -set.dataShards
      for (const block of blocks) if (block) spare++
      margin = Math.min(margin, spare)
      verified &&= stripe.verified
      if (!fault || loss) return
      loss = {
        stripe: number,
        missing: [...blocks.keys()].filter((i) => !blocks[i]),
        inconsistent: fault === 'inconsistent',
      }
    },
    finish(length: number): JoinReport {
      const findings = findingsOf(inputs, shares)
      if (!loss) return { ok: true, set, length, margin, verified, ...findings }
      const { inconsistent, ...where } = loss
      const present = new Set(shares.flatMap(({ index }) => index ?? []))
      const reason = inconsistent ? 'inconsistent' : present.size < set.dataShards ? 'too-few-shares' : 'too-damaged'
      return { ok: false, reason, ...where, set, ...findings }
    },
  }
}
