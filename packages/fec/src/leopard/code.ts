import { checkOptions } from '@x/guards'
import { powerOfTwoFrom } from '@x/support/fft/symbols'
import { leopardKernel } from '#engine/leopard'
import { FOREIGN_COUNTS, type ShardCode, type ShardCounts, type Shards, shardCode } from '../shard-code.ts'
import { encodeParity, type Layout } from './parity.ts'
import { recoverData } from './recover.ts'
import { checkShape, checkShardLength } from './shape.ts'

/** Recovers the lost data first, and then encodes the lost parity from the whole data. */
function rebuild(layout: Layout, shards: Shards, wanted: number[], out: Uint8Array[]): void {
  const { dataShards } = layout
  const lostData = wanted.filter((index) => index < dataShards)
  if (lostData.length) recoverData(layout, shards, lostData, out)
  if (lostData.length === wanted.length) return
  const data = shards.slice(0, dataShards)
  for (let i = 0; i < lostData.length; i++) data[lostData[i]] = out[i]
  const lostParity = wanted.slice(lostData.length).map((index) => index - dataShards)
  encodeParity(layout, data, lostParity, out.slice(lostData.length))
}

/**
 * Creates an erasure code for up to 65,536 shards of any even length. It takes O(n log n) time, and gives the same bytes
 * as Leopard-RS in GF(2^16). It restores lost shards, but does not detect damaged ones.
 * @param options `dataShards` plus `parityShards` rounded up to a power of two may be at most 65,536.
 * @throws `RangeError` for counts beyond that limit. The code's methods throw one for shards of an odd length.
 * @example
 * ```ts
 * import { createLeopardCode } from '@x/fec'
 *
 * const code = createLeopardCode({ dataShards: 1000, parityShards: 200 })
 * const data = Array.from({ length: 1000 }, (_, i) => new Uint8Array(1200).fill(i))
 * const received = [...data, ...code.encode(data)].map((shard, i) => (i < 200 ? null : shard))
 * const result = code.reconstruct(received)
 * result.ok && result.shards[7][0] // => 7
 * ```
 */
export function createLeopardCode(options: ShardCounts): ShardCode {
  checkOptions(options, 'createLeopardCode({ dataShards, parityShards })', FOREIGN_COUNTS)
  const { dataShards, parityShards } = options
  checkShape(dataShards, parityShards)
  const layout: Layout = { dataShards, run: powerOfTwoFrom(parityShards) }
  return shardCode(
    leopardKernel().engine,
    { dataShards, parityShards },
    {
      checkShardLength,
      encode: (data, parity): void =>
        encodeParity(
          layout,
          data,
          parity.map((_, point) => point),
          parity,
        ),
      rebuild: (shards, wanted, out): void => rebuild(layout, shards, wanted, out),
    },
  )
}
