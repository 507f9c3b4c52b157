import { checkObject } from '@x/guards'
import { leopardKernel } from '#engine/leopard'
import { type ShardCode, type ShardCounts, type Shards, shardCode } from '../shard-code.ts'
import { encodeParity, type Layout } from './parity.ts'
import { recoverData } from './recover.ts'
import { checkShape, checkShardLength, powerOfTwoFrom } from './shape.ts'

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
 * An erasure code for up to 65,536 shards in O(n log n) time, with the bytes of Leopard-RS in GF(2^16). Throws a
 * `RangeError` unless `dataShards` plus `parityShards` rounded up to a power of two is at most 65,536. Its methods
 * throw one unless the shards' length is a multiple of 64. It restores lost shards, and does not notice damaged ones.
 */
export function createLeopardCode(options: ShardCounts): ShardCode {
  checkObject('options', options)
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
