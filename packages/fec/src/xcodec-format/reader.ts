import { addFlaw, chooseSet, createReportBuilder, startReports, withoutSet } from '../shares/report.ts'
import type { JoinRefusal, ShareSet } from '../shares/results.ts'
import { createShareCode } from '../shares/stripe.ts'
import type { Stripe, StripeReader } from '../shares/stripe-reader.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Steps } from '../streaming/job.ts'
import { readHeaders } from './headers.ts'
import {
  BLOCK_OFFSET,
  checkSet,
  HEADER_BYTES,
  keyOf,
  RECORD_OVERHEAD,
  sealRecord,
  sealsOf,
  writeHeader,
} from './layout.ts'
import { createRecordReader, type RecordReader, type ShareRecord } from './record-reader.ts'
import type { SetLayout } from './record-search.ts'

/** How far a stream is searched for a block without which the stripe is lost. A bound, since a stream may never end. */
const LAST_RESORT_BYTES = 2 ** 28
/** How many records past its place a record is looked for when only a range is read, unless the stripe needs it. */
const RANGE_SEARCH_RECORDS = 3

type IsWanted = Parameters<StripeReader['read']>[1]

function* readStripe(readers: RecordReader[], layout: SetLayout, number: number, isWanted: IsWanted): Steps<Stripe> {
  const { dataShards, blockSize } = layout.set
  const stripeBytes = dataShards * blockSize
  const blocks = new Array<Uint8Array | null>(layout.seals.length).fill(null)
  let count = 0
  let length: number | undefined

  /** Returns whether there was a record that fits the others. */
  function add(record: ShareRecord | undefined): boolean {
    if (!record || record.stripeLength !== (length ?? record.stripeLength)) return false
    length = record.stripeLength
    if (!blocks[record.index]) count++
    blocks[record.index] = record.block
    return true
  }

  /** Returns the readers that have no record in its place. */
  function* readInPlace(some: RecordReader[]): Steps<RecordReader[]> {
    for (const reader of some) reader.request(number, isWanted !== undefined)
    yield
    return some.filter((reader) => !add(reader.readInPlace(number)))
  }

  /** Returns the readers that have no record within `distance`. Stops early when `isEnough`. */
  function* search(some: RecordReader[], distance: number | undefined, isEnough: () => boolean): Steps<RecordReader[]> {
    const failed: RecordReader[] = []
    for (const reader of some) if (isEnough() || !add(yield* reader.search(number, distance))) failed.push(reader)
    return failed
  }

  const isBlockWanted = (index: number): boolean => {
    const blockLength = Math.ceil((length ?? stripeBytes) / dataShards)
    return index < dataShards && !!isWanted?.(index * blockLength, blockLength)
  }
  const hasWanted = (): boolean =>
    length !== undefined && blocks.every((block, index) => block || !isBlockWanted(index))
  const isEnough = (): boolean => count >= dataShards || (isWanted !== undefined && hasWanted())

  let failed: RecordReader[] = []
  if (isWanted) {
    // The shares that hold the range come first. Others are read only to stand in for them.
    for (let unread = readers; unread.length && !isEnough(); ) {
      const holders = unread.filter(({ report }) => isBlockWanted(report.index ?? dataShards))
      const batch = holders.length ? holders : unread.slice(0, dataShards - count)
      failed.push(...(yield* readInPlace(batch)))
      unread = unread.filter((reader) => !batch.includes(reader))
    }
    failed = yield* search(failed, RANGE_SEARCH_RECORDS * layout.recordBytes, isEnough)
  } else {
    // Every share is searched, needed or not, so that the report is exact.
    failed = yield* search(yield* readInPlace(readers), undefined, () => false)
  }
  for (const reader of yield* search(failed, LAST_RESORT_BYTES, isEnough)) reader.addMiss(number)

  if (length === undefined && readers.some((reader) => reader.hasLaterRecord(number))) length = stripeBytes
  const last = length === undefined ? !readers.some((reader) => reader.hasMore(number)) : length < stripeBytes
  return { number, blocks, length, last, verified: true, fault: count < dataShards ? 'too-few-blocks' : undefined }
}

/** Opens shares of the xcodec format. A file whose header is beyond repair is still searched for records. */
export function* openSet(inputs: ByteInput[], wanted?: ShareSet): Steps<StripeReader | JoinRefusal> {
  const expected = wanted && checkSet(wanted)
  const headers = yield* readHeaders(inputs, expected)
  const chosen = expected ? { set: expected } : chooseSet(headers)
  if (typeof chosen === 'string') return withoutSet(chosen, inputs, headers)
  const { set } = chosen
  const reports = startReports(headers, keyOf(set))
  const members = [...inputs.keys()].filter((i) => inputs[i].size && /^(good|unreadable)$/.test(reports[i].status))
  const seals = sealsOf(set)
  const recordBytes = set.blockSize + RECORD_OVERHEAD
  const layout = {
    set,
    seals,
    recordBytes,
    longestShare: members.reduce((most, i) => Math.max(most, inputs[i].size), 0),
  }
  const readers = members.map((i) => {
    if (Object(headers[i]).rebuilt) addFlaw(reports[i], 'headerRebuilt')
    return createRecordReader(inputs[i], layout, reports[i])
  })

  return {
    set,
    code: createShareCode(set),
    report: createReportBuilder(set, inputs, reports),
    stripeBytes: set.dataShards * set.blockSize,
    lastStripeOf: (shareSize: number): number => Math.max(0, Math.ceil((shareSize - HEADER_BYTES) / recordBytes) - 1),
    read: (number: number, isWanted: IsWanted): Steps<Stripe> => readStripe(readers, layout, number, isWanted),
    writeHeader: (share: ByteSink, index: number): void => void writeHeader(share.reserve(HEADER_BYTES), set, index),
    writeBlock(share: ByteSink, index: number, stripe: Stripe, block: Uint8Array): void {
      const record = share.reserve(block.length + RECORD_OVERHEAD)
      record.set(block, BLOCK_OFFSET)
      sealRecord(record, seals[index], stripe.number, stripe.length ?? 0)
    },
  }
}
