// With no checksums, the only evidence about a block is whether it fits the others.
import { range } from '@x/support/arrays'
import { type ShardCounts, sameBytes } from '../shard-code.ts'
import { type Blocks, restoreBlocks, restoreData } from '../shares/stripe.ts'

/** Witnesses beyond `dataShards` that must remain when a block is outvoted; with fewer, two faults can pass as one. */
const SPARES_TO_OUTVOTE = 2

/**
 * Returns a function that completes a stripe (its data alone, given no spare), or gives nothing if its blocks
 * contradict each other. That sets outvoted entries of `blocks` to null; its result may be in the stripe window.
 */
export function createStripeChecker(counts: ShardCounts): (blocks: Blocks) => Uint8Array[] | undefined {
  const everyShare = range(0, counts.dataShards + counts.parityShards)
  let lastOutvoted = 0

  /** The stripe according to the first blocks, and an offset at which a later one differs from that, or -1. */
  function compare(blocks: Blocks): { stripe: Uint8Array[]; offset: number } {
    let present = 0
    const first = blocks.map((block) => (block && ++present <= counts.dataShards ? block : null))
    const stripe =
      present === counts.dataShards ? restoreData(counts, first) : restoreBlocks(counts, first, everyShare).blocks
    for (let i = 0; i < blocks.length; i++) {
      const block = blocks[i]
      if (block && !first[i] && !sameBytes(block, stripe[i])) {
        return { stripe, offset: block.findIndex((byte, at) => byte !== stripe[i][at]) }
      }
    }
    return { stripe, offset: -1 }
  }

  return (blocks: Blocks): Uint8Array[] | undefined => {
    for (;;) {
      const { stripe, offset } = compare(blocks)
      if (offset < 0) return stripe
      const present = [...blocks.keys()].filter((i) => blocks[i])
      if (present.length <= counts.dataShards + SPARES_TO_OUTVOTE) return undefined
      const column = blocks.map((block) => block?.subarray(offset, offset + 1) ?? null)
      // A stranger is wrong in every stripe, so the last culprit is tried first.
      const culprit = [lastOutvoted, ...present].find(
        (suspect) => compare(column.map((byte, i) => (i === suspect ? null : byte))).offset < 0,
      )
      if (culprit === undefined) return undefined
      blocks[culprit] = null
      lastOutvoted = culprit
    }
  }
}
