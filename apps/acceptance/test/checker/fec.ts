import * as fec from '@x/fec'
import * as zfec from '@x/fec/zfec'
import share0 from '../../../../packages/fec/test/fixtures/v1/default.0_3.fec'
import share1 from '../../../../packages/fec/test/fixtures/v1/default.1_3.fec'
import share2 from '../../../../packages/fec/test/fixtures/v1/default.2_3.fec'
import erasure from '../../../../packages/fec/test/vectors/erasure.json'
import leopard from '../../../../packages/fec/test/vectors/leopard.json'
import zfecFiles from '../../../../packages/fec/test/vectors/zfec-files.json'
import { concat, flipped, fromHex, seededBytes, sha256 } from './bytes.ts'
import { matches, same } from './compare.ts'
import { collector, streamOf } from './streams.ts'

const countsOf = ({ k, n }) => ({ dataShards: k, parityShards: n - k })

async function checkCode(name, { cases, hashed }, create) {
  for (const vector of [...cases, ...hashed]) {
    const { k, n, shardBytes, seed, parity, paritySha256 } = vector
    const label = `${name}, ${k} of ${n}`
    const code = create(countsOf(vector))
    const bytes = seed && seededBytes(k * shardBytes, seed)
    const data =
      vector.data?.map(fromHex) ??
      Array.from({ length: k }, (_, i) => bytes.subarray(i * shardBytes, (i + 1) * shardBytes))
    const encoded = code.encode(data)
    if (parity) same(label, encoded, parity.map(fromHex))
    else same(label, await sha256(encoded), fromHex(paritySha256))
    const shards = [...data, ...encoded]
    const restored = code.reconstruct(shards.map((shard, i) => (i < n - k ? null : shard)))
    same(`${label}, restored`, await sha256(restored.shards), await sha256(shards))
  }
}

async function checkZfecFiles() {
  for (const { input, shares, ...vector } of zfecFiles.cases) {
    const label = `zfec files, ${vector.k} of ${vector.n}`
    same(label, zfec.split(fromHex(input), countsOf(vector)), shares.map(fromHex))
    matches(label, zfec.join(shares.slice(-vector.k).map(fromHex)), { ok: true, data: fromHex(input) })
  }
  for (const vector of zfecFiles.hashed) {
    const shares = zfec.split(seededBytes(vector.length, vector.seed), countsOf(vector))
    same(
      `zfec files of ${vector.length} bytes`,
      await Promise.all(shares.map((share) => sha256([share]))),
      vector.sha256.map(fromHex),
    )
  }
}

function checkStoredShares() {
  const result = fec.join([flipped(share0, [8000]), share1, share2])
  matches('stored shares', result, { ok: true, data: seededBytes(40_000, 1), damaged: [0] })
  same('stored shares, written again', fec.split(result.data, result.set), [share0, share1, share2])
}

async function checkStreams(name, { splitTo, joinTo }) {
  const data = seededBytes(100_001, 2)
  const sinks = Array.from({ length: 8 }, collector)
  const writables = sinks.map(({ writable }) => writable)
  await splitTo(streamOf(data), writables, { dataShards: 3, parityShards: 5, length: data.length })
  const [first, ...others] = sinks.slice(2).map(({ chunks }) => concat(chunks))
  const joined = collector()
  const result = await joinTo([flipped(first, [80_000]), ...others].map(streamOf), joined.writable)
  matches(`${name} streams`, result, { ok: true, damaged: [0] })
  same(`${name} streams`, concat(joined.chunks), data)
}

function checkShardBuffer(code) {
  const { engine, shards, encode, reconstruct } = fec.createShardBuffer(code, 1001)
  const data = Array.from({ length: code.dataShards }, (_, i) => seededBytes(1001, i + 1))
  for (const [i, shard] of data.entries()) shards[i].set(shard)
  encode()
  shards[2].fill(0)
  same('shard buffer', reconstruct([2]).shards, [...data, ...code.encode(data)])
  same("shard buffer's engine", engine, code.engine)
}

function checkCorrection(code) {
  const data = Array.from({ length: code.dataShards }, (_, i) => seededBytes(1001, i + 1))
  const sent = [...data, ...code.encode(data)]
  const result = fec.correctShards(code, [seededBytes(1001, 99), null, ...sent.slice(2)])
  matches('corrupt shards', result, { ok: true, shards: sent, damaged: [0], spare: 1 })
}

export async function check() {
  for (const scheme of ['zfec', 'backblaze', 'cauchy']) {
    await checkCode(scheme, erasure[scheme], (counts) => fec.createErasureCode({ ...counts, scheme }))
  }
  for (const group of ['leopard16', 'leopard16_wide']) await checkCode(group, leopard[group], fec.createLeopardCode)
  await checkZfecFiles()
  checkStoredShares()
  await checkStreams('xcodec', fec)
  await checkStreams('zfec', zfec)
  const counts = { dataShards: 10, parityShards: 4 }
  checkShardBuffer(fec.createErasureCode(counts))
  checkCorrection(fec.createErasureCode(counts))
  const { engine } = fec.createErasureCode(counts)
  same("Leopard's engine", fec.createLeopardCode(counts).engine, engine)
  return engine
}
