import * as simd from '@x/fec'
import * as plain from '@x/fec/plain'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import { besideNativePeers, type Contender, type Target } from '../harness/measure.ts'
import { seededRandom } from '../harness/random.ts'
import { type ErasureJob, erasurePeers, shardsOf } from '../peers/erasure.ts'

const SHAPE = { dataShards: 10, parityShards: 4 }
const BUFFER = '@x/fec, shard buffer'

function ours(name: string, library: typeof simd, job: ErasureJob, reuse: boolean): Contender {
  const code = library.createErasureCode(SHAPE)
  const { given, expected } = shardsOf(job, 'zfec')
  const out = code.encode(job.data).map((shard) => shard.fill(0))
  const survivors = [...out.map(() => null), ...given]
  const encode = (): Uint8Array[] => (reuse ? code.encode(given, out) : code.encode(given))
  const rebuild = (): Uint8Array[] => {
    const result = code.reconstruct(survivors, reuse ? { out } : {})
    return result.ok ? result.shards : []
  }
  const run = job.task === 'encode' ? encode : rebuild
  const verify = (): boolean =>
    code.engine === (library === simd ? 'simd' : 'plain') && same(Buffer.concat(run().slice(0, out.length)), expected)
  return { name, run, verify, allocates: !reuse }
}

/** Nothing is copied: the shards lie in the engine's memory. */
function shardBuffer({ task, data }: ErasureJob): Contender {
  const code = simd.createErasureCode(SHAPE)
  const buffer = simd.createShardBuffer(code, data[0].length)
  const all = [...data, ...code.encode(data)]
  const computed = task === 'encode' ? [10, 11, 12, 13] : [0, 1, 2, 3]
  for (const [i, shard] of all.entries()) if (!computed.includes(i)) buffer.shards[i].set(shard)
  const run = task === 'encode' ? (): unknown => buffer.encode() : (): unknown => buffer.reconstruct(computed)
  function verify(): boolean {
    run()
    return buffer.engine === 'simd' && same(Buffer.concat(buffer.shards), Buffer.concat(all))
  }
  return { name: BUFFER, run, verify }
}

function targetsOf({ task, data }: ErasureJob): Target[] {
  const isBare = task === 'encode' && data[0].length === 65_536
  const targets = [
    { of: '@x/fec', to: '@ronomon/reed-solomon', atLeast: 1 },
    { of: '@x/fec', to: 'reed-solomon-erasure.wasm', atLeast: 6 },
    { of: '@x/fec', to: 'zfec', atLeast: 8 },
    { of: '@x/fec/plain', to: 'zfec', atLeast: task === 'encode' ? 1 : undefined },
    { of: '@x/fec', to: 'ISA-L' },
    { of: BUFFER, to: '@x/fec', atLeast: isBare ? 1.12 : undefined },
    { of: BUFFER, to: 'ISA-L, 128-bit' },
    { of: BUFFER, to: '@ronomon/reed-solomon' },
    // Of the peers, only zfec allocates its results.
    { of: '@x/fec, new arrays', to: '@ronomon/reed-solomon', atLeast: 1 },
    { of: '@x/fec, new arrays', to: 'reed-solomon-erasure.wasm', atLeast: 6 },
    { of: '@x/fec, new arrays', to: 'zfec', atLeast: 8 },
  ]
  return data[0].length > 1024 ? targets : targets.map(({ of, to }) => ({ of, to }))
}

/** Far more loss patterns take turns than a code keeps matrices for, so every call meets a new one. */
async function comparePackets(bench: Bench): Promise<void> {
  const random = seededRandom(2)
  const code = simd.createErasureCode({ dataShards: 20, parityShards: 10 })
  const data = Array.from({ length: 20 }, () => random.bytes(1200))
  const parity = code.encode(data)
  const sent = [...data, ...parity]
  const received = Array.from({ length: 4096 }, () => {
    const lost = random.distinct(5, sent.length)
    return sent.map((packet, i) => (lost.includes(i) ? null : packet))
  })
  const out = Array.from({ length: 5 }, () => new Uint8Array(1200))
  const rebuild = (call: number): simd.ReconstructResult => code.reconstruct(received[call % received.length], { out })
  const restores = (result: simd.ReconstructResult): boolean =>
    result.ok && Buffer.concat(result.shards).equals(Buffer.concat(sent))
  const name = 'rebuild 5, different in each call'
  await bench.compare({
    title: '20+10 packets of 1,200 bytes',
    bytes: 20 * 1200,
    contenders: [
      { name: 'encode', run: (): unknown => code.encode(data, parity), verify: (): boolean => code.verify(sent) },
      { name, run: rebuild, verify: (): boolean => received.every((_, call) => restores(rebuild(call))) },
    ],
    targets: [{ of: name, to: 'encode', atLeast: 0.6 }],
  })
}

/** Two shards are wholly corrupt and one is lost, or other shards are wrong at each position. */
async function compareCorrection(bench: Bench): Promise<void> {
  const random = seededRandom(3)
  const length = 65_536
  const data = Array.from({ length: 10 }, () => random.bytes(length))
  for (const [engine, library] of Object.entries({ SIMD: simd, plain })) {
    const code = library.createErasureCode({ dataShards: 10, parityShards: 5 })
    const parity = code.encode(data)
    const sent = [...data, ...parity].map((shard) => shard.slice())
    const corrupt = sent.map((shard, i) => (i === 4 ? null : i === 1 || i === 7 ? random.bytes(length) : shard))
    const scattered = sent.map((shard) => shard.slice())
    for (let at = 0; at < length; at++) for (const i of random.distinct(2, sent.length)) scattered[i][at] ^= 0x5a
    const correcting = (name: string, shards: simd.Shards): Contender => ({
      name,
      run: (): unknown => library.correctShards(code, shards),
      verify(): boolean {
        const result = library.correctShards(code, shards)
        return result.ok && Buffer.concat(result.shards).equals(Buffer.concat(sent))
      },
    })
    const name = 'correctShards, 2 corrupt and 1 lost'
    await bench.compare({
      title: `10+5 shards of 64 KiB: find corrupt shards (${engine})`,
      bytes: 10 * length,
      contenders: [
        {
          name: 'encode',
          run: (): unknown => code.encode(data, parity),
          verify: (): boolean => code.verify([...data, ...parity]),
        },
        correcting(name, corrupt),
        correcting('correctShards, no damage', sent),
        correcting('correctShards, 2 others wrong at each byte', scattered),
      ],
      targets: [{ of: name, to: 'encode', atLeast: 0.2 }],
    })
  }
}

/** The matrix code at 10+4, copies included. Unless it says otherwise, ours writes into `out`. */
export async function run(bench: Bench): Promise<void> {
  const peers = await erasurePeers(bench)
  const random = seededRandom(1)
  for (const [size, length] of Object.entries({ '1 KiB': 1024, '64 KiB': 65_536, '1 MiB': 1_048_576 })) {
    const data = Array.from({ length: SHAPE.dataShards }, () => random.bytes(length))
    for (const task of ['encode', 'rebuild'] as const) {
      const job = { task, data, parityShards: SHAPE.parityShards }
      await bench.compare({
        title: `10+4 shards of ${size}: ${task === 'encode' ? 'encode' : 'rebuild 4 data shards'}`,
        bytes: SHAPE.dataShards * length,
        contenders: [
          ours('@x/fec', simd, job, true),
          shardBuffer(job),
          ours('@x/fec, new arrays', simd, job, false),
          ours('@x/fec/plain', plain, job, true),
          ...peers.map((peer) => peer(job)),
        ].map(besideNativePeers),
        targets: targetsOf(job),
        seconds: 0.025,
      })
    }
  }
  await comparePackets(bench)
  await compareCorrection(bench)
  await bench.size({ title: 'createErasureCode', ...BUDGETS.createErasureCode })
  await bench.size({ title: 'createErasureCode (plain)', source: "export { createErasureCode } from '@x/fec/plain'" })
}
