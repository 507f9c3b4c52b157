// zfec's files do not record their length, so where the shares differ in length they vote on it.
import { sameBytes } from '../shard-code.ts'
import { BLOCK_SIZE } from './layout.ts'

/** What one share has from the current stripe on, up to `LOOK_BYTES`. */
export interface Remainder {
  index: number
  bytes: Uint8Array
}

/** Two blocks and a byte: enough to tell a few bytes added to a share from a share that goes on. */
export const LOOK_BYTES = 2 * BLOCK_SIZE + 1
/** The most bytes that pass for an accident such as an appended line. */
export const MAX_STRAY_BYTES = 64

function countOfLength(shares: Remainder[], length: number): number {
  return new Set(shares.filter(({ bytes }) => bytes.length === length).map(({ index }) => index)).size
}

/** The length that the most different shares have. A tie goes to the longer, as cuts are commoner than additions. */
function commonestLength(shares: Remainder[]): number {
  const lengths = [...new Set(shares.map(({ bytes }) => bytes.length))]
  return lengths.sort((a, b) => countOfLength(shares, b) - countOfLength(shares, a) || b - a)[0] ?? 0
}

/** The length of the true remainder. The longer shares win even as a minority if they could restore the rest. */
export function voteOnLength(shares: Remainder[], dataShards: number): number {
  // In all but the last stripes, there is nothing to vote on.
  if (shares.length && shares.every(({ bytes }) => bytes.length === LOOK_BYTES)) return LOOK_BYTES
  const common = commonestLength(shares)
  const longer = shares.filter(({ bytes }) => bytes.length > common)
  if (common > BLOCK_SIZE || !longer.length) return common

  const rival = commonestLength(longer)
  const tails = longer.filter(({ bytes }) => bytes.length === rival).map(({ bytes }) => bytes.subarray(common))
  const isFewBytes = rival - common <= MAX_STRAY_BYTES
  const isSameAddition = isFewBytes && tails.every((tail) => sameBytes(tail, tails[0]))
  if (countOfLength(longer, rival) >= Math.max(2, dataShards) && !isSameAddition) return rival
  return isFewBytes || countOfLength(shares, common) >= dataShards ? common : rival
}
