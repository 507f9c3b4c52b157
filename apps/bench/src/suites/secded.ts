import { checkBytesOf, createSecded, hamming32, scrubInPlace } from '@x/secded'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import { seededRandom } from '../harness/random.ts'

const BASELINE = 'bit by bit'
const BUFFER_BYTES = 65536
const POOL = 1024

/** The columns of the data bits, lowest bit first: the numbers that are not powers of two, from the top. */
function columnsOf(checkBits: number): number[] {
  const descending = Array.from({ length: 2 ** checkBits }, (_, i) => 2 ** checkBits - 1 - i)
  return descending.filter((column) => column & (column - 1))
}

/** The baseline: the check byte of 8 bytes, a bit at a time, with no branch for random data to mislead. */
function slowCheckByte(columns: number[], data: Uint8Array, start: number): number {
  let check = 0
  let parity = 0
  for (let j = 0; j < 64; j++) {
    const bit = (data[start + 7 - (j >> 3)] >> (j & 7)) & 1
    check ^= columns[j] & -bit
    parity ^= bit
  }
  for (let j = 0; j < 7; j++) parity ^= (check >> j) & 1
  return (check << 1) | parity
}

/** Whole buffers, then single words: in those, the time of a call is the time of a word. */
export async function run(bench: Bench): Promise<void> {
  const random = seededRandom(1)
  const columns = columnsOf(7)
  const data = random.bytes(BUFFER_BYTES)
  const checkBytes = new Uint8Array(BUFFER_BYTES / 8).map((_, word) => slowCheckByte(columns, data, 8 * word))
  const out = new Uint8Array(checkBytes.length)

  const slowScrub = (): number => {
    let damaged = 0
    for (let word = 0; word < checkBytes.length; word++) {
      if (slowCheckByte(columns, data, 8 * word) !== checkBytes[word]) damaged++
    }
    return damaged
  }
  await bench.compare({
    title: 'SECDED (72,64), 8,192 clean words',
    bytes: BUFFER_BYTES,
    contenders: [
      {
        name: 'scrubInPlace',
        run: () => scrubInPlace(data, checkBytes),
        verify: () => scrubInPlace(data, checkBytes).ok,
      },
      { name: 'checkBytesOf', run: () => checkBytesOf(data, out), verify: () => same(checkBytesOf(data), checkBytes) },
      { name: BASELINE, run: slowScrub, verify: () => slowScrub() === 0 },
    ],
    targets: [
      { of: 'scrubInPlace', to: BASELINE, atLeast: 20 },
      { of: 'checkBytesOf', to: BASELINE },
    ],
  })

  const code = createSecded({ dataBits: 64 })
  const words = Array.from({ length: POOL }, (_, i) => Uint8Array.of(...data.subarray(8 * i, 8 * i + 8), 0))
  const encode = (call: number): number => {
    const word = words[call % POOL]
    word[8] = 0
    code.encodeInPlace(word)
    return word[8]
  }
  const decode = (call: number, flip: number): number => {
    const word = words[call % POOL]
    word[8] = checkBytes[call % POOL]
    word[call & 7] ^= flip
    const result = code.decodeInPlace(word)
    return result.ok ? result.corrected.length : -1
  }
  const slowEncode = (call: number): number => slowCheckByte(columns, words[call % POOL], 0)
  const always = (holds: (call: number) => boolean) => (): boolean => words.every((_, call) => holds(call))
  await bench.compare({
    title: 'SECDED (72,64), one word',
    bytes: 8,
    contenders: [
      { name: 'encodeInPlace', run: encode, verify: always((call) => encode(call) === checkBytes[call]) },
      { name: 'decodeInPlace, clean', run: (call) => decode(call, 0), verify: always((call) => decode(call, 0) === 0) },
      {
        name: 'decodeInPlace, 1 error',
        run: (call) => decode(call, 4),
        verify: always((call) => decode(call, 4) === 1),
      },
      { name: BASELINE, run: slowEncode, verify: always((call) => slowEncode(call) === checkBytes[call]) },
    ],
    targets: [{ of: 'encodeInPlace', to: BASELINE }],
  })

  const values = Int32Array.from({ length: POOL }, () => random.below(2 ** 26))
  const encoded = Uint32Array.from(values, (value) => hamming32.encode(value))
  const roundTrips = always((call) => {
    const result = hamming32.decode(encoded[call])
    return result.ok && result.value === values[call]
  })
  await bench.compare({
    title: 'hamming32, one word',
    bytes: 26 / 8,
    contenders: [
      { name: 'encode', run: (call) => hamming32.encode(values[call % POOL]), verify: roundTrips },
      { name: 'decode', run: (call) => hamming32.decode(encoded[call % POOL]), verify: roundTrips },
    ],
  })

  await bench.size({ title: 'hamming32', ...BUDGETS.hamming32 })
  await bench.size({ title: '@x/secded', source: `export * from '@x/secded'` })
}
