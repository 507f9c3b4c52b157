import { expect, test } from 'vitest'
import { expectedEngine, fromHex, lcgBytes, sha256 } from '#testing'
import { createLeopardCode } from '../src/index.ts'
import { vectors } from './vectors/leopard-lengths.json'

test.each(vectors)(
  "$dataShards+$parityShards shards of $length bytes have reed-solomon-simd's parity",
  ({ dataShards, parityShards, length, parity, paritySha256 }) => {
    const code = createLeopardCode({ dataShards, parityShards })
    expect(code.engine).toBe(expectedEngine)
    const bytes = lcgBytes(dataShards * length)
    const data = Array.from({ length: dataShards }, (_, i) => bytes.subarray(i * length, (i + 1) * length))
    const shards = [...data, ...code.encode(data)]
    expect(sha256(...shards.slice(dataShards))).toBe(paritySha256 ?? sha256(fromHex(parity)))
    const survivors = shards.map((shard, i) => (i < parityShards ? null : shard))
    expect(sha256(Buffer.concat(code.reconstruct(survivors).shards))).toBe(sha256(Buffer.concat(shards)))
  },
)
