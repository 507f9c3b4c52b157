import { checkOptions } from '@x/guards'
import { createErasureCode } from '../erasure-code.ts'
import { FOREIGN_COUNTS, type ShardCode, type ShardCounts } from '../shard-code.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { Steps } from '../streaming/job.ts'

/** The code of both formats. Checks the counts, and takes no other option from `options`. */
export function createShareCode(options: ShardCounts): ShardCode {
  checkOptions(options, 'split(bytes, { dataShards, parityShards })', FOREIGN_COUNTS)
  return createErasureCode({ dataShards: options.dataShards, parityShards: options.parityShards, scheme: 'zfec' })
}

/** The file's stripe at `offset`, shorter than `stripeBytes` only at the end. Throws what the file's stream threw. */
export function* readFileStripe(file: ByteInput, offset: number, stripeBytes: number): Steps<Uint8Array> {
  file.release(offset)
  file.want(offset, stripeBytes)
  yield offset
  if (file.failure) throw file.failure.error
  return file.view(offset, stripeBytes)
}

/** Fills `blocks`, zeroed and ceil(stripe / dataShards) long, with the stripe cut in pieces and then their parity. */
export function encodeStripe(code: ShardCode, stripe: Uint8Array, blocks: Uint8Array[]): void {
  const { length } = blocks[0]
  const data = blocks.slice(0, code.dataShards)
  for (let i = 0; i < data.length; i++) data[i].set(stripe.subarray(i * length, (i + 1) * length))
  code.encode(data, blocks.slice(code.dataShards))
}

/**
 * A `reconstruct` that reuses its arrays, so each result is valid until the next call. Allocates at first need.
 * Does not check that there are enough blocks.
 */
export function createRestorer(code: ShardCode): (blocks: (Uint8Array | null)[], dataOnly: boolean) => Uint8Array[] {
  const scratch: Uint8Array[] = []
  return (blocks: (Uint8Array | null)[], dataOnly: boolean): Uint8Array[] => {
    const { length } = blocks.find(Boolean) as Uint8Array
    const out: Uint8Array[] = []
    for (let i = 0; i < (dataOnly ? code.dataShards : blocks.length); i++) {
      if (blocks[i]) continue
      if (scratch[out.length]?.length !== length) scratch[out.length] = new Uint8Array(length)
      out.push(scratch[out.length])
    }
    return (code.reconstruct(blocks, { dataOnly, out }) as { shards: Uint8Array[] }).shards
  }
}
