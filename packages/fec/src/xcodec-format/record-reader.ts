import { addBadBlock, addFlaw } from '../shares/report.ts'
import type { ShareReport } from '../shares/results.ts'
import { type ByteInput, load } from '../streaming/byte-input.ts'
import type { Steps } from '../streaming/job.ts'
import { type BlockRecord, cutRecord, HEADER_BYTES, RECORD_OVERHEAD, readRecord } from './layout.ts'
import { createRecordSearch, type RecordPlace, type RecordSearch, type SetLayout } from './record-search.ts'
import type { PlacedRecord } from './stripe-records.ts'

/** A good record, and the share that wrote it. */
export interface ShareRecord extends BlockRecord {
  index: number
}

/** Reads the records of one share in order, and keeps its report. A record is valid until the next call. */
export interface RecordReader {
  report: ShareReport
  /** Asks the input for a stripe's record. With `jump`, the stripes before it are not searched. */
  request(stripe: number, jump: boolean): void
  /** The record asked for, if a whole one lies where the last good one suggests. */
  peek(stripe: number): PlacedRecord | undefined
  /** Takes the record from `peek`, if it has since passed its checksum. */
  acceptInPlace(stripe: number): ShareRecord | undefined
  /** Looks for it elsewhere, up to `distance` bytes further on. Without a `distance`, as far as the input can cheaply go. */
  search(stripe: number, distance?: number): Steps<ShareRecord | undefined>
  /** Notes that it had no good record for a stripe. */
  addMiss(stripe: number): void
  /** Whether a good record of a later stripe has been seen. */
  hasLaterRecord(stripe: number): boolean
  /** Whether the share goes on after a stripe. */
  hasMore(stripe: number): boolean
}

/** How many records before its place a record is looked for after a jump. */
const RECORDS_BEFORE_JUMP = 3

/** A reader of a share whose number is `report.index`, or will be known from its first good record. */
export function createRecordReader(input: ByteInput, layout: SetLayout, report: ShareReport): RecordReader {
  const { set, seals, recordBytes } = layout
  const hasHeader = report.status === 'good'
  const origin: RecordPlace = { position: HEADER_BYTES, stripe: 0, index: report.index }
  /** Made when a record is first missed. A healthy share needs none. */
  let search: RecordSearch | undefined
  /** Everything before this holds no record that is still wanted. */
  let passed = hasHeader ? HEADER_BYTES : 0
  const isStream = input.lookahead < Infinity
  /** The place after the last good record. */
  let expected = origin
  /** A good record that the search has found and that has not been used. */
  let ahead: RecordPlace | undefined
  let peeked: PlacedRecord | undefined
  let hasRecords = false
  /** Whether the share ended within the record last tried in place. */
  let wasCutShort = false
  /** The stripes missed before a record showed that this is a share at all. */
  let missesBeforeKnown = 0

  const positionOf = (stripe: number, from: RecordPlace = expected): number =>
    from.position + (stripe - from.stripe) * recordBytes
  const hasLaterRecord = (stripe: number): boolean => ahead !== undefined && ahead.stripe > stripe
  // In a stream, one byte more shows whether anything follows the last record.
  const requestBytes = isStream ? recordBytes + 1 : recordBytes

  function skipTo(position: number): void {
    passed = Math.max(passed, position)
    search?.skipTo(passed)
  }

  function startSearch(): RecordSearch {
    search ??= createRecordSearch(input, layout, hasHeader ? HEADER_BYTES : 0)
    search.skipTo(passed)
    return search
  }

  function accept(record: BlockRecord, { position, stripe }: RecordPlace, index: number): ShareRecord {
    const end = position + record.block.length + RECORD_OVERHEAD
    if (index !== origin.index) {
      // A header can be gone, or be another share's. The first good record settles whose file this is.
      if (!hasRecords) Object.assign(report, { index, badBlocks: report.badBlocks + missesBeforeKnown })
      addFlaw(report, hasRecords && index !== report.index ? 'shifted' : 'headerRebuilt')
    }
    if (position !== positionOf(stripe, origin)) addFlaw(report, 'shifted')
    if (record.stripeLength < set.dataShards * set.blockSize && input.size > end) addFlaw(report, 'tooLong')
    // Zeros stand for what cannot be read, and may happen to be right.
    if (input.hasGap?.(position, end - position)) report.status = 'damaged'
    hasRecords = true
    expected = { position: position + recordBytes, stripe: stripe + 1, index }
    skipTo(end)
    if (ahead && ahead.position < end) ahead = undefined
    return { block: record.block, stripeLength: record.stripeLength, index }
  }

  function readFrom(stripe: number, from: RecordPlace): ShareRecord | undefined {
    if (from.index === undefined) return undefined
    const position = positionOf(stripe, from)
    const record = readRecord(input.view(position, recordBytes), set, seals[from.index], stripe)
    return typeof record === 'string' ? undefined : accept(record, { position, stripe }, from.index)
  }

  /** Tries the place that `from` suggests, unless that has been tried or is out of a stream's reach. */
  function* loadFrom(stripe: number, from: RecordPlace): Steps<ShareRecord | undefined> {
    const shift = positionOf(stripe, from) - positionOf(stripe)
    const isNew = shift !== 0 || from.index !== expected.index
    if (!isNew || from.index === undefined || (shift > input.lookahead && from !== ahead)) return undefined
    yield* load(input, positionOf(stripe, from), requestBytes)
    return readFrom(stripe, from)
  }

  return {
    report,
    request(stripe: number, jump: boolean): void {
      if (jump) skipTo(Math.min(positionOf(stripe), input.size) - RECORDS_BEFORE_JUMP * recordBytes)
      // A record from much later is followed only at its turn, in case it is a stray copy. A stream cannot wait that long.
      if (ahead && positionOf(stripe) - ahead.position > input.lookahead) expected = ahead
      input.release(Math.min(positionOf(stripe), ahead?.position ?? search?.position() ?? passed))
      input.want(positionOf(stripe), requestBytes)
    },
    peek(stripe: number): PlacedRecord | undefined {
      const record = cutRecord(input.view(positionOf(stripe), recordBytes), set)
      const { index } = expected
      wasCutShort = record === 'truncated'
      const isWhole = typeof record !== 'string' && index !== undefined
      peeked = isWhole ? { bytes: record.bytes, stripeLength: record.stripeLength, index, block: undefined } : undefined
      return peeked
    },
    acceptInPlace: (stripe: number): ShareRecord | undefined =>
      peeked?.block && accept(peeked as BlockRecord, { position: positionOf(stripe), stripe }, peeked.index),
    *search(stripe: number, distance: number = input.lookahead): Steps<ShareRecord | undefined> {
      let record = yield* loadFrom(stripe, origin)
      while (!record) {
        ahead ??= yield* startSearch().next(expected, positionOf(stripe) + Math.max(distance, recordBytes))
        if (!ahead) break
        const found: RecordPlace = ahead
        record = yield* loadFrom(stripe, found)
        if (record || found.stripe > stripe) break
        expected = found
        ahead = undefined
      }
      return record
    },
    addMiss(stripe: number): void {
      if (report.index === undefined) missesBeforeKnown++
      else addBadBlock(report, wasCutShort && !hasLaterRecord(stripe) ? 'truncated' : 'damaged')
    },
    hasLaterRecord,
    hasMore: (stripe: number): boolean =>
      hasLaterRecord(stripe) || (report.index !== undefined && positionOf(stripe + 1) < input.size),
  }
}
