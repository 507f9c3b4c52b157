// What a share format supplies. Joining, salvaging, reading a range and repairing are written once, over this.
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Steps } from '../streaming/job.ts'
import type { ReportBuilder } from './report.ts'
import type { JoinRefusal, ShareSet } from './results.ts'
import type { Stripe } from './stripe.ts'
import type { StripeWindow } from './stripe-window.ts'

/** The shares of one set, open for reading. */
export interface StripeReader {
  set: ShareSet
  report: ReportBuilder
  /** The bytes of the file in every stripe but the last. */
  stripeBytes: number
  /** The number of the last stripe, judging by the size of a share. */
  lastStripeOf(shareSize: number): number
  /** The file's length if the shares are healthy, and never more than they could hold. The inputs must be arrays. */
  likelyLength(): number
  /**
   * Reads a stripe, later than any read before, and notes in the report what is wrong with each share. With `isWanted`,
   * it may stop once it has the data blocks for which that is true, given their place in the stripe.
   */
  read(number: number, isWanted?: (offset: number, length: number) => boolean): Steps<Stripe>
  /** Writes what share `indices[i]` begins with to `shares[i]`. */
  writeHeaders(shares: ByteSink[], indices: readonly number[]): void
  /** Writes what share `indices[i]` holds of a stripe to `shares[i]`, given its block in the window. */
  writeBlocks(shares: ByteSink[], indices: readonly number[], window: StripeWindow, stripe: Stripe): void
}

/** Reads the headers and opens `set`, or else the set with the most shares. */
export type OpenSet = (inputs: ByteInput[], set?: ShareSet) => Steps<StripeReader | JoinRefusal>
