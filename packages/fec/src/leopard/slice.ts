import { checkOutputsApart } from '@x/guards'
import { BLOCK_BYTES, type Rows, roundUpToBlocks } from '@x/support/fft/scratch'
import { leopardKernel } from '#engine/leopard'
import type { Shards } from '../shard-code.ts'

/** The same `length` bytes, from `start` on, of every shard. The scratch holds them as rows, one after another. */
export interface Slice extends Rows {
  start: number
  length: number
}

const PREFERRED_SCRATCH_BYTES = 8_388_608
/** Below this, finding a row's bytes in its shard costs more than the butterflies. */
const MIN_WIDTH = 512
const MAX_WIDTH = 8192

/**
 * Calls `work` on each slice of the shards, with room for `rows` rows that may hold anything. Throws a `RangeError` if
 * writing one slice of `out` would change a later slice of `shards`.
 */
export function forEachSlice(
  shards: Shards,
  out: readonly Uint8Array[],
  rows: number,
  work: (slice: Slice) => void,
): void {
  const shardLength = out[0].length
  const widest = roundUpToBlocks(Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, PREFERRED_SCRATCH_BYTES / rows)))
  // An output at the very start of its buffer cannot lie after a shard, which spares most calls the search.
  if (shardLength > widest && out.some((bytes) => bytes.byteOffset))
    checkOutputsApart('out', out, 'shards', shards, true)
  const scratch = leopardKernel().reserve(rows * Math.min(widest, roundUpToBlocks(shardLength)))
  for (let start = 0; start < shardLength; start += widest) {
    const length = Math.min(widest, shardLength - start)
    work({ scratch, start, length, width: roundUpToBlocks(length) })
  }
}

/**
 * Moves the high bytes of a last, short block to where a whole block has them, or with `toShard` back again. In a shard,
 * a last block of 2h bytes holds h low bytes and then h high bytes. The rest of the block takes no part in the result.
 */
function moveHighBytes({ scratch, length, width }: Slice, row: number, toShard: boolean): void {
  const block = (row + 1) * width - BLOCK_BYTES
  const count = (length % BLOCK_BYTES) / 2
  const inShard = block + count
  const inRow = block + BLOCK_BYTES / 2
  if (toShard) scratch.bytes.copyWithin(inShard, inRow, inRow + count)
  else scratch.bytes.copyWithin(inRow, inShard, inShard + count)
}

/** Overwrites a row with the slice's part of `shard`. */
export function loadRow(slice: Slice, row: number, shard: Uint8Array): void {
  const { scratch, start, length, width } = slice
  scratch.bytes.set(length === shard.length ? shard : shard.subarray(start, start + length), row * width)
  if (length < width) moveHighBytes(slice, row, false)
}

/** Overwrites the slice's part of `shard` with a row, which may hold anything afterwards. */
export function storeRow(slice: Slice, row: number, shard: Uint8Array): void {
  const { scratch, start, length, width } = slice
  if (length < width) moveHighBytes(slice, row, true)
  shard.set(scratch.bytes.subarray(row * width, row * width + length), start)
}

/** Overwrites `count` rows from `target` on with those from `source` on. */
export function copyRows({ scratch, width }: Slice, target: number, source: number, count: number): void {
  scratch.bytes.copyWithin(target * width, source * width, (source + count) * width)
}

/** Multiplies a row by the symbol `factor`. */
export function scaleRow({ scratch, width }: Slice, row: number, factor: number): void {
  // x + (factor + 1)·x is factor·x.
  scratch.multiplyAdd(row * width, row * width, width, factor ^ 1)
}
