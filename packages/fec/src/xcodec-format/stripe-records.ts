// Writes and checks all the records of one stripe together, in the stripe window, where they are hashed side by side.
import type { ShardCounts } from '../shard-code.ts'
import { openWindow, type StripeWindow } from '../shares/stripe-window.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import { type Checksum, checksumsIn } from './checksum.ts'
import {
  BLOCK_OFFSET,
  type BlockRecord,
  blockOf,
  hasChecksum,
  RECORD_OVERHEAD,
  recordSeeds,
  setChecksum,
} from './layout.ts'

/** A whole record whose checksum has not been checked, and the share that should have written it. */
export interface UncheckedRecord {
  bytes: Uint8Array
  stripeLength: number
  index: number
}

/** Which stripe the records belong to, and the header checksums of their set, by share number. */
export interface RecordContext {
  stripe: number
  seals: Checksum[]
}

/** The checksums that the records of shares `indices`, as they lie in the window, should end in. */
function checksumsOf(window: StripeWindow, indices: readonly number[], { stripe, seals }: RecordContext): Checksum[] {
  const starts = indices.map((index) => window.offsets[index] - BLOCK_OFFSET)
  const seeds = indices.map((index) => recordSeeds(seals[index], stripe))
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

function fitsWith(group: UncheckedRecord[], { stripeLength, index }: UncheckedRecord): boolean {
  for (const other of group) if (other.index === index) return false
  return group[0].stripeLength === stripeLength
}

/** Splits records into groups that fit the window together: of one length, and each of another share. */
function groupRecords(records: (UncheckedRecord | undefined)[]): UncheckedRecord[][] {
  const groups: UncheckedRecord[][] = []
  for (const record of records) {
    if (!record) continue
    const group = groups.find((others) => fitsWith(others, record))
    if (group) group.push(record)
    else groups.push([record])
  }
  return groups
}

/**
 * The block of each record whose checksum is right. With `mayLend`, if all the records are good, the blocks may be
 * those in the window, which saves copying them there again but is valid only until the job next yields.
 */
export function checkRecords(
  records: (UncheckedRecord | undefined)[],
  counts: ShardCounts,
  context: RecordContext,
  mayLend: boolean,
): (BlockRecord | undefined)[] {
  const groups = groupRecords(records)
  const bad: UncheckedRecord[] = []
  let window: StripeWindow | undefined
  for (const group of groups) {
    window = openWindow(counts, group[0].bytes.length - RECORD_OVERHEAD)
    const { view, offsets, blockLength, memory } = window
    for (const { bytes, index } of group) memory.bytes.set(bytes, offsets[index] - BLOCK_OFFSET)
    const indices = group.map(({ index }) => index)
    const sums = checksumsOf(window, indices, context)
    bad.push(...group.filter(({ index }, i) => !hasChecksum(view, offsets[index] + blockLength, sums[i])))
  }
  const lent = mayLend && !bad.length && groups[0]?.length === records.length ? window?.blocks : undefined
  return records.map((record) => {
    if (!record || bad.includes(record)) return undefined
    const { bytes, index, stripeLength } = record
    return { block: lent?.[index] ?? blockOf(bytes), stripeLength }
  })
}
