import { checkBytes, checkInteger } from '@x/guards'
import type { ShardCounts } from '../shard-code.ts'
import { type SplitJob, splitArray, splitStream } from '../shares/calls.ts'
import { createShareCode, encodeStripe, readFileStripe } from '../shares/stripe.ts'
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

function splitJob(counts: ShardCounts, givenLength: number | undefined): SplitJob {
  const code = createShareCode(counts)
  const { dataShards } = code
  if (givenLength !== undefined) checkInteger('length', givenLength, 0, Number.MAX_SAFE_INTEGER)
  const stripeBytes = dataShards * BLOCK_SIZE

  return function* ([file]: ByteInput[], shares: ByteSink[]): ReturnType<SplitJob> {
    const length = givenLength ?? (yield* readFileStripe(file, 0, MAX_UNKNOWN_LENGTH + 1)).length
    if (givenLength === undefined && length > MAX_UNKNOWN_LENGTH) {
      throw new RangeError(`length must be given for a zfec file of over ${MAX_UNKNOWN_LENGTH} bytes`)
    }
    shares.forEach((share, index) => {
      const header = headerOf(code, (dataShards - (length % dataShards)) % dataShards, index)
      share.reserve(header.length).set(header)
    })
    for (let done = 0; done <= length; done += stripeBytes) {
      const stripe = yield* readFileStripe(file, done, stripeBytes)
      if (stripe.length !== Math.min(stripeBytes, length - done)) {
        const found = done + stripe.length
        throw new RangeError(`length is ${length}, but the input has ${found > length ? 'more' : found} bytes`)
      }
      encodeStripe(
        code,
        stripe,
        shares.map((share) => share.reserve(Math.ceil(stripe.length / dataShards))),
      )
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
