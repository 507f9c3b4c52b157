// Writes and checks all the records of one stripe together, in the stripe window, where they are hashed side by side.
import type { ShardCounts } from '../shard-code.ts'
import { lendWindow, openWindow, type StripeWindow, type WindowLoan } from '../shares/stripe-window.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import { type Checksum, checksumsIn } from './checksum.ts'
import { BLOCK_OFFSET, hasChecksum, RECORD_OVERHEAD, recordSeeds, setChecksum } from './layout.ts'

/** A whole record that lies in its place, and the share that should have written it. */
export interface PlacedRecord {
  bytes: Uint8Array
  block: Uint8Array
  stripeLength: number
  index: number
  /** Whether its checksum has been found right. */
  isGood: boolean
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
 * Checks the records that fit the window together with the first: those of its length, each of another share. Returns
 * the loan of their blocks, and the records that did not fit.
 */
function checkGroup(
  records: PlacedRecord[],
  counts: ShardCounts,
  context: RecordContext,
): { loan: WindowLoan; others: PlacedRecord[] } {
  const [{ block, stripeLength }] = records
  const window = openWindow(counts, block.length)
  const { view, offsets, blockLength, memory } = window
  const originals = new Array<Uint8Array | undefined>(offsets.length)
  const group: PlacedRecord[] = []
  const indices: number[] = []
  const others: PlacedRecord[] = []
  for (const record of records) {
    if (record.stripeLength !== stripeLength || originals[record.index]) {
      others.push(record)
      continue
    }
    memory.bytes.set(record.bytes, offsets[record.index] - BLOCK_OFFSET)
    originals[record.index] = record.block
    group.push(record)
    indices.push(record.index)
  }
  const sums = checksumsOf(window, indices, context)
  for (let i = 0; i < group.length; i++) group[i].isGood = hasChecksum(view, offsets[indices[i]] + blockLength, sums[i])
  return { loan: lendWindow(originals), others }
}

/** Sets `isGood` of each record, and returns the loan of the blocks that this has left in the window. */
export function checkRecords(
  records: PlacedRecord[],
  counts: ShardCounts,
  context: RecordContext,
): WindowLoan | undefined {
  if (!records.length) return undefined
  let checked = checkGroup(records, counts, context)
  while (checked.others.length) checked = checkGroup(checked.others, counts, context)
  return checked.loan
}
