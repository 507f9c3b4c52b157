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

function scratch(share: Uint8Array, place: number): Uint8Array {
  const copy = share.slice()
  copy[Math.floor(place * copy.length)] ^= 0xff
  return copy
}

/** Joins what the fates have left of `shares`. Changes nothing. */
export function recover(shares: Uint8Array[], fates: Fate[]): JoinResult {
  const left = fates.map(({ lost, scratched }, i) => {
    if (lost) return null
    return scratched ? scratch(shares[i], scratchPlace(i, shares.length)) : shares[i]
  })
  return join(left)
}

/** A word for a share. A join that fails early never reaches the scratch. */
export function stateOf({ lost, scratched }: Fate, { status }: ShareReport): string {
  if (lost) return 'lost'
  return scratched && status === 'good' ? 'not read' : status
}

/** What became of `original`, of whose shares any `needed` are enough. */
export function verdictOf(result: JoinResult, original: Uint8Array, needed: number): Verdict {
  if (!result.ok) {
    const detail = `Every stripe needs ${counted(needed, 'intact block')}, and at least one stripe has fewer.`
    return { tone: 'refused', title: 'The file cannot be restored', detail }
  }
  if (!sameBytes(result.data, original)) {
    return { tone: 'fooled', title: 'The joined file is wrong', detail: 'The checksums missed the damage.' }
  }
  const { damaged, shares, margin } = result
  const outlook = margin
    ? `You can lose ${counted(margin, 'more share')}.`
    : 'At least one stripe has no block to spare.'
  return {
    tone: damaged.length ? 'mended' : 'clean',
    title: damaged.length
      ? `Restored with ${damaged.length} of ${shares.length} shares lost or damaged`
      : 'Every share is good',
    detail: `The joined file is identical to the original. ${outlook}`,
  }
}
