import { createUrDecoder, createUrEncoder, type UrEncoder } from '@x/fountain/ur'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import { type Contender, median } from '../harness/measure.ts'
import { npmPeer } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'
import { againstLimit } from '../harness/report.ts'

const OURS = '@x/fountain'
const PEER = '@ngraveio/bc-ur'
const FRAGMENT_BYTES = 200

/** What is used of the peer. */
interface BcUr {
  URDecoder: new () => { receivePart(text: string): boolean; isSuccess(): boolean; resultUR(): { cbor: Uint8Array } }
}

/** A library's decoder. `start` returns a function that takes a part, and returns the message once it is whole. */
interface Reader {
  name: string
  version?: string
  start(): (text: string) => Uint8Array | undefined
}

const ours: Reader = {
  name: OURS,
  start(): (text: string) => Uint8Array | undefined {
    const decoder = createUrDecoder()
    return (text: string): Uint8Array | undefined => {
      const result = decoder.add(text)
      return result.ok ? result.data : undefined
    }
  },
}

function peerReader({ URDecoder }: BcUr, version: string): Reader {
  function start(): (text: string) => Uint8Array | undefined {
    const decoder = new URDecoder()
    return (text: string): Uint8Array | undefined => {
      decoder.receivePart(text)
      return decoder.isSuccess() ? decoder.resultUR().cbor : undefined
    }
  }
  return { name: PEER, version, start }
}

function transfer(fragments: number, fragmentBytes: number, seed: number): UrEncoder & { message: Uint8Array } {
  const message = seededRandom(seed).bytes(fragments * fragmentBytes)
  return { message, ...createUrEncoder(message, { type: 'bytes', maxFragmentBytes: fragmentBytes }) }
}

/** The mean over 30 messages of the parts that a reader takes, for each fragment. */
function partsPerFragment(reader: Reader, fragments: number, first: number, lossPercent: number): number {
  const messages = 30
  let taken = 0
  for (let seed = 1; seed <= messages; seed++) {
    const { message, part } = transfer(fragments, 20, seed)
    const link = seededRandom(-seed)
    const add = reader.start()
    let data: Uint8Array | undefined
    for (let number = first; !data; number++) {
      if (link.below(100) < lossPercent) continue
      data = add(part(number))
      taken++
    }
    if (!same(data, message)) throw new Error(`${reader.name} gives a wrong answer`)
  }
  return Number((taken / messages / fragments).toFixed(2))
}

function countParts(bench: Bench, readers: Reader[]): void {
  const title = 'Parts received for each fragment, the mean of 30 messages'
  if (!bench.wants(title)) return
  const countsOf = (fragments: number, first: number, lossPercent: number): number[] =>
    readers.map((reader) => partsPerFragment(reader, fragments, first, lossPercent))
  const [late, ...lateOfPeer] = countsOf(100, 101, 0)
  bench.table(
    title,
    ['scan', ...readers.map(({ name }) => name)],
    [
      ['100 fragments, late start', againstLimit(late, 1.08), ...lateOfPeer],
      ['100 fragments, from the start with 30% lost', ...countsOf(100, 1, 30)],
      ['20 fragments, late start', ...countsOf(20, 21, 0)],
    ],
  )
}

async function compareDecoding(bench: Bench, readers: Reader[]): Promise<void> {
  const { message, part } = transfer(400, FRAGMENT_BYTES, 1)
  const parts = Array.from({ length: 4000 }, (_, i) => part(401 + i))
  function contenderOf({ name, version, start }: Reader): Contender {
    function run(): Uint8Array | undefined {
      const add = start()
      let data: Uint8Array | undefined
      for (let i = 0; !data && i < parts.length; i++) data = add(parts[i])
      return data
    }
    return { name, version, run, verify: (): boolean => same(run() ?? [], message) }
  }
  await bench.compare({
    title: 'UR: decode 400 fragments of 200 bytes, late start',
    bytes: message.length,
    contenders: readers.map(contenderOf),
    targets: [{ of: OURS, to: PEER, atLeast: 50 }],
    rounds: 3,
    seconds: 0.1,
  })
}

function timeLongScan(bench: Bench): void {
  const title = 'UR: decode 5,000 fragments of 200 bytes, late start'
  if (!bench.wants(title)) return
  const scans = [1, 2, 3].map((seed) => {
    const { message, part } = transfer(5000, FRAGMENT_BYTES, seed)
    const add = ours.start()
    const times: number[] = []
    let data: Uint8Array | undefined
    while (!data) {
      const text = part(5001 + times.length)
      const start = performance.now()
      data = add(text)
      times.push(performance.now() - start)
    }
    if (!same(data, message)) throw new Error(`${OURS} gives a wrong answer`)
    return times
  })
  const seconds = median(scans.map((times) => times.reduce((sum, time) => sum + time) / 1000))
  bench.table(
    title,
    ['of 3 messages', OURS],
    [
      ['median seconds in all', againstLimit(seconds, 5)],
      ['slowest add, in ms', againstLimit(Math.max(...scans.flat()), 100)],
    ],
  )
}

/** Both decoders read the same text. A late start misses all the parts that hold a plain fragment. */
export async function run(bench: Bench): Promise<void> {
  const peer = await bench.peer(PEER, () => npmPeer(PEER, '1.1.13'))
  const readers = peer ? [ours, peerReader(peer.require<BcUr>(), peer.version)] : [ours]
  countParts(bench, readers)
  await compareDecoding(bench, readers)
  timeLongScan(bench)
  await bench.size({ title: 'createUrEncoder and createUrDecoder', ...BUDGETS.ur })
}
