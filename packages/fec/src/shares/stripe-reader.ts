// What a share format supplies. Joining, salvaging, reading a range and repairing are written once, over this.
import type { ShardCode } from '../shard-code.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Steps } from '../streaming/job.ts'
import type { ReportBuilder } from './report.ts'
import type { JoinRefusal, ShareSet } from './results.ts'

/** What the shares hold of one stripe. Its arrays are valid until the next stripe is read. */
export interface Stripe {
  number: number
  /** The blocks that can be trusted, by share number. */
  blocks: (Uint8Array | null)[]
  /** All of the data blocks, if checking the stripe has restored them already. */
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

/** The shares of one set, open for reading. */
export interface StripeReader {
  set: ShareSet
  code: ShardCode
  report: ReportBuilder
  /** The bytes of the file in every stripe but the last. */
  stripeBytes: number
  /** The number of the last stripe, judging by the size of a share. */
  lastStripeOf(shareSize: number): number
  /**
   * Reads a stripe, later than any read before, and notes in the report what is wrong with each share. With `isWanted`,
   * it may stop once it has the data blocks for which that is true, given their place in the stripe.
   */
  read(number: number, isWanted?: (offset: number, length: number) => boolean): Steps<Stripe>
  /** Writes what share `index` begins with. */
  writeHeader(share: ByteSink, index: number): void
  /** Writes what share `index` holds of a stripe. */
  writeBlock(share: ByteSink, index: number, stripe: Stripe, block: Uint8Array): void
}

/** Reads the headers and opens `set`, or else the set with the most shares. */
export type OpenSet = (inputs: ByteInput[], set?: ShareSet) => Steps<StripeReader | JoinRefusal>
