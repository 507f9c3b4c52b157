import { addFlaw, chooseSet, createReportBuilder, startReports, withoutSet } from '../shares/report.ts'
import type { JoinRefusal, ShareSet } from '../shares/results.ts'
import { typicalShare } from '../shares/stripe.ts'
import type { Stripe, StripeReader } from '../shares/stripe-reader.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Steps } from '../streaming/job.ts'
import { readHeaders } from './headers.ts'
import { checkSet, cutRecord, HEADER_BYTES, keyOf, RECORD_OVERHEAD, sealsOf } from './layout.ts'
import { createRecordReader, type RecordReader, type ShareRecord } from './record-reader.ts'
import type { SetLayout } from './record-search.ts'
import { checkRecords, writeRecords } from './stripe-records.ts'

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
    const unchecked = some.map((reader) => reader.peek(number))
    // A range is read in several turns, between which another job may use the window.
    const records = checkRecords(unchecked, layout.set, { stripe: number, seals: layout.seals }, !isWanted)
    return some.filter((reader, i) => !add(records[i] && reader.acceptInPlace(number, records[i])))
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
  const stripeBytes = set.dataShards * set.blockSize
  const lastStripeOf = (shareSize: number): number =>
    Math.max(0, Math.ceil((shareSize - HEADER_BYTES) / recordBytes) - 1)

  return {
    set,
    report: createReportBuilder(set, inputs, reports),
    stripeBytes,
    lastStripeOf,
    likelyLength(): number {
      const share = typicalShare(
        members.map((i) => inputs[i]),
        set,
      )
      if (!share) return 0
      const last = lastStripeOf(share.size)
      const record = cutRecord(share.view(HEADER_BYTES + last * recordBytes, recordBytes), set)
      return last * stripeBytes + (typeof record === 'string' ? 0 : record.stripeLength)
    },
    read: (number: number, isWanted: IsWanted): Steps<Stripe> => readStripe(readers, layout, number, isWanted),
    writeHeaders(shares: ByteSink[], indices: readonly number[]): void {
      sealsOf(set, (header, index) => shares[indices.indexOf(index)]?.write(header))
    },
    writeBlocks(shares, indices, window, { number, length = 0 }): void {
      writeRecords(shares, indices, window, length, { stripe: number, seals })
    },
  }
}
