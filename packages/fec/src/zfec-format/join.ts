import { type Shards, sameBytes } from '../shard-code.ts'
import { joinArrays, joinStreams } from '../shares/calls.ts'
import type { JoinReport, JoinResult } from '../shares/results.ts'
import { blame, type Member, openRoster } from '../shares/roster.ts'
import { createShareCode, writeStripe } from '../shares/stripe.ts'
import type { ByteQueue } from '../streaming/byte-queue.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Pause } from '../streaming/job.ts'
import type { StreamOptions } from '../streaming/streams.ts'
import { createArbiter } from './agreement.ts'
import { BLOCK_SIZE, MAX_HEADER_BYTES, takeHeader } from './layout.ts'

interface Offer {
  member: Member
  block: Uint8Array
}

/** Takes each share's next block. No length is recorded, so the longest share is believed and the others are cut. */
function takeOffers(members: Member[]): { offers: Offer[]; last: boolean } {
  const reachOf = ({ queue }: Member): number => Math.min(queue.length, BLOCK_SIZE + 1)
  const reach = Math.max(...members.map(reachOf))
  const last = reach <= BLOCK_SIZE
  const offers: Offer[] = []
  for (const member of members) {
    const block = member.queue.take(BLOCK_SIZE)
    // A stream that broke off is no witness to the end of the file.
    if (block.length < Math.min(reach, BLOCK_SIZE) || (last && member.queue.failure)) blame(member, 'truncated')
    else offers.push({ member, block })
  }
  return { offers, last }
}

/** The blocks by share number, leaving out those of which there are two different copies. */
function arrange(offers: Offer[], total: number): { blocks: (Uint8Array | null)[]; disputed: boolean } {
  const blocks = new Array<Uint8Array | null>(total).fill(null)
  const disputed: number[] = []
  for (const { member, block } of offers) {
    const earlier = blocks[member.header.index]
    if (earlier && !sameBytes(earlier, block)) disputed.push(member.header.index)
    blocks[member.header.index] = block
  }
  for (const index of disputed) blocks[index] = null
  return { blocks, disputed: disputed.length > 0 }
}

/** Whether the data blocks end in `pad` zeros: the one sign that all shares were cut alike. */
function endsInZeros(data: Uint8Array[], pad: number): boolean {
  const tail = data.flatMap((block) => [...block.subarray(Math.max(0, block.length - pad))])
  return tail.length >= pad && !tail.slice(tail.length - pad).some(Boolean)
}

/** With no output to write, it reads on past a lost stripe, to report on the whole of every share. */
function* joinJob(queues: ByteQueue[], [file]: (ByteSink | undefined)[]): Generator<Pause, JoinReport, void> {
  yield { need: MAX_HEADER_BYTES, done: 0 }
  const roster = openRoster(queues, queues.map(takeHeader))
  if ('ok' in roster) return roster
  const { dataShards, parityShards } = roster.set
  const arbitrate = createArbiter(createShareCode(roster.set))

  /** The data blocks that the offers agree on, if any. Blames the shares that offered something else. */
  const agreedData = (stripe: number, offers: Offer[], pad: number): Uint8Array[] | undefined => {
    const { blocks, disputed } = arrange(offers, dataShards + parityShards)
    const spares = blocks.filter(Boolean).length - dataShards
    const agreed = spares >= (disputed ? 1 : 0) ? arbitrate(blocks) : undefined
    const data = agreed?.slice(0, dataShards)
    if (!agreed || !data || (pad && !endsInZeros(data, pad))) {
      if (disputed || spares >= 0) roster.distrust(stripe, blocks)
      else roster.count(stripe, blocks)
      return undefined
    }
    for (const { member, block } of offers) {
      const { index } = member.header
      if (!blocks[index] && sameBytes(block, agreed[index])) blocks[index] = block
      else if (!blocks[index] || (disputed && !sameBytes(block, agreed[index]))) blame(member, 'damaged')
    }
    roster.count(stripe, blocks)
    return data
  }

  for (let stripe = 0, length = 0; ; stripe++) {
    // One byte more shows whether this stripe is the last, and so holds the padding.
    yield { need: BLOCK_SIZE + 1, done: length }
    const { offers, last } = takeOffers(roster.members)
    const pad = last ? roster.members[0].header.pad : 0
    const data = agreedData(stripe, offers, pad)
    const stripeLength = data ? dataShards * data[0].length - pad : 0
    if (file && data) writeStripe(file, data, stripeLength)
    length += stripeLength
    if (last || (file && !data)) return roster.finish(length, 1)
  }
}

/**
 * The file, from zfec's share files in any order. Changes nothing. Spare shares are compared with the others, and with
 * none the result has `verified: false` and may be wrong. Even spares cannot always show that all were cut alike.
 */
export function join(shares: Shards): JoinResult {
  return joinArrays(joinJob, shares)
}

/**
 * `join` on streams, in constant memory, and with the same blind spots. Closes `writable` on success and aborts it on
 * a refusal, when it may have had the start of the file. A readable that fails counts as cut short.
 */
export function joinTo(
  readables: readonly ReadableStream<Uint8Array>[],
  writable: WritableStream<Uint8Array<ArrayBuffer>>,
  options: StreamOptions = {},
): Promise<JoinReport> {
  return joinStreams(joinJob, readables, [writable], options)
}

/** What `joinTo` would report, without writing the file. Reads the shares to their end even after a lost stripe. */
export function inspect(
  readables: readonly ReadableStream<Uint8Array>[],
  options: StreamOptions = {},
): Promise<JoinReport> {
  return joinStreams(joinJob, readables, [], options)
}
