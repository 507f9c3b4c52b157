import { createErasureCode, createLeopardCode, type ShardCode, type ShardCounts } from '@x/fec'
import * as plain from '@x/fec/plain'
import type { Bench } from '../harness/bench.ts'
import { type Contender, measure, scaled } from '../harness/measure.ts'
import { npmPeer } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'

type Task = 'encode' | 'rebuild'
type Runner = Contender & { run(call: number): unknown }

/** Data with its parity, and as many data shards to lose as there are parity shards, chosen at random. */
interface Job {
  code: ShardCode
  data: Uint8Array[]
  parity: Uint8Array[]
  lost: number[]
  bytes: number
}

/** The part of `@typeberry/native` that wraps reed-solomon-simd. */
interface Typeberry {
  init: { reedSolomon(): Promise<unknown> }
  reedSolomon: {
    ShardsCollection: new (length: number, bytes: Uint8Array, indices?: Uint16Array) => object
    encode(parityShards: number, shards: object): { take_data(): Uint8Array }
    decode(dataShards: number, parityShards: number, shards: object): { take_data(): Uint8Array }
  }
}

const OURS = '@x/fec'
const BASELINE = '10+4 matrix code encoding 64 KiB shards'
const PEER = '@typeberry/native'
const PEER_VERSION = '0.5.1-4e90642'
const TASKS = ['encode', 'rebuild'] as const
const LARGEST = { dataShards: 32768, parityShards: 32768 }
const random = seededRandom(1)

function jobOf(code: ShardCode, length: number): Job {
  const data = Array.from({ length: code.dataShards }, () => random.bytes(length))
  const lost = random.distinct(code.parityShards, code.dataShards).sort((a, b) => a - b)
  return { code, data, parity: code.encode(data), lost, bytes: code.dataShards * length }
}

function survivorsOf({ data, parity, lost }: Job): (Uint8Array | null)[] {
  const shards: (Uint8Array | null)[] = data.concat(parity)
  for (const index of lost) shards[index] = null
  return shards
}

/** Parity is right if it restores the data. Encoding writes into arrays that are kept; rebuilding makes new ones. */
function ours(name: string, task: Task, job: Job, code: ShardCode = job.code): Runner {
  const survivors = survivorsOf(job)
  return {
    name,
    run:
      task === 'encode' ? (): unknown => code.encode(job.data, job.parity) : (): unknown => code.reconstruct(survivors),
    verify(): boolean {
      code.encode(job.data, job.parity)
      const result = code.reconstruct(survivors)
      return result.ok && job.lost.every((index) => !Buffer.compare(result.shards[index], job.data[index]))
    },
  }
}

/** The peer takes and gives its shards joined; joining them is not timed. */
function typeberry({ reedSolomon }: Typeberry, task: Task, job: Job): Runner {
  const { dataShards, parityShards } = job.code
  const given = task === 'encode' ? job.data : survivorsOf(job)
  const indices = Uint16Array.from(given.keys()).filter((index) => given[index])
  const joined = Buffer.concat(given.filter((shard) => shard !== null))
  const expected = task === 'encode' ? job.parity : job.lost.map((index) => job.data[index])
  const run = (): Uint8Array => {
    const shards = new reedSolomon.ShardsCollection(job.data[0].length, joined, indices)
    const result =
      task === 'encode'
        ? reedSolomon.encode(parityShards, shards)
        : reedSolomon.decode(dataShards, parityShards, shards)
    return result.take_data()
  }
  return { name: PEER, version: PEER_VERSION, run, verify: (): boolean => Buffer.concat(expected).equals(run()) }
}

/** Must come first: a process's peak only rises. */
function reportPeakMemory(bench: Bench): void {
  const title = '32,768+32,768 shards of 1 KiB: peak memory'
  if (!bench.wants(title)) return
  const code = createLeopardCode(LARGEST)
  const shards = Array.from({ length: 65536 }, () => random.bytes(1024))
  const parity = shards.slice(32768)
  const before = process.memoryUsage.rss()
  const peakOf = (work: () => unknown): number => {
    work()
    return Math.round((process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20)
  }
  const rows = [
    ['encode into given arrays', peakOf(() => code.encode(shards.slice(0, 32768), parity))],
    ['rebuild, with its 32 MiB of results', peakOf(() => code.reconstruct([...parity.map(() => null), ...parity]))],
  ]
  bench.table(title, ['call', 'resident MiB beyond the 64 MiB of shards'], rows)
}

async function compareWithBaseline(bench: Bench): Promise<void> {
  const peer = await bench.peer(PEER, async () => {
    const library = await npmPeer(PEER, PEER_VERSION).import<Typeberry>()
    await library.init.reedSolomon()
    return library
  })
  const baseline = jobOf(createErasureCode({ dataShards: 10, parityShards: 4 }), 65536)
  const cases = [
    { label: '1,000+200 shards of 4 KiB', shape: { dataShards: 1000, parityShards: 200 }, length: 4096 },
    { label: '32,768+32,768 shards of 1 KiB', shape: LARGEST, length: 1024 },
  ]
  for (const { label, shape, length } of cases) {
    const isLargest = shape === LARGEST
    for (const task of TASKS) {
      const title = `${label}: ${task === 'encode' ? 'encode' : 'rebuild as many data shards as there is parity'}`
      if (!bench.wants(title)) continue
      const job = jobOf(createLeopardCode(shape), length)
      await bench.compare({
        title,
        bytes: job.bytes,
        rounds: isLargest ? 3 : 9,
        contenders: [
          ours(OURS, task, job),
          isLargest ? undefined : ours(`${OURS}/plain`, task, job, plain.createLeopardCode(shape)),
          peer && typeberry(peer, task, job),
          scaled(ours(BASELINE, 'encode', baseline), job.bytes / baseline.bytes),
        ],
        targets: [
          { of: OURS, to: BASELINE, atLeast: isLargest ? undefined : { encode: 0.25, rebuild: 0.06 }[task] },
          { of: OURS, to: PEER },
        ],
      })
    }
  }
}

async function compareGrowth(bench: Bench): Promise<void> {
  for (const task of TASKS) {
    const title = `Ten times the shards, of 4 KiB: ${task}`
    if (!bench.wants(title)) continue
    const small = jobOf(createLeopardCode({ dataShards: 1000, parityShards: 200 }), 4096)
    const large = jobOf(createLeopardCode({ dataShards: 10000, parityShards: 2000 }), 4096)
    const [of, to] = [`${OURS}, 10,000+2,000`, `${OURS}, 1,000+200`]
    await bench.compare({
      title,
      bytes: large.bytes,
      contenders: [ours(of, task, large), scaled(ours(to, task, small), large.bytes / small.bytes)],
      targets: [{ of, to, atLeast: 0.5 }],
    })
  }
}

/** The same shards are lost each time, so the matrix code has its matrix ready. */
async function speedOverMatrix(shape: ShardCounts, task: Task, length: number): Promise<string> {
  const contenders = [
    ours('leopard', task, jobOf(createLeopardCode(shape), length)),
    ours('matrix', task, jobOf(createErasureCode(shape), length)),
  ]
  const targets = [{ of: 'leopard', to: 'matrix' }]
  const entry = await measure({
    title: task,
    bytes: shape.dataShards * length,
    contenders,
    targets,
    seconds: 0.01,
    warmUp: 0,
  })
  return entry.kind === 'speed' ? entry.ratios[0].ratio.toFixed(1) : ''
}

async function reportCrossOver(bench: Bench): Promise<void> {
  const title = 'Cross-over: speed of the Leopard code over that of the matrix code'
  if (!bench.wants(title)) return
  const rows = []
  for (const label of ['4+2', '6+3', '10+4', '20+8', '24+12', '32+16', '64+32', '200+56', '128+128']) {
    const [dataShards, parityShards] = label.split('+').map(Number)
    const row = [label]
    for (const length of [1024, 65536]) {
      for (const task of TASKS) row.push(await speedOverMatrix({ dataShards, parityShards }, task, length))
    }
    rows.push(row)
  }
  bench.table(title, ['shards', 'encode, 1 KiB', 'rebuild, 1 KiB', 'encode, 64 KiB', 'rebuild, 64 KiB'], rows)
}

/** The Leopard code, copies included. */
export async function run(bench: Bench): Promise<void> {
  reportPeakMemory(bench)
  await compareWithBaseline(bench)
  await compareGrowth(bench)
  await reportCrossOver(bench)
  await bench.size({ title: 'createLeopardCode', source: "export { createLeopardCode } from '@x/fec'" })
  await bench.size({ title: 'createLeopardCode (plain)', source: "export { createLeopardCode } from '@x/fec/plain'" })
}
