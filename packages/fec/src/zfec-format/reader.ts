import { sameBytes } from '../shard-code.ts'
import { addBadBlock, addFlaw, chooseSet, createReportBuilder, startReports, withoutSet } from '../shares/report.ts'
import type { JoinRefusal, ShareReport, ShareSet } from '../shares/results.ts'
import type { Stripe } from '../shares/stripe.ts'
import { typicalShare } from '../shares/stripe.ts'
import type { StripeReader } from '../shares/stripe-reader.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Steps } from '../streaming/job.ts'
import { createStripeChecker } from './agreement.ts'
import { BLOCK_SIZE, headerOf, MAX_HEADER_BYTES, readHeader, type ZfecHeader } from './layout.ts'
import { LOOK_BYTES, type Remainder, voteOnLength } from './length-vote.ts'

interface Share {
  input: ByteInput
  report: ShareReport
  index: number
}

/** One share's version of its block. */
interface Copy {
  share: Share
  block: Uint8Array
}

/** The shares that have a say in the length. One that ended earlier has been outvoted, and one that broke off knows only a least length. */
function votersAmong(remainders: (Remainder & Share)[], isFirstStripe: boolean): Remainder[] {
  const going = remainders.filter(({ bytes }) => isFirstStripe || bytes.length)
  const longest = going.reduce((most, { input, bytes }) => (input.brokeOff ? most : Math.max(most, bytes.length)), -1)
  return going.filter(({ input, bytes }) => !input.brokeOff || bytes.length > longest || bytes.length === LOOK_BYTES)
}

/** The blocks by share number, leaving out those of which there are two different copies. */
function arrange(copies: Copy[], total: number): { blocks: (Uint8Array | null)[]; disputed: boolean } {
  const blocks = new Array<Uint8Array | null>(total).fill(null)
  const disputed: number[] = []
  for (const { share, block } of copies) {
    const earlier = blocks[share.index]
    if (earlier && !sameBytes(earlier, block)) disputed.push(share.index)
    blocks[share.index] = block
  }
  for (const index of disputed) blocks[index] = null
  return { blocks, disputed: disputed.length > 0 }
}

/** Whether the data blocks end in `pad` zeros: the one sign that all shares were cut alike. */
function endsInZeros(data: Uint8Array[], pad: number): boolean {
  const tail = data.flatMap((block) => [...block.subarray(Math.max(0, block.length - pad))])
  return tail.length >= pad && !tail.slice(tail.length - pad).some(Boolean)
}

function createReader(header: ZfecHeader, inputs: ByteInput[], reports: ShareReport[]): StripeReader {
  const { set } = header
  const { dataShards, parityShards } = set
  const checkStripe = createStripeChecker(set)
  const shares = reports.flatMap((report, i): Share[] =>
    report.index === undefined ? [] : [{ input: inputs[i], report, index: report.index }],
  )

  /** Each share's block at `position`, and the length of all that is left by their vote. Notes the shares that differ. */
  function takeCopies(position: number): { copies: Copy[]; remaining: number; isEndInDoubt: boolean } {
    const remainders = shares.map(({ input, report, index }) => ({
      input,
      report,
      index,
      bytes: input.view(position, LOOK_BYTES),
    }))
    const remaining = voteOnLength(votersAmong(remainders, position === header.length), dataShards)
    const last = remaining <= BLOCK_SIZE
    const blockLength = Math.min(remaining, BLOCK_SIZE)
    const copies: Copy[] = []
    for (const share of remainders) {
      const { input, report, bytes } = share
      const hasEnded = bytes.length < blockLength || (!bytes.length && position > header.length)
      if (hasEnded || (last && input.brokeOff)) addBadBlock(report, 'truncated')
      else if (input.hasGap?.(position, blockLength)) addBadBlock(report, 'damaged')
      else copies.push({ share, block: bytes.subarray(0, blockLength) })
      if (last && bytes.length > remaining) addFlaw(report, 'tooLong')
    }
    // A share that goes on for blocks may be the only whole one.
    const isEndInDoubt = last && remainders.some(({ bytes }) => bytes.length > remaining + BLOCK_SIZE)
    return { copies, remaining, isEndInDoubt }
  }

  /** The blocks that the copies agree on. Notes the shares that have something else. */
  function agree(copies: Copy[], pad: number): Pick<Stripe, 'blocks' | 'data' | 'fault'> {
    const { blocks, disputed } = arrange(copies, dataShards + parityShards)
    const spares = blocks.filter(Boolean).length - dataShards
    const agreed = spares >= (disputed ? 1 : 0) ? checkStripe(blocks) : undefined
    const data = agreed?.slice(0, dataShards)
    if (!agreed || !data || (pad && !endsInZeros(data, pad))) {
      return { blocks, fault: disputed || spares >= 0 ? 'inconsistent' : 'too-few-blocks' }
    }
    for (const { share, block } of copies) {
      const { index, report } = share
      if (!blocks[index] && sameBytes(block, agreed[index])) blocks[index] = block
      else if (!blocks[index] || (disputed && !sameBytes(block, agreed[index]))) addBadBlock(report, 'damaged')
    }
    return { blocks, data }
  }

  return {
    set,
    report: createReportBuilder(set, inputs, reports),
    stripeBytes: dataShards * BLOCK_SIZE,
    lastStripeOf: (shareSize: number): number => Math.max(0, Math.ceil((shareSize - header.length) / BLOCK_SIZE) - 1),
    likelyLength: (): number => dataShards * ((typicalShare(inputs, set)?.size ?? 0) - header.length) - header.pad,
    *read(number: number): Steps<Stripe> {
      const position = header.length + number * BLOCK_SIZE
      for (const { input } of shares) {
        input.release(position)
        input.want(position, LOOK_BYTES)
      }
      yield
      const { copies, remaining, isEndInDoubt } = takeCopies(position)
      const last = remaining <= BLOCK_SIZE
      const pad = last ? header.pad : 0
      const { blocks, data, fault } = agree(copies, pad)
      const length =
        last && !copies.length ? undefined : Math.max(0, dataShards * Math.min(remaining, BLOCK_SIZE) - pad)
      const verified = !isEndInDoubt && blocks.filter(Boolean).length > dataShards
      return { number, blocks, data, fault, length, last, verified }
    },
    writeHeaders(sinks: ByteSink[], indices: readonly number[]): void {
      for (const [i, index] of indices.entries()) sinks[i].write(headerOf(set, header.pad, index))
    },
    writeBlocks(sinks, indices, { blocks }): void {
      for (const [i, index] of indices.entries()) sinks[i].write(blocks[index])
    },
  }
}

/** Opens shares of zfec's format. `wanted` can name only a shape, since these files have no identity. */
export function* openSet(inputs: ByteInput[], wanted?: ShareSet): Steps<StripeReader | JoinRefusal> {
  for (const input of inputs) input.want(0, MAX_HEADER_BYTES)
  yield
  const headers = inputs.map((input) =>
    input.hasGap?.(0, 1) ? 'unreadable' : readHeader(input.view(0, MAX_HEADER_BYTES)),
  )
  const isWanted = ({ set }: ZfecHeader): boolean =>
    !wanted || (set.dataShards === wanted.dataShards && set.parityShards === wanted.parityShards)
  const chosen = chooseSet(headers.filter((header) => typeof header === 'string' || isWanted(header)))
  if (typeof chosen === 'string') return withoutSet(chosen, inputs, headers)
  return createReader(chosen, inputs, startReports(headers, chosen.setKey))
}
