// Reads the records of one share in order. A record is valid until the reader is next used.
//
// A reader is in one of two states. In step, it expects each record to follow the last good one. Once that fails, its
// search may find a record of a later stripe, and the reader is then ahead: it keeps that place until the stripe's
// turn comes, or until a good record shows that the place was a stray copy.
import { addFlaw } from '../shares/report.ts'
import type { ShareReport } from '../shares/results.ts'
import { type ByteInput, load } from '../streaming/byte-input.ts'
import type { Steps } from '../streaming/job.ts'
import { type BlockRecord, blockOf, cutRecord, HEADER_BYTES, RECORD_OVERHEAD, readRecord } from './layout.ts'
import {
  createRecordSearch,
  findRecord,
  type RecordPlace,
  type RecordSearch,
  type SetLayout,
  skipTo,
} from './record-search.ts'
import { createShareLog, logMiss, logRecord, type ShareLog } from './share-log.ts'
import type { PlacedRecord } from './stripe-records.ts'

/** A good record, and the share that wrote it. */
export interface ShareRecord extends BlockRecord {
  index: number
}

/** How far one share has been read. Only this file changes it. */
export interface RecordReader {
  readonly input: ByteInput
  readonly layout: SetLayout
  readonly log: ShareLog
  /** Nothing before its position holds a record that is still wanted. */
  readonly search: RecordSearch
  /** Where the records begin in a healthy share. */
  readonly origin: RecordPlace
  /** The place after the last good record. */
  expected: RecordPlace
  /** A good record that the search has found and that has not been used. There is none while the reader is in step. */
  ahead: RecordPlace | undefined
}

/** Why a share has no good record in a place: it holds something else there, or it ends too soon. */
export type RecordFault = 'damaged' | 'truncated'

/** How many records before its place a record is looked for after a jump. */
const RECORDS_BEFORE_JUMP = 3

/** A reader of a share whose number is `report.index`, or will be known from its first good record. */
export function createRecordReader(input: ByteInput, layout: SetLayout, report: ShareReport): RecordReader {
  const origin: RecordPlace = { position: HEADER_BYTES, stripe: 0, index: report.index }
  const search = createRecordSearch(input, layout, report.status === 'good' ? HEADER_BYTES : 0)
  return { input, layout, log: createShareLog(report), search, origin, expected: origin, ahead: undefined }
}

function positionOf(reader: RecordReader, stripe: number, from: RecordPlace = reader.expected): number {
  return from.position + (stripe - from.stripe) * reader.layout.recordBytes
}

/** In a stream, one byte more than a record shows whether anything follows the last one. */
function bytesToRequest({ input, layout }: RecordReader): number {
  return input.lookahead < Infinity ? layout.recordBytes + 1 : layout.recordBytes
}

/** Moves past a good record, and notes what its place shows about the share. */
function accept(reader: RecordReader, record: ShareRecord, position: number, stripe: number): ShareRecord {
  const { input, layout, log } = reader
  const { set, recordBytes } = layout
  const end = position + record.block.length + RECORD_OVERHEAD
  logRecord(log, record.index)
  if (position !== positionOf(reader, stripe, reader.origin)) addFlaw(log.report, 'shifted')
  if (record.stripeLength < set.dataShards * set.blockSize && input.size > end) addFlaw(log.report, 'tooLong')
  // Zeros stand for what cannot be read, and may happen to be right.
  if (input.hasGap?.(position, end - position)) log.report.status = 'damaged'

  reader.expected = { position: position + recordBytes, stripe: stripe + 1, index: record.index }
  skipTo(reader.search, end)
  if (reader.ahead && reader.ahead.position < end) reader.ahead = undefined
  return record
}

/** Tries the place that `from` suggests, unless that has been tried or is out of a stream's reach. */
function* loadFrom(reader: RecordReader, stripe: number, from: RecordPlace): Steps<ShareRecord | undefined> {
  const { input, layout } = reader
  const { index } = from
  const position = positionOf(reader, stripe, from)
  const shift = position - positionOf(reader, stripe)
  const isNew = shift !== 0 || index !== reader.expected.index
  if (!isNew || index === undefined || (shift > input.lookahead && from !== reader.ahead)) return undefined
  const bytes = yield* load(input, position, bytesToRequest(reader))
  const record = readRecord(bytes, layout.set, layout.seals[index], stripe)
  if (typeof record === 'string') return undefined
  return accept(reader, { block: record.block, stripeLength: record.stripeLength, index }, position, stripe)
}

/** Asks the input for a stripe's record. With `jump`, the stripes before it are not searched. */
export function requestRecord(reader: RecordReader, stripe: number, jump: boolean): void {
  const { input, layout, search, ahead } = reader
  if (jump) skipTo(search, Math.min(positionOf(reader, stripe), input.size) - RECORDS_BEFORE_JUMP * layout.recordBytes)
  // A record from much later is followed only at its turn, in case it is a stray copy. A stream cannot wait that long.
  if (ahead && positionOf(reader, stripe) - ahead.position > input.lookahead) reader.expected = ahead
  const position = positionOf(reader, stripe)
  input.release(Math.min(position, (ahead ?? search).position))
  input.want(position, bytesToRequest(reader))
}

/** The record asked for, if a whole one lies where the last good one suggests. Does not check its checksum. */
export function peekRecord(reader: RecordReader, stripe: number): PlacedRecord | RecordFault {
  const { input, layout, expected } = reader
  const record = cutRecord(input.view(positionOf(reader, stripe), layout.recordBytes), layout.set)
  if (typeof record === 'string') return record
  if (expected.index === undefined) return 'damaged'
  const { bytes, stripeLength } = record
  return { bytes, block: blockOf(bytes), stripeLength, index: expected.index, isGood: false }
}

/** Moves past the record from `peekRecord`, which must since have passed its checksum. */
export function acceptInPlace(reader: RecordReader, stripe: number, record: PlacedRecord): ShareRecord {
  return accept(reader, record, positionOf(reader, stripe), stripe)
}

/**
 * Looks for a stripe's record elsewhere, up to `distance` bytes further on, and moves past it. Without a `distance`, it
 * looks as far as the input can cheaply go.
 */
export function* searchForRecord(
  reader: RecordReader,
  stripe: number,
  distance: number = reader.input.lookahead,
): Steps<ShareRecord | undefined> {
  const reach = Math.max(distance, reader.layout.recordBytes)
  let record = yield* loadFrom(reader, stripe, reader.origin)
  while (!record) {
    reader.ahead ??= yield* findRecord(reader.search, reader.expected, positionOf(reader, stripe) + reach)
    const found = reader.ahead
    if (!found) break
    record = yield* loadFrom(reader, stripe, found)
    if (record || found.stripe > stripe) break
    reader.expected = found
    reader.ahead = undefined
  }
  return record
}

/** Whether a good record of a later stripe has been seen. */
export function hasLaterRecord({ ahead }: RecordReader, stripe: number): boolean {
  return ahead !== undefined && ahead.stripe > stripe
}

/** Whether the share goes on after a stripe. */
export function hasMore(reader: RecordReader, stripe: number): boolean {
  const isShare = reader.log.report.index !== undefined
  return hasLaterRecord(reader, stripe) || (isShare && positionOf(reader, stripe + 1) < reader.input.size)
}

/** Notes that the share had no good record for a stripe. `fault` is what was wrong in the record's place. */
export function addMiss(reader: RecordReader, stripe: number, fault: RecordFault): void {
  logMiss(reader.log, hasLaterRecord(reader, stripe) ? 'damaged' : fault)
}
