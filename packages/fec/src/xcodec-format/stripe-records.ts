// Writes and checks all the records of one stripe together, in the stripe window, where they are hashed side by side.
import type { ShardCounts } from '../shard-code.ts'
import { openWindow, type StripeWindow } from '../shares/stripe-window.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import { type Checksum, checksumsIn } from './checksum.ts'
import { BLOCK_OFFSET, blockOf, hasChecksum, RECORD_OVERHEAD, recordSeeds, setChecksum } from './layout.ts'

/** A whole record that lies in its place, and the share that should have written it. */
export interface PlacedRecord {
  bytes: Uint8Array
  stripeLength: number
  index: number
  /** Its block, once its checksum is known to be right. */
  block: Uint8Array | undefined
}

/** Which stripe the records belong to, and the header checksums of their set, by share number. */
export interface RecordContext {
  stripe: number
  seals: Checksum[]
}

/** The checksums that the records of shares `indices`, as they lie in the window, should end in. */
function checksumsOf(window: StripeWindow, indices: readonly number[], { stripe, seals }: RecordContext): Checksum[] {
  const starts: number[] = []
  const seeds: Checksum[] = []
  for (const index of indices) {
    starts.push(window.offsets[index] - BLOCK_OFFSET)
    seeds.push(recordSeeds(seals[index], stripe))
  }
  return checksumsIn(window.memory, starts, BLOCK_OFFSET + window.blockLength, seeds)
}

/** Makes a record of block `indices[i]` in the window, and appends it to `shares[i]`. */
export function writeRecords(
  shares: ByteSink[],
  indices: readonly number[],
  window: StripeWindow,
  stripeLength: number,
  context: RecordContext,
): void {
  const { view, offsets, blockLength, memory } = window
  for (const index of indices) view.setUint32(offsets[index] - BLOCK_OFFSET, stripeLength, true)
  const sums = checksumsOf(window, indices, context)
  for (let i = 0; i < indices.length; i++) {
    const block = offsets[indices[i]]
    setChecksum(view, block + blockLength, sums[i])
    const start = block - BLOCK_OFFSET
    shares[i].write(memory.bytes.subarray(start, start + blockLength + RECORD_OVERHEAD))
  }
}

/**
 * Checks the records that fit the window together with the first: those of its length, each of another share. Gives the
 * good ones their blocks, and returns those that did not fit.
 */
function checkGroup(
  records: PlacedRecord[],
  counts: ShardCounts,
  context: RecordContext,
  mayLend: boolean,
): PlacedRecord[] {
  const [{ bytes, stripeLength }] = records
  const window = openWindow(counts, bytes.length - RECORD_OVERHEAD)
  const { view, offsets, blocks, blockLength, memory } = window
  const group: PlacedRecord[] = []
  const indices: number[] = []
  const others: PlacedRecord[] = []
  for (const record of records) {
    if (record.stripeLength !== stripeLength || indices.includes(record.index)) {
      others.push(record)
      continue
    }
    memory.bytes.set(record.bytes, offsets[record.index] - BLOCK_OFFSET)
    group.push(record)
    indices.push(record.index)
  }
  const sums = checksumsOf(window, indices, context)
  const good = group.filter(({ index }, i) => hasChecksum(view, offsets[index] + blockLength, sums[i]))
  const isLent = mayLend && good.length === records.length
  for (const record of good) record.block = isLent ? blocks[record.index] : blockOf(record.bytes)
  return others
}

/**
 * Sets the `block` of each record whose checksum is right. With `mayLend`, if all the records are good, the blocks may
 * be those in the window, which saves copying them there again but is valid only until the job next yields.
 */
export function checkRecords(
  records: PlacedRecord[],
  counts: ShardCounts,
  context: RecordContext,
  mayLend: boolean,
): void {
  for (let rest = records; rest.length; ) rest = checkGroup(rest, counts, context, mayLend && rest === records)
}
