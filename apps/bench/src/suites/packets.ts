import { createErasureCode } from '@x/fec'
import * as simd from '@x/packets'
import * as plain from '@x/packets/plain'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import type { Contender } from '../harness/measure.ts'
import { seededRandom } from '../harness/random.ts'
import { againstLimit } from '../harness/report.ts'

const OPTIONS = { redundancy: 0.25, window: 32 }
const BLOCK = { dataShards: 16, parityShards: 4 }
const SIMULATED_DATAGRAMS = 400_000
const DATAGRAM_BYTES = 1200
const TIMED_DATAGRAMS = 2000
const BLOCK_CODE = '@x/fec, encode 20+10'

/** Says of each packet in turn whether it is lost. */
type Link = () => boolean

/** The share of the datagrams that stay lost, and how many datagrams later the recovered ones come on average. */
interface Outcome {
  lostPercent: number
  delay: number
}

/** Loses a share of the packets, either independently or in bursts of a mean length (Gilbert's model). */
function createLink(loss: number, burst?: number): Link {
  const random = seededRandom(1)
  const afterLoss = burst ? 1 - 1 / burst : loss
  const afterArrival = ((1 - afterLoss) * loss) / (1 - loss)
  let lost = false
  return (): boolean => {
    lost = random.below(1e6) < 1e6 * (lost ? afterLoss : afterArrival)
    return lost
  }
}

function simulateWindow(isLost: Link): Outcome {
  const encoder = simd.createPacketEncoder(OPTIONS)
  const decoder = simd.createPacketDecoder()
  const datagramOf = (sequence: number): Uint8Array => Uint8Array.of(sequence, sequence >> 8, sequence >> 16)
  let delays = 0
  for (let now = 0; now <= SIMULATED_DATAGRAMS; now++) {
    for (const packet of now < SIMULATED_DATAGRAMS ? encoder.push(datagramOf(now)) : encoder.flush()) {
      for (const { sequence, data } of isLost() ? [] : decoder.push(packet)) {
        if (!same(data, datagramOf(sequence))) throw new Error('@x/packets gives a wrong answer')
        delays += now - sequence
      }
    }
  }
  const { received, recovered } = decoder.stats
  return { lostPercent: 100 * (1 - (received + recovered) / SIMULATED_DATAGRAMS), delay: delays / recovered }
}

/** A block code recovers a block exactly when no more packets are lost than it has parity, so counting is enough. */
function simulateBlocks(isLost: Link): Outcome {
  const { dataShards, parityShards } = BLOCK
  let [lost, recovered, delays] = [0, 0, 0]
  for (let sent = 0; sent < SIMULATED_DATAGRAMS; sent += dataShards) {
    const missing = Array.from({ length: dataShards + parityShards }, (_, i) => i).filter(isLost)
    for (const place of missing.filter((i) => i < dataShards)) {
      if (missing.length > parityShards) lost++
      else {
        recovered++
        delays += dataShards - 1 - place
      }
    }
  }
  return { lostPercent: (100 * lost) / SIMULATED_DATAGRAMS, delay: delays / recovered }
}

function simulate(bench: Bench): void {
  const title = 'Packets: 400,000 datagrams with 25% redundancy, in a window of 32 or in 16+4 blocks'
  if (!bench.wants(title)) return
  const links = [
    { name: '5% lost at random', loss: 0.05, maxLost: 0.02, maxDelay: 4 },
    { name: '10% lost at random', loss: 0.1, maxLost: 0.2 },
    { name: '3% lost in bursts of 2', loss: 0.03, burst: 2, maxLost: 0.2 },
  ]
  const rows = links.map(({ name, loss, burst, maxLost, maxDelay }) => {
    const { lostPercent, delay } = simulateWindow(createLink(loss, burst))
    const blocks = simulateBlocks(createLink(loss, burst))
    return [
      name,
      againstLimit(lostPercent, maxLost),
      blocks.lostPercent.toFixed(2),
      maxDelay ? againstLimit(delay, maxDelay) : delay.toFixed(1),
      blocks.delay.toFixed(1),
    ]
  })
  bench.table(
    title,
    ['link', '% that stay lost', 'with blocks', 'delay of a recovery, in datagrams', 'with blocks'],
    rows,
  )
}

/** The two sides of a whole stream, from creating each to its last packet. The decoder's link loses 5%. */
function sidesOf(name: string, library: typeof simd, datagrams: Uint8Array[]): Contender[] {
  function encode(send: (packet: Uint8Array) => unknown): void {
    const encoder = library.createPacketEncoder(OPTIONS)
    for (const datagram of datagrams) for (const packet of encoder.push(datagram)) send(packet)
    for (const packet of encoder.flush()) send(packet)
  }
  const isLost = createLink(0.05)
  const arrived: Uint8Array[] = []
  encode((packet) => isLost() || arrived.push(packet))
  function decode(deliver: (datagram: simd.Datagram) => unknown): void {
    const decoder = library.createPacketDecoder()
    for (const packet of arrived) for (const datagram of decoder.push(packet)) deliver(datagram)
  }
  function verify(): boolean {
    let right = 0
    decode(({ sequence, data }) => same(data, datagrams[sequence]) && right++)
    return right === datagrams.length && library.createPacketDecoder().engine === (library === simd ? 'simd' : 'plain')
  }
  return [
    { name: `${name}, encode`, run: (): void => encode(({ length }) => length), verify, allocates: true },
    { name: `${name}, decode`, run: (): void => decode(({ data }) => data), verify, allocates: true },
  ]
}

/** The same bytes in blocks of 20, each encoded into the same parity arrays. */
function blockCode(datagrams: Uint8Array[]): Contender {
  const code = createErasureCode({ dataShards: 20, parityShards: 10 })
  const data = datagrams.slice(0, 20)
  const parity = code.encode(data)
  function run(): void {
    for (let done = 0; done < datagrams.length; done += data.length) code.encode(data, parity)
  }
  return { name: BLOCK_CODE, run, verify: (): boolean => code.verify([...data, ...parity]) }
}

/** The sliding window beside our block code, for what stays lost and for speed. */
export async function run(bench: Bench): Promise<void> {
  simulate(bench)
  const random = seededRandom(2)
  const datagrams = Array.from({ length: TIMED_DATAGRAMS }, () => random.bytes(DATAGRAM_BYTES))
  await bench.compare({
    title: 'Packets: datagrams of 1,200 bytes, with 25% redundancy and 5% lost',
    bytes: TIMED_DATAGRAMS * DATAGRAM_BYTES,
    contenders: [
      ...sidesOf('@x/packets', simd, datagrams),
      ...sidesOf('@x/packets/plain', plain, datagrams),
      blockCode(datagrams),
    ],
    targets: ['encode', 'decode'].map((side) => ({ of: `@x/packets, ${side}`, to: BLOCK_CODE, atLeast: 0.1 })),
  })
  await bench.size({ title: 'createPacketEncoder and createPacketDecoder', ...BUDGETS.packets })
}
