import { checkBytes } from '@x/guards'
import type { Shards } from '../shard-code.ts'
import { joinArrays, joinStreams } from '../shares/calls.ts'
import type { JoinReport, JoinResult } from '../shares/results.ts'
import { blame, openRoster } from '../shares/roster.ts'
import { createRestorer, createShareCode, writeStripe } from '../shares/stripe.ts'
import type { ByteQueue } from '../streaming/byte-queue.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Pause } from '../streaming/job.ts'
import type { StreamOptions } from '../streaming/streams.ts'
import { HEADER_BYTES, RECORD_OVERHEAD, readHeader, readRecord, resemblesMagic } from './layout.ts'

/** With no output to write, it reads on past a lost stripe, to report on the whole of every share. */
function* joinJob(queues: ByteQueue[], [file]: (ByteSink | undefined)[]): Generator<Pause, JoinReport, void> {
  yield { need: HEADER_BYTES, done: 0 }
  const roster = openRoster(
    queues,
    queues.map((queue) => readHeader(queue.take(HEADER_BYTES))),
  )
  if ('ok' in roster) return roster
  const { members } = roster
  const { dataShards, parityShards, blockSize } = members[0].header.set
  const restore = createRestorer(createShareCode(roster.set))
  const stripeBytes = dataShards * blockSize
  const recordBytes = blockSize + RECORD_OVERHEAD

  for (let stripe = 0; ; stripe++) {
    // One byte more shows whether anything follows the last record.
    yield { need: recordBytes + 1, done: stripe * stripeBytes }
    const blocks = new Array<Uint8Array | null>(dataShards + parityShards).fill(null)
    let stripeLength: number | undefined
    for (const member of members) {
      const available = member.queue.length
      const record = readRecord(member.queue.take(recordBytes), member.header, stripe)
      if (typeof record === 'string') {
        blame(member, record)
      } else if (record.stripeLength !== (stripeLength ?? record.stripeLength)) {
        blame(member, 'damaged')
      } else {
        stripeLength = record.stripeLength
        blocks[member.header.index] = record.block
        if (stripeLength < stripeBytes && available > record.block.length + RECORD_OVERHEAD)
          member.report.status = 'damaged'
      }
    }

    const enough = roster.count(stripe, blocks)
    if (file && enough) writeStripe(file, restore(blocks, true), stripeLength ?? 0)
    const last = stripeLength === undefined ? members.every(({ queue }) => !queue.length) : stripeLength < stripeBytes
    if (last || (file && !enough)) return roster.finish(stripe * stripeBytes + (stripeLength ?? 0), 0)
  }
}

/**
 * The file, from shares of `split` in any order. Changes nothing. A bad block costs only its own stripe; wrecked,
 * doubled and foreign shares are set aside. Checksums guard against accidents, not against forged shares.
 */
export function join(shares: Shards): JoinResult {
  return joinArrays(joinJob, shares)
}

/**
 * `join` on streams, in constant memory. Writes only stripes that passed their checksums; closes `writable` on success
 * and aborts it on a refusal, when it may have had the start of the file. A readable that fails counts as cut short.
 */
export function joinTo(
  readables: readonly ReadableStream<Uint8Array>[],
  writable: WritableStream<Uint8Array<ArrayBuffer>>,
  options: StreamOptions = {},
): Promise<JoinReport> {
  return joinStreams(joinJob, readables, [writable], options)
}

/** What `joinTo` would report, without restoring the file. Reads the shares to their end even after a lost stripe. */
export function inspect(
  readables: readonly ReadableStream<Uint8Array>[],
  options: StreamOptions = {},
): Promise<JoinReport> {
  return joinStreams(joinJob, readables, [], options)
}

/** Whether the first 8 bytes are those of a share of this format, perhaps damaged. Checks nothing else. */
export function looksLikeShare(bytes: Uint8Array): boolean {
  checkBytes('bytes', bytes)
  return resemblesMagic(bytes)
}
