import * as simd from '@x/fec'
import * as plain from '@x/fec/plain'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import type { Contender, Target } from '../harness/measure.ts'
import { seededRandom } from '../harness/random.ts'
import { type ErasureJob, erasurePeers, shardsOf } from '../peers/erasure.ts'

const SHAPE = { dataShards: 10, parityShards: 4 }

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
  return { name, run, verify }
}

function targetsOf({ task, data }: ErasureJob): Target[] {
  const targets = [
    { of: '@x/fec', to: '@ronomon/reed-solomon', atLeast: 1 },
    { of: '@x/fec', to: 'reed-solomon-erasure.wasm', atLeast: 6 },
    { of: '@x/fec', to: 'zfec', atLeast: 8 },
    { of: '@x/fec/plain', to: 'zfec', atLeast: task === 'encode' ? 1 : undefined },
    { of: '@x/fec', to: 'ISA-L' },
    // Of the peers, only zfec allocates its results.
    { of: '@x/fec, new arrays', to: '@ronomon/reed-solomon', atLeast: 1 },
    { of: '@x/fec, new arrays', to: 'reed-solomon-erasure.wasm', atLeast: 6 },
    { of: '@x/fec, new arrays', to: 'zfec', atLeast: 8 },
  ]
  return data[0].length > 1024 ? targets : targets.map(({ of, to }) => ({ of, to }))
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
          ours('@x/fec, new arrays', simd, job, false),
          ours('@x/fec/plain', plain, job, true),
          ...peers.map((peer) => peer(job)),
        ],
        targets: targetsOf(job),
      })
    }
  }
  await bench.size({ title: 'createErasureCode', ...BUDGETS.createErasureCode })
  await bench.size({ title: 'createErasureCode (plain)', source: "export { createErasureCode } from '@x/fec/plain'" })
}
