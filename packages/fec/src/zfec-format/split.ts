import { checkBytes, checkInteger } from '@x/guards'
import type { ShardCounts } from '../shard-code.ts'
import { type SplitJob, splitArray, splitStream } from '../shares/calls.ts'
import { encodeStripe, readCounts, readFileStripe } from '../shares/stripe.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { StreamOptions } from '../streaming/streams.ts'
import { BLOCK_SIZE, headerOf } from './layout.ts'

/** Options of zfec's `splitTo`. */
export interface SplitToOptions extends ShardCounts, StreamOptions {
  /** The file's length, which zfec's header depends on. Without it the file is first read into memory, up to 64 MiB. */
  length?: number
}

const MAX_UNKNOWN_LENGTH = 67_108_864

function splitJob(options: ShardCounts, givenLength: number | undefined): SplitJob {
  const counts = readCounts(options)
  const { dataShards } = counts
  if (givenLength !== undefined) checkInteger('length', givenLength, 0, Number.MAX_SAFE_INTEGER)
  const stripeBytes = dataShards * BLOCK_SIZE

  return function* ([file]: ByteInput[], shares: ByteSink[]): ReturnType<SplitJob> {
    const length = givenLength ?? (yield* readFileStripe(file, 0, MAX_UNKNOWN_LENGTH + 1)).length
    if (givenLength === undefined && length > MAX_UNKNOWN_LENGTH) {
      throw new RangeError(`length must be given for a zfec file of over ${MAX_UNKNOWN_LENGTH} bytes`)
    }
    shares.forEach((share, index) => {
      const header = headerOf(counts, (dataShards - (length % dataShards)) % dataShards, index)
      share.expect?.(header.length + Math.ceil(length / dataShards))
      share.write(header)
    })
    for (let done = 0; done <= length; done += stripeBytes) {
      const stripe = yield* readFileStripe(file, done, stripeBytes)
      if (stripe.length !== Math.min(stripeBytes, length - done)) {
        const found = done + stripe.length
        throw new RangeError(`length is ${length}, but the input has ${found > length ? 'more' : found} bytes`)
      }
      const { blocks } = encodeStripe(counts, stripe)
      for (let i = 0; i < shares.length; i++) shares[i].write(blocks[i])
    }
    return { ok: true, length }
  }
}

/**
 * Returns the share files that the `zfec` command writes for `bytes`. They have no checksum. Changes nothing.
 *
 * @param bytes The whole file.
 * @param options `dataShards` is the number of shares needed, and `parityShards` the number that may be lost.
 * @throws TypeError or RangeError for a wrong argument, such as more than 256 shares in all.
 * @example
 * ```ts
 * import { join, split } from '@x/fec/zfec'
 *
 * const shares = split(Uint8Array.of(1, 2, 3), { dataShards: 3, parityShards: 2 })
 * shares.length // => 5
 * join(shares.slice(2)).ok // => true
 * ```
 */
export function split(bytes: Uint8Array, options: ShardCounts): Uint8Array<ArrayBuffer>[] {
  checkBytes('bytes', bytes)
  return splitArray(splitJob(options, bytes.length), bytes, options)
}

/**
 * `split` on streams, with one writable for each share; in constant memory if `length` is given. Closes them when
 * done, and aborts them all if a stream fails or the input has another length. Does not read back what was written.
 *
 * @param readable The file. Its chunks are copied as they arrive.
 * @param writables One stream for each share, in the order of their numbers.
 * @throws TypeError or RangeError for a wrong argument; what a stream throws; the reason of an aborted `signal`.
 * @example
 * ```ts
 * import { splitTo } from '@x/fec/zfec'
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
  options: SplitToOptions,
): Promise<{ length: number }> {
  return splitStream(splitJob(options, options?.length), readable, writables, options)
}
