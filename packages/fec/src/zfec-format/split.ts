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

/** The share files that the `zfec` command writes for `bytes`. They have no checksum. Changes nothing. */
export function split(bytes: Uint8Array, options: ShardCounts): Uint8Array<ArrayBuffer>[] {
  checkBytes('bytes', bytes)
  return splitArray(splitJob(options, bytes.length), bytes, options)
}

/**
 * `split` on streams, with one writable for each share; in constant memory if `length` is given. Closes them when
 * done, and aborts them all if a stream fails or the input has another length. Does not read back what was written.
 */
export async function splitTo(
  readable: ReadableStream<Uint8Array>,
  writables: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  options: SplitToOptions,
): Promise<{ length: number }> {
  return splitStream(splitJob(options, options?.length), readable, writables, options)
}
