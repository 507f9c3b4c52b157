// Gathers the blocks of one stripe: first those that lie in their places, then any that a search can find.
import type { Blocks, Stripe } from '../shares/stripe.ts'
import type { StripeReader } from '../shares/stripe-reader.ts'
import type { WindowLoan } from '../shares/stripe-window.ts'
import type { Steps } from '../streaming/job.ts'
import {
  acceptInPlace,
  addMiss,
  hasLaterRecord,
  hasMore,
  peekRecord,
  type RecordFault,
  type RecordReader,
  requestRecord,
  type ShareRecord,
  searchForRecord,
} from './record-reader.ts'
import type { SetLayout } from './record-search.ts'
import { checkRecords } from './stripe-records.ts'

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
  loan: WindowLoan | undefined
}

/** A share whose record has not been found, and what was wrong in the record's place. */
interface Miss {
  reader: RecordReader
  fault: RecordFault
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

function addRecordsInPlace(stripe: Gathering, readers: RecordReader[]): Miss[] {
  const { layout, number } = stripe
  const peeked = readers.map((reader) => peekRecord(reader, number))
  const records = peeked.filter((record) => typeof record !== 'string')
  stripe.loan = checkRecords(records, layout.set, { stripe: number, seals: layout.seals })
  const misses: Miss[] = []
  readers.forEach((reader, i) => {
    const record = peeked[i]
    if (typeof record === 'string') misses.push({ reader, fault: record })
    else if (!record.isGood || !add(stripe, acceptInPlace(reader, number, record)))
      misses.push({ reader, fault: 'damaged' })
  })
  return misses
}

/** Returns the shares that have no record in its place. */
function* readInPlace(stripe: Gathering, readers: RecordReader[]): Steps<Miss[]> {
  for (const reader of readers) requestRecord(reader, stripe.number, stripe.isWanted !== undefined)
  yield
  return addRecordsInPlace(stripe, readers)
}

/** Returns the shares that have no record within `distance`. Given one, it stops once there are enough blocks. */
function* search(stripe: Gathering, misses: Miss[], distance?: number): Steps<Miss[]> {
  const left: Miss[] = []
  for (const miss of misses) {
    const isSkipped = distance !== undefined && isEnough(stripe)
    if (isSkipped || !add(stripe, yield* searchForRecord(miss.reader, stripe.number, distance))) left.push(miss)
  }
  return left
}

/** Reads the shares that hold the range first, and others only to stand in for them. Returns those that failed. */
function* readRange(stripe: Gathering, readers: RecordReader[]): Steps<Miss[]> {
  const { set, recordBytes } = stripe.layout
  const misses: Miss[] = []
  for (let unread = readers; unread.length && !isEnough(stripe); ) {
    const holders = unread.filter(({ log }) => isBlockWanted(stripe, log.report.index ?? set.dataShards))
    const batch = holders.length ? holders : unread.slice(0, set.dataShards - stripe.count)
    misses.push(...(yield* readInPlace(stripe, batch)))
    unread = unread.filter((reader) => !batch.includes(reader))
  }
  return yield* search(stripe, misses, RANGE_SEARCH_RECORDS * recordBytes)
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
  const stripe: Gathering = { layout, number, isWanted, blocks, count: 0, length: undefined, loan: undefined }
  // For a whole file, every share is searched, needed or not, so that the report is exact.
  const misses = isWanted
    ? yield* readRange(stripe, readers)
    : yield* search(stripe, yield* readInPlace(stripe, readers))
  for (const { reader, fault } of yield* search(stripe, misses, LAST_RESORT_BYTES)) addMiss(reader, number, fault)

  const length = stripe.length ?? (readers.some((reader) => hasLaterRecord(reader, number)) ? stripeBytes : undefined)
  const last = length === undefined ? !readers.some((reader) => hasMore(reader, number)) : length < stripeBytes
  return {
    number,
    blocks,
    loan: stripe.loan,
    length,
    last,
    verified: true,
    fault: stripe.count < dataShards ? 'too-few-blocks' : undefined,
  }
}
