// Gathers the blocks of one stripe: first those that lie in their places, then any that a search can find.
import type { Blocks, Stripe } from '../shares/stripe.ts'
import type { StripeReader } from '../shares/stripe-reader.ts'
import type { Steps } from '../streaming/job.ts'
import type { RecordReader, ShareRecord } from './record-reader.ts'
import type { SetLayout } from './record-search.ts'
import { checkRecords, type PlacedRecord } from './stripe-records.ts'

/** How far a stream is searched for a block without which the stripe is lost. A bound, since a stream may never end. */
const LAST_RESORT_BYTES = 268_435_456
/** How many records past its place a record is looked for when only a range is read, unless the stripe needs it. */
const RANGE_SEARCH_RECORDS = 3

type IsWanted = Parameters<StripeReader['read']>[1]

/** What has been found of a stripe so far. */
interface Gathering {
  layout: SetLayout
  number: number
  /** Set if only a range is read. */
  isWanted: IsWanted
  blocks: Blocks
  count: number
  length: number | undefined
}

/** Returns whether there was a record that fits the others. */
function add(stripe: Gathering, record: ShareRecord | undefined): boolean {
  if (!record || record.stripeLength !== (stripe.length ?? record.stripeLength)) return false
  stripe.length = record.stripeLength
  if (!stripe.blocks[record.index]) stripe.count++
  stripe.blocks[record.index] = record.block
  return true
}

function isBlockWanted({ layout, length, isWanted }: Gathering, index: number): boolean {
  const { dataShards, blockSize } = layout.set
  const blockLength = length === undefined ? blockSize : Math.ceil(length / dataShards)
  return index < dataShards && !!isWanted?.(index * blockLength, blockLength)
}

function isEnough(stripe: Gathering): boolean {
  const { layout, count, isWanted, length, blocks } = stripe
  if (count >= layout.set.dataShards) return true
  return !!isWanted && length !== undefined && blocks.every((block, index) => block || !isBlockWanted(stripe, index))
}

function addRecordsInPlace(stripe: Gathering, readers: RecordReader[]): RecordReader[] {
  const { layout, number, isWanted } = stripe
  const records: PlacedRecord[] = []
  for (const reader of readers) {
    const record = reader.peek(number)
    if (record) records.push(record)
  }
  // A search, or the next turn of a range, yields, and another job may then use the window.
  const mayLend = !isWanted && records.length === readers.length
  checkRecords(records, layout.set, { stripe: number, seals: layout.seals }, mayLend)
  const failed: RecordReader[] = []
  for (const reader of readers) if (!add(stripe, reader.acceptInPlace(number))) failed.push(reader)
  return failed
}

/** Returns the readers that have no record in its place. */
function* readInPlace(stripe: Gathering, readers: RecordReader[]): Steps<RecordReader[]> {
  for (const reader of readers) reader.request(stripe.number, stripe.isWanted !== undefined)
  yield
  return addRecordsInPlace(stripe, readers)
}

/** Returns the readers that have no record within `distance`. Given one, it stops once there are enough blocks. */
function* search(stripe: Gathering, readers: RecordReader[], distance?: number): Steps<RecordReader[]> {
  const failed: RecordReader[] = []
  for (const reader of readers) {
    const isSkipped = distance !== undefined && isEnough(stripe)
    if (isSkipped || !add(stripe, yield* reader.search(stripe.number, distance))) failed.push(reader)
  }
  return failed
}

/** Reads the shares that hold the range first, and others only to stand in for them. Returns those that failed. */
function* readRange(stripe: Gathering, readers: RecordReader[]): Steps<RecordReader[]> {
  const { set, recordBytes } = stripe.layout
  const failed: RecordReader[] = []
  for (let unread = readers; unread.length && !isEnough(stripe); ) {
    const holders = unread.filter(({ report }) => isBlockWanted(stripe, report.index ?? set.dataShards))
    const batch = holders.length ? holders : unread.slice(0, set.dataShards - stripe.count)
    failed.push(...(yield* readInPlace(stripe, batch)))
    unread = unread.filter((reader) => !batch.includes(reader))
  }
  return yield* search(stripe, failed, RANGE_SEARCH_RECORDS * recordBytes)
}

/** `StripeReader.read` for the xcodec format. */
export function* readStripe(
  readers: RecordReader[],
  layout: SetLayout,
  number: number,
  isWanted: IsWanted,
): Steps<Stripe> {
  const { dataShards, blockSize } = layout.set
  const stripeBytes = dataShards * blockSize
  const blocks: Blocks = layout.seals.map(() => null)
  const stripe: Gathering = { layout, number, isWanted, blocks, count: 0, length: undefined }
  // For a whole file, every share is searched, needed or not, so that the report is exact.
  const failed = isWanted
    ? yield* readRange(stripe, readers)
    : yield* search(stripe, yield* readInPlace(stripe, readers))
  for (const reader of yield* search(stripe, failed, LAST_RESORT_BYTES)) reader.addMiss(number)

  const length = stripe.length ?? (readers.some((reader) => reader.hasLaterRecord(number)) ? stripeBytes : undefined)
  const last = length === undefined ? !readers.some((reader) => reader.hasMore(number)) : length < stripeBytes
  return {
    number,
    blocks,
    length,
    last,
    verified: true,
    fault: stripe.count < dataShards ? 'too-few-blocks' : undefined,
  }
}
