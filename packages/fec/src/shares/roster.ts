import type { ByteQueue } from '../streaming/byte-queue.ts'
import type { JoinRefusal, JoinReport, ShareFindings, ShareReport, ShareSet } from './results.ts'

/** A share's header, as far as both formats agree. */
export interface Header {
  set: ShareSet
  /** Equal for the shares of one set. */
  key: string
  index: number
}

/** A share of the chosen set. */
export interface Member<FormatHeader extends Header = Header> {
  header: FormatHeader
  queue: ByteQueue
  report: ShareReport
}

/** The account kept of a set while its stripes are read. */
export interface Roster<FormatHeader extends Header> {
  set: ShareSet
  members: Member<FormatHeader>[]
  /** Notes the usable blocks of a stripe, by share number. Returns whether they are enough. */
  count(stripe: number, blocks: readonly (Uint8Array | null)[]): boolean
  /** Notes that a stripe's blocks cannot be trusted, however many they are. */
  distrust(stripe: number, blocks: readonly (Uint8Array | null)[]): void
  /** The outcome. Whether it is verified follows from `spares`, the margin that the format needs for that. */
  finish(length: number, spares: number): JoinReport
}

/** Notes that a share has no good block in the current stripe. Changes its report. */
export function blame({ report }: Member, status: 'damaged' | 'truncated'): void {
  report.badBlocks++
  report.status = status
}

/**
 * Chooses the set with the most different shares, and ends the queues of all others.
 * Returns a refusal if there is no such set.
 */
export function openRoster<FormatHeader extends Header>(
  queues: ByteQueue[],
  headers: (FormatHeader | 'unreadable' | 'unsupported')[],
): Roster<FormatHeader> | JoinRefusal {
  const sets = new Map<string, Set<number>>()
  for (const header of headers) {
    if (typeof header !== 'string') sets.set(header.key, (sets.get(header.key) ?? new Set<number>()).add(header.index))
  }
  const [largest, second] = [...sets].sort((a, b) => b[1].size - a[1].size)
  const chosen = largest?.[1].size === second?.[1].size ? undefined : largest[0]

  const members: Member<FormatHeader>[] = []
  const shares = headers.map((header, i): ShareReport => {
    if (typeof header === 'string' || header.key !== chosen) {
      queues[i].ended = true
      return { status: typeof header === 'string' ? header : 'foreign', badBlocks: 0 }
    }
    const report: ShareReport = { status: 'good', index: header.index, badBlocks: 0 }
    members.push({ header, queue: queues[i], report })
    return report
  })

  function findings(): ShareFindings {
    const seen = new Set<number | undefined>()
    const damaged: number[] = []
    shares.forEach((report, i) => {
      Object.assign(report, queues[i].failure)
      if (report.status !== 'good') damaged.push(i)
      else if (seen.has(report.index)) report.status = 'duplicate'
      else seen.add(report.index)
    })
    return { shares, damaged }
  }

  if (!members.length) return { ok: false, reason: largest ? 'mixed-sets' : 'no-shares', ...findings() }

  const { set } = members[0].header
  let margin = set.parityShards
  let loss: { reason: 'too-few-shares' | 'too-damaged' | 'inconsistent'; stripe: number; missing: number[] } | undefined
  const missingOf = (blocks: readonly (Uint8Array | null)[]): number[] => [...blocks.keys()].filter((i) => !blocks[i])
  return {
    set,
    members,
    count(stripe: number, blocks: readonly (Uint8Array | null)[]): boolean {
      let spare = -set.dataShards
      for (const block of blocks) if (block) spare++
      margin = Math.min(margin, spare)
      if (spare >= 0) return true
      loss ??= {
        reason: largest[1].size < set.dataShards ? 'too-few-shares' : 'too-damaged',
        stripe,
        missing: missingOf(blocks),
      }
      return false
    },
    distrust(stripe: number, blocks: readonly (Uint8Array | null)[]): void {
      loss ??= { reason: 'inconsistent', stripe, missing: missingOf(blocks) }
    },
    finish: (length: number, spares: number): JoinReport =>
      loss
        ? { ok: false, ...loss, set, ...findings() }
        : { ok: true, set, length, margin, verified: margin >= spares, ...findings() },
  }
}
