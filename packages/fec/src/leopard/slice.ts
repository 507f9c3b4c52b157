import { leopardKernel } from '#engine/leopard'
import { BLOCK_BYTES, type Scratch } from './kernel.ts'

/** The same `width` bytes, from `start` on, of every shard. The scratch holds them as rows, one after another. */
export interface Slice {
  scratch: Scratch
  start: number
  width: number
}

const PREFERRED_SCRATCH_BYTES = 8_388_608
/** Below this, finding a row's bytes in its shard costs more than the butterflies. */
const MIN_WIDTH = 512
const MAX_WIDTH = 8192

/** Calls `work` on each slice of shards of `length` bytes, with room for `rows` rows that may hold anything. */
export function forEachSlice(length: number, rows: number, work: (slice: Slice) => void): void {
  const widest = Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, PREFERRED_SCRATCH_BYTES / rows))
  const width = Math.min(length, Math.ceil(widest / BLOCK_BYTES) * BLOCK_BYTES)
  const scratch = leopardKernel().reserve(rows * width)
  for (let start = 0; start < length; start += width) work({ scratch, start, width: Math.min(width, length - start) })
}

/** Overwrites a row with the slice's part of `shard`. */
export function loadRow({ scratch, start, width }: Slice, row: number, shard: Uint8Array): void {
  scratch.bytes.set(width === shard.length ? shard : shard.subarray(start, start + width), row * width)
}

/** Overwrites the slice's part of `shard` with a row. */
export function storeRow({ scratch, start, width }: Slice, row: number, shard: Uint8Array): void {
  shard.set(scratch.bytes.subarray(row * width, (row + 1) * width), start)
}

/** Overwrites a row with zeros. */
export function clearRow({ scratch, width }: Slice, row: number): void {
  scratch.bytes.fill(0, row * width, (row + 1) * width)
}

/** Overwrites `count` rows from `target` on with those from `source` on. */
export function copyRows({ scratch, width }: Slice, target: number, source: number, count: number): void {
  scratch.bytes.copyWithin(target * width, source * width, (source + count) * width)
}

/** Adds `count` rows from `source` on to those from `target` on. */
export function addRows({ scratch, width }: Slice, target: number, source: number, count: number): void {
  scratch.add(target * width, source * width, count * width)
}

/** Multiplies a row by the symbol `factor`. */
export function scaleRow({ scratch, width }: Slice, row: number, factor: number): void {
  // x + (factor + 1)·x is factor·x.
  scratch.multiplyAdd(row * width, row * width, width, factor ^ 1)
}
