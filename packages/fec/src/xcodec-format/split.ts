import { range } from '@x/support/arrays'
import type { ShardCounts } from '../shard-code.ts'
import { type SplitJob, splitArray, splitStream } from '../shares/calls.ts'
import type { ShareSet } from '../shares/results.ts'
import { encodeStripe, readCounts, readFileStripe } from '../shares/stripe.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { StreamOptions } from '../streaming/streams.ts'
import { checkSet, sealsOf, shareLengthOf } from './layout.ts'
import { randomSetId } from './set-id.ts'
import { writeRecords } from './stripe-records.ts'

/** At least one data share, and at most 256 shares in all. */
export interface SplitOptions extends ShardCounts {
  /** The bytes of a share that one checksum covers, and one flipped bit spoils: 16 to 262,144. Default 16,384. */
  blockSize?: number
  /**
   * The 16 bytes that tell this set from others; random by default. Give them to get the same shares again.
   * Never give two files the same: their shares could be mixed unnoticed.
   */
  setId?: Uint8Array
}

function* writeShares(set: Required<ShareSet>, file: ByteInput, shares: ByteSink[]): ReturnType<SplitJob> {
  const stripeBytes = set.dataShards * set.blockSize
  for (const share of shares) share.expect?.(shareLengthOf(file.size, set))
  const seals = sealsOf(set, (header, index) => shares[index].write(header))
  const indices = range(0, shares.length)
  let length = 0
  // The last stripe is the one that is not full, even if that makes it empty.
  for (let number = 0; length === number * stripeBytes; number++) {
    const stripe = yield* readFileStripe(file, length, stripeBytes)
    writeRecords(shares, indices, encodeStripe(set, stripe), stripe.length, { stripe: number, seals })
    length += stripe.length
  }
  return { ok: true, length }
}

function splitJob(options: SplitOptions): SplitJob {
  const { dataShards, parityShards } = readCounts(options)
  const { blockSize = 16_384, setId = randomSetId() } = options
  const set = checkSet({ dataShards, parityShards, blockSize, setId })
  return ([file], shares): ReturnType<SplitJob> => writeShares(set, file, shares)
}

/**
 * Cuts `bytes` into `dataShards + parityShards` self-describing, checksummed shares, of which any `dataShards` give
 * them back. Changes nothing. The shares are not encrypted: the first ones hold the bytes as they are.
 *
 * @param bytes The whole file.
 * @param options `dataShards` is the number of shares needed, and `parityShards` the number that may be lost.
 * @throws TypeError or RangeError for a wrong argument, such as more than 256 shares in all.
 * @example
 * ```ts
 * import { join, split } from '@x/fec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3), { dataShards: 3, parityShards: 2 })
 * shares.length // => 5
 * join(shares.slice(2)).ok // => true
 * ```
 */
export function split(bytes: Uint8Array, options: SplitOptions): Uint8Array<ArrayBuffer>[] {
  return splitArray(splitJob(options), bytes, options)
}

/**
 * `split` on streams, in one pass and constant memory, with one writable for each share. Closes them when done, and
 * aborts them all if any stream fails. Does not read back what was written.
 *
 * @param readable The file. Its chunks are copied as they arrive.
 * @param writables One stream for each share, in the order of their numbers.
 * @throws TypeError or RangeError for a wrong argument; what a stream throws; the reason of an aborted `signal`.
 * @example
 * ```ts
 * import { splitTo } from '@x/fec'
 *
 * const links = [0, 1, 2].map(() => new TransformStream<Uint8Array, Uint8Array>())
 * const shares = Promise.all(links.map((link) => new Response(link.readable).blob()))
 * const writables = links.map((link) => link.writable)
 * const { length } = await splitTo(new Blob(['hello']).stream(), writables, { dataShards: 2, parityShards: 1 })
 * length // => 5
 * const blobs = await shares
 * blobs.length // => 3
 * ```
 */
export async function splitTo(
  readable: ReadableStream<Uint8Array>,
  writables: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  options: SplitOptions & StreamOptions,
): Promise<{ length: number }> {
  return splitStream(splitJob(options), readable, writables, options)
}
