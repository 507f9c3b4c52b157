import type { ShardCounts } from '../shard-code.ts'
import { type SplitJob, splitArray, splitStream } from '../shares/calls.ts'
import { createShareCode, encodeStripe, readFileStripe } from '../shares/stripe.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { StreamOptions } from '../streaming/streams.ts'
import {
  BLOCK_OFFSET,
  checkSet,
  HEADER_BYTES,
  RECORD_OVERHEAD,
  SET_ID_BYTES,
  sealRecord,
  writeHeader,
} from './layout.ts'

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

function randomSetId(): Uint8Array<ArrayBuffer> {
  const setId = new Uint8Array(SET_ID_BYTES)
  // It need only be unique, not secret, and React Native has no `crypto`.
  return globalThis.crypto?.getRandomValues(setId) ?? setId.map(() => Math.random() * 256)
}

function splitJob(options: SplitOptions): SplitJob {
  const code = createShareCode(options)
  const { dataShards, parityShards, blockSize = 16_384, setId = randomSetId() } = options
  const set = checkSet({ dataShards, parityShards, blockSize, setId })
  const stripeBytes = dataShards * blockSize

  return function* ([file]: ByteInput[], shares: ByteSink[]): ReturnType<SplitJob> {
    const seals = shares.map((share, index) => writeHeader(share.reserve(HEADER_BYTES), set, index))
    let length = 0
    // The last stripe is the one that is not full, even if that makes it empty.
    for (let number = 0; length === number * stripeBytes; number++) {
      const stripe = yield* readFileStripe(file, length, stripeBytes)
      const blockLength = Math.ceil(stripe.length / dataShards)
      const records = shares.map((share) => share.reserve(blockLength + RECORD_OVERHEAD))
      encodeStripe(
        code,
        stripe,
        records.map((record) => record.subarray(BLOCK_OFFSET, BLOCK_OFFSET + blockLength)),
      )
      for (let i = 0; i < records.length; i++) sealRecord(records[i], seals[i], number, stripe.length)
      length += stripe.length
    }
    return { ok: true, length }
  }
}

/**
 * Cuts `bytes` into `dataShards + parityShards` self-describing, checksummed shares, of which any `dataShards` give
 * them back. Changes nothing. The shares are not encrypted: the first ones hold the bytes as they are.
 */
export function split(bytes: Uint8Array, options: SplitOptions): Uint8Array<ArrayBuffer>[] {
  return splitArray(splitJob(options), bytes, options)
}

/**
 * `split` on streams, in one pass and constant memory, with one writable for each share. Closes them when done, and
 * aborts them all if any stream fails. Does not read back what was written.
 */
export async function splitTo(
  readable: ReadableStream<Uint8Array>,
  writables: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  options: SplitOptions & StreamOptions,
): Promise<{ length: number }> {
  return splitStream(splitJob(options), readable, writables, options)
}
