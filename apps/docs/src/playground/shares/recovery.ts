import { type JoinResult, join, type ShardCounts, type ShareReport, split } from '@x/fec'
import { sameBytes } from '../parts/same-bytes.ts'
import { counted, type Verdict } from '../parts/verdict.ts'

/** What the visitor did to a share. A scratched one has a byte changed, and the decoder is not told. */
export interface Fate {
  lost: boolean
  scratched: boolean
}

/** The block sizes that the share format allows. */
const MIN_BLOCK_SIZE = 16
const MAX_BLOCK_SIZE = 262_144

/** Splits `bytes` into as many stripes as there are shares, if it can, so that each scratch hits another stripe. */
export function sharesOf(bytes: Uint8Array, counts: ShardCounts): Uint8Array[] {
  const blocks = counts.dataShards * (counts.dataShards + counts.parityShards)
  const blockSize = Math.min(Math.max(Math.ceil(bytes.length / blocks), MIN_BLOCK_SIZE), MAX_BLOCK_SIZE)
  return split(bytes, { ...counts, blockSize })
}

/** Where share `index` of `count` is scratched, as a fraction of its length. */
export function scratchPlace(index: number, count: number): number {
  return (index + 0.5) / count
}

/** Scratches the shares in place, which spares a copy of each. A second call undoes it. */
function toggleScratches(shares: Uint8Array[], fates: Fate[]): void {
  for (const [i, share] of shares.entries()) {
    if (fates[i].scratched) share[Math.floor(scratchPlace(i, shares.length) * share.length)] ^= 0xff
  }
}

/** Joins what the fates have left of `shares`, and leaves those as they were. */
export function recover(shares: Uint8Array[], fates: Fate[]): JoinResult {
  toggleScratches(shares, fates)
  try {
    return join(shares.map((share, i) => (fates[i].lost ? null : share)))
  } finally {
    toggleScratches(shares, fates)
  }
}

/** A word for a share. A join that fails early never reaches the scratch. */
export function stateOf({ lost, scratched }: Fate, { status }: ShareReport): string {
  if (lost) return 'lost'
  return scratched && status === 'good' ? 'not read' : status
}

function shortfallOf(needed: number, fates: Fate[]): string {
  const left = fates.filter(({ lost }) => !lost).length
  const verb = (count: number): string => (count === 1 ? 'is' : 'are')
  const tally = `${counted(left, 'share')} ${verb(left)} left and ${needed} ${verb(needed)} needed`
  return left < needed ? `${tally}.` : `${tally}, but a scratch leaves too few intact for one part of the file.`
}

/** What became of `original`, of whose shares any `needed` are enough. */
export function verdictOf(result: JoinResult, original: Uint8Array, needed: number, fates: Fate[]): Verdict {
  if (!result.ok) return { tone: 'refused', title: 'The file cannot be restored', detail: shortfallOf(needed, fates) }
  if (!sameBytes(result.data, original)) {
    return { tone: 'fooled', title: 'The joined file is wrong', detail: 'The checksums missed the damage.' }
  }
  const { damaged, shares, margin } = result
  const outlook = margin ? `You can lose ${counted(margin, 'more share')}.` : 'There is no share to spare.'
  return {
    tone: damaged.length ? 'mended' : 'clean',
    title: damaged.length
      ? `Restored with ${damaged.length} of ${shares.length} shares lost or damaged`
      : 'Every share is good',
    detail: `The joined file is identical to the original. ${outlook}`,
  }
}
