// What the sizes of zfec's shares say, for a program that is about to overwrite some of them.
import { checkArray, checkInteger, checkObject } from '@x/guards'
import type { ShardCounts } from '../shard-code.ts'
import { BLOCK_SIZE } from './layout.ts'
import { MAX_STRAY_BYTES } from './length-vote.ts'

/** How much each share of a file holds. */
export interface ShareExtent {
  blocks: number
  /** A share that is larger than this has more than an accident would add, so it may hold more of the file. */
  maxSize: number
}

/**
 * The extent of each share of a file of `length` bytes. It changes nothing, and does not look at any share.
 *
 * @category Low level
 */
export function shareExtentOf(length: number, set: ShardCounts): ShareExtent {
  checkInteger('length', length, 0, Number.MAX_SAFE_INTEGER)
  checkObject('set', set)
  const bodySize = Math.ceil(length / set.dataShards)
  return { blocks: Math.ceil(bodySize / BLOCK_SIZE), maxSize: bodySize + MAX_STRAY_BYTES }
}

/**
 * Two of the shares, if as many have the size of the one as of the other, a few bytes less, and either group could
 * restore the file. Nothing then shows which length is right, and new shares would settle the vote for good. It changes
 * nothing, and does not check that the shares are of one set.
 *
 * @category Low level
 */
export function findLengthTie<Share extends { index: number; size: number }>(
  shares: readonly Share[],
  set: ShardCounts,
): [longer: Share, shorter: Share] | undefined {
  checkArray('shares', shares)
  checkObject('set', set)
  const votesFor = (size: number): number => new Set(shares.flatMap((s) => (s.size === size ? s.index : []))).size
  const [first, second] = shares
    .filter((share, i) => shares.findIndex(({ size }) => size === share.size) === i)
    .map((share) => ({ share, votes: votesFor(share.size) }))
    .sort((a, b) => b.votes - a.votes || b.share.size - a.share.size)
  const isTie = second && first.votes === second.votes && second.votes >= set.dataShards
  return isTie && first.share.size - second.share.size <= MAX_STRAY_BYTES ? [first.share, second.share] : undefined
}
