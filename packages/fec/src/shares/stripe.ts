import { checkOptions } from '@x/guards'
import { range } from '@x/support/arrays'
import { checkCounts } from '../erasure-code.ts'
import { FOREIGN_COUNTS, type ShardCounts } from '../shard-code.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { Steps } from '../streaming/job.ts'
import { openWindow, type StripeWindow, stillLent, type WindowLoan } from './stripe-window.ts'

/** The blocks of a stripe by share number, with null for each that is missing. */
export type Blocks = (Uint8Array | null)[]

/** What the shares hold of one stripe. Its arrays are valid until the job next yields. */
export interface Stripe {
  number: number
  /** The blocks that can be trusted, by share number. */
  blocks: Blocks
  /** Set if checking the blocks has left copies of them in the stripe window. */
  loan?: WindowLoan
  /** All of the data blocks, if checking the stripe has restored them already. They may lie in the stripe window. */
  data?: Uint8Array[]
  /** Its bytes of the file, unless nothing shows that. */
  length?: number
  /** Why it cannot be restored, if it cannot. */
  fault?: 'too-few-blocks' | 'inconsistent'
  /** Whether a checksum or a spare block confirms it. */
  verified: boolean
  /** Whether the shares hold nothing after it. */
  last: boolean
}

/** A copy of the counts in the options of `split`. Throws if no set can have them. */
export function readCounts(options: ShardCounts): ShardCounts {
  checkOptions(options, 'split(bytes, { dataShards, parityShards })', FOREIGN_COUNTS)
  checkCounts(options)
  return { dataShards: options.dataShards, parityShards: options.parityShards }
}

/** The file's stripe at `offset`, shorter than `stripeBytes` only at the end. Throws what the file's stream threw. */
export function* readFileStripe(file: ByteInput, offset: number, stripeBytes: number): Steps<Uint8Array> {
  file.release(offset)
  file.want(offset, stripeBytes)
  yield offset
  if (file.failure) throw file.failure.error
  return file.view(offset, stripeBytes)
}

/** The window, with `stripe` cut into data blocks of ceil(length / dataShards) bytes, and their parity blocks. */
export function encodeStripe(counts: ShardCounts, stripe: Uint8Array): StripeWindow {
  const window = openWindow(counts, Math.ceil(stripe.length / counts.dataShards))
  window.load(stripe)
  window.encode()
  return window
}

/** The window, with the `wanted` blocks of a stripe in it. Does not check that there are enough `blocks`. */
export function restoreBlocks(
  counts: ShardCounts,
  blocks: Blocks,
  wanted: readonly number[],
  loan?: WindowLoan,
): StripeWindow {
  const present = range(0, blocks.length).filter((index) => blocks[index])
  const lost = wanted.filter((index) => !blocks[index])
  const known = lost.length ? present.slice(0, counts.dataShards) : []
  const lent = stillLent(loan)
  const window = openWindow(counts, (blocks[present[0]] as Uint8Array).length)
  for (const index of present) {
    const block = blocks[index] as Uint8Array
    const isNeeded = known.includes(index) || wanted.includes(index)
    if (isNeeded && block !== lent[index]) window.blocks[index].set(block)
  }
  if (lost.length) window.compute(known, lost)
  return window
}

/** The data blocks of a stripe, which are in the window if any was lost. Does not check that there are enough. */
export function restoreData(counts: ShardCounts, blocks: Blocks, loan?: WindowLoan): Uint8Array[] {
  const data = blocks.slice(0, counts.dataShards)
  if (!data.includes(null)) return data as Uint8Array[]
  return restoreBlocks(counts, blocks, range(0, data.length), loan).blocks.slice(0, data.length)
}

/** The longest of the shares that `dataShards` of them are as long as, if there are so many. */
export function typicalShare(shares: ByteInput[], { dataShards }: ShardCounts): ByteInput | undefined {
  return [...shares].sort((a, b) => b.size - a.size)[dataShards - 1]
}
