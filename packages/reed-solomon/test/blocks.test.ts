import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes, sha256 } from '#testing'
import {
  ccsds223,
  createReedSolomon,
  decodeBlocks,
  decodeBlocksStream,
  encodeBlocks,
  encodeBlocksStream,
  reedsolo,
} from '../src/index.ts'
import { anyCode, distinct, longestBlock, randomSymbols, seededBelow } from './slow.ts'
import { chunked } from './vectors/reed-solomon.json'

const rs = createReedSolomon(reedsolo)

/** A code, a layout and data of up to `maxBlocks` blocks, with a source of further choices. */
function anyMessage(maxBlocks) {
  return fc.tuple(anyCode(40), fc.nat()).map(([code, seed]) => {
    const below = seededBelow(seed)
    const dataLength = 1 + below(Math.min(250, longestBlock(code) - code.parity))
    const options = { blockLength: dataLength + code.parity, interleave: below(2) ? 1 : 1 + below(6) }
    const length = below(maxBlocks) * dataLength + below(2) * below(dataLength)
    return { codec: createReedSolomon(code), options, data: randomSymbols(below, length, code.symbolBits), below }
  })
}

function flip(symbols, start, length) {
  for (let i = start; i < start + length; i++) symbols[i] ^= 1
  return symbols
}

/** Writes `symbols` to a stream in pieces, and adds what comes out to `output`. */
async function pump(stream, symbols, pieceLength, output = []) {
  const pieces = []
  for (let at = 0; at < symbols.length; at += pieces.at(-1).length)
    pieces.push(symbols.subarray(at, at + pieceLength()))
  for await (const chunk of ReadableStream.from(pieces).pipeThrough(stream)) output.push(...chunk)
  return output
}

test('runs on the expected engine', () => {
  expect(rs.engine).toBe(expectedEngine)
})

test.each(chunked)(
  "reads and writes reedsolo's layout, $nsym of $nsize",
  ({ nsym, nsize, at, xor, erasures, ...hex }) => {
    const codec = createReedSolomon({ ...reedsolo, parity: nsym })
    const encoded = encodeBlocks(codec, fromHex(hex.data), { blockLength: nsize })
    expect(encoded).toEqual(fromHex(hex.encoded))
    for (const [i, byte] of fromHex(xor).entries()) encoded[at[i]] ^= byte
    const before = sha256(encoded)
    const result = decodeBlocks(codec, encoded, { blockLength: nsize, erasures })
    expect(result).toMatchObject({ ok: true, data: fromHex(hex.data), corrected: at.toSorted((a, b) => a - b) })
    expect(sha256(encoded)).toBe(before)
  },
)

test('interleaves whole frames as CCSDS does', () => {
  const codec = createReedSolomon(ccsds223)
  const frame = seededBytes(5 * 223, 1)
  const encoded = encodeBlocks(codec, frame, { interleave: 5 })
  for (let lane = 0; lane < 5; lane++) {
    const inLane = (_, i) => i % 5 === lane
    expect(encoded.filter(inLane)).toEqual(codec.encode(frame.filter(inLane)))
  }
})

test('corrects the longest burst anywhere, at no cost in length', () => {
  fc.assert(
    fc.property(anyMessage(20), ({ codec, options, data, below }) => {
      const encoded = encodeBlocks(codec, data, options)
      const blocks = Math.ceil(data.length / (options.blockLength - codec.parity))
      expect(encoded.length).toBe(data.length + blocks * codec.parity)
      const erased = below(2)
      const burst = Math.min(blocks, options.interleave) * (erased ? codec.parity : codec.parity >> 1)
      const start = below(2) ? encoded.length - burst : below(encoded.length - burst + 1)
      const corrected = Array.from({ length: burst }, (_, i) => start + i)
      const erasures = erased ? [...corrected, ...corrected].reverse() : []
      const result = decodeBlocks(codec, flip(encoded, start, burst), { ...options, erasures })
      expect(result).toMatchObject({ ok: true, corrected })
      expect(result.data.join()).toBe(data.join())
    }),
  )
})

test('reports the least spare parity of any block, counting erasures in clean blocks', () => {
  const encoded = flip(encodeBlocks(rs, seededBytes(100_000, 1)), 300, 2)
  expect(decodeBlocks(rs, encoded)).toMatchObject({ corrected: [300, 301], spare: 6 })
  expect(decodeBlocks(rs, encoded, { erasures: [510, 511, 512, 513, 514] })).toMatchObject({ spare: 5 })
})

test.each([
  [1, { block: 1, start: 245, end: 490, step: 1 }],
  [2, { block: 1, start: 1, end: 490, step: 2 }],
])('names a lost block and gives the others, at interleave %i', (interleave, lost) => {
  const data = seededBytes(1000, 1)
  const encoded = flip(encodeBlocks(rs, data, { interleave }), 900, 1)
  for (const at of [301, 303, 305]) encoded[at] ^= 1
  const { partial, ...result } = decodeBlocks(rs, encoded, { interleave, maxErrors: 2 })
  expect(result).toEqual({ ok: false, reason: 'too-damaged', lost: [lost], corrected: [900] })
  const wrong = [...data.keys()].filter((i) => partial[i] !== data[i])
  expect(wrong).toEqual(interleave === 1 ? [291, 293, 295] : [301, 303, 305])
})

test('rejects a last fragment with no room for data, even of zeros', () => {
  const data = seededBytes(245, 1)
  for (const extra of [1, 10]) {
    expect(decodeBlocks(rs, Uint8Array.of(...rs.encode(data), ...Array(extra).fill(0)))).toEqual({
      ok: false,
      reason: 'too-short',
      lost: [{ block: 1, start: 245, end: 245, step: 1 }],
      partial: data,
      corrected: [],
    })
  }
})

test('gives a long message the symbols that its groups get one by one', () => {
  fc.assert(
    fc.property(anyMessage(1200), ({ codec, options, data, below }) => {
      const encoded = encodeBlocks(codec, data, options)
      const group = options.interleave * (options.blockLength - codec.parity)
      const parts = []
      for (let at = 0; at < data.length; ) {
        const end = data.length - at < 3 * group ? data.length : at + group
        parts.push(encodeBlocks(codec, data.subarray(at, end), options))
        at = end
      }
      expect(sha256(encoded)).toBe(sha256(...parts))
      const groups = Math.floor(data.length / group)
      const corrected = distinct(below, Math.min(groups >> 2, 30), groups >> 1)
        .map(
          (i) =>
            (2 * i * options.blockLength + below(options.blockLength)) * options.interleave + below(options.interleave),
        )
        .sort((a, b) => a - b)
      for (const at of corrected) encoded[at] ^= 1
      const result = decodeBlocks(codec, encoded, { ...options, erasures: codec.parity > 1 ? [] : corrected })
      expect(result.corrected).toEqual(corrected)
      expect(sha256(result.data)).toBe(sha256(data))
    }),
    { numRuns: 20 },
  )
})

test.each([
  [1, 2, 1],
  [16, 204, 12],
  [17, 255, 256],
  [33, 49, 1],
  [128, 255, 3],
  [129, 255, 1],
  [8, 255, 257],
])(
  'agrees with single codewords through several windows, for %i parity in %i at interleave %i',
  (parity, blockLength, interleave) => {
    const codec = createReedSolomon({ parity })
    const options = { blockLength, interleave }
    const groupLength = interleave * blockLength
    const data = seededBytes((2 + Math.ceil(140_000 / groupLength)) * interleave * (blockLength - parity), parity)
    const encoded = encodeBlocks(codec, data, options)
    const block = new Uint8Array(blockLength)
    let wrong = 0
    for (let start = 0; start < encoded.length; start += groupLength) {
      for (let lane = 0; lane < interleave; lane++) {
        for (let i = 0; i < blockLength; i++) block[i] = encoded[start + lane + i * interleave]
        if (!codec.check(block)) wrong++
      }
    }
    expect(wrong).toBe(0)
    expect(sha256(decodeBlocks(codec, encoded, options).data)).toBe(sha256(data))
    const { lost } = decodeBlocks(codec, flip(encoded, groupLength - 1, 2), { ...options, maxErrors: 0 })
    expect(lost.map(({ block }) => block)).toEqual([interleave - 1, interleave])
  },
)

describe('streams', () => {
  test('agree with the calls, however the input is cut, damaged or truncated', async () => {
    await fc.assert(
      fc.asyncProperty(anyMessage(20), async ({ codec, options, data, below }) => {
        const pieceLength = () => below(3 * options.blockLength)
        const encoded = encodeBlocks(codec, data, options)
        expect((await pump(encodeBlocksStream(codec, options), data, pieceLength)).join()).toBe(encoded.join())

        const received = encoded.subarray(0, encoded.length - below(2) * below(options.blockLength))
        const hits = distinct(below, below(1 + (received.length >> 4)), received.length)
        for (const at of hits) received[at] ^= 1
        const decoding = { ...options, erasures: hits.slice(hits.length >> 1) }
        const corrected = []
        const lost = []
        const listeners = { onCorrected: (more) => corrected.push(...more), onLost: (block) => lost.push(block) }
        const output = await pump(decodeBlocksStream(codec, { ...decoding, ...listeners }), received, pieceLength)
        const whole = decodeBlocks(codec, received, decoding)
        expect(output.join()).toBe((whole.data ?? whole.partial).join())
        expect({ corrected, lost }).toEqual({ corrected: whole.corrected, lost: whole.lost ?? [] })
      }),
    )
  })

  test.each([100, 5000])('pass on the data before a loss and then fail, in pieces of %i', async (pieceLength) => {
    const data = seededBytes(1000, 1)
    const output = []
    const pumping = pump(decodeBlocksStream(rs), flip(encodeBlocks(rs, data), 600, 30), () => pieceLength, output)
    await expect(pumping).rejects.toMatchObject({ message: 'block 2 is too damaged to correct', cause: { start: 490 } })
    expect(output).toEqual([...data.subarray(0, 490)])
  })

  test.each([
    ['a lost block', { interleave: 2 }, 'block 3 is too damaged to correct'],
    ['a callback that throws', { interleave: 2, onLost: () => expect.unreachable('give up') }, 'give up'],
    ['an erasure past the end', { interleave: 2, erasures: [5000] }, 'erasures'],
  ])('give a slow reader all the good data before %s', async (_, options, message) => {
    const data = seededBytes(1200, 1)
    const encoded = flip(encodeBlocks(rs, data, options), 510, 60)
    // The last group has lost its second block, but not its first.
    for (let at = 510; at < 570; at += 3) encoded[at] ^= 1
    const output = []
    async function readSlowly() {
      for await (const chunk of ReadableStream.from([encoded]).pipeThrough(decodeBlocksStream(rs, options))) {
        output.push(...(await sleep(5, chunk)))
      }
    }
    await expect(readSlowly()).rejects.toThrow(message)
    expect(output).toEqual([...data.subarray(0, 491)])
  })

  test('fail on a fragment, on an erasure past the end and on a chunk that is not bytes', async () => {
    const zeros = new Uint8Array(260)
    await expect(pump(decodeBlocksStream(rs), zeros, () => 99)).rejects.toThrow('block 1 is cut short')
    await expect(pump(decodeBlocksStream(rs, { erasures: [260] }), zeros, () => 99)).rejects.toThrow(RangeError)
    await expect(pump(encodeBlocksStream(rs), new Int8Array(9), () => 9)).rejects.toThrow('chunk must be a Uint8Array')
  })

  test('read an endless source no further than is asked', async () => {
    let pulls = 0
    const source = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(1000).fill(++pulls)) })
    const reader = source.pipeThrough(encodeBlocksStream(rs)).pipeThrough(decodeBlocksStream(rs)).getReader()
    expect((await reader.read()).value[0]).toBe(1)
    await new Promise((resolve) => setTimeout(resolve))
    expect(pulls).toBeLessThan(8)
    await reader.cancel()
  })
})

test.each([
  [3, 85],
  [15, 17],
])('with a rootStep of %i, long data is cut into blocks of %i', (rootStep, blockLength) => {
  const codec = createReedSolomon({ parity: 4, rootStep })
  const data = seededBytes(200 * (blockLength - 4), 1)
  const encoded = encodeBlocks(codec, data)
  expect(encoded.length).toBe(200 * blockLength)
  expect(decodeBlocks(codec, flip(encoded, 100, 2))).toMatchObject({ ok: true, data, corrected: [100, 101] })
  expect(() => encodeBlocks(codec, data, { blockLength: blockLength + 1 })).toThrow(`from 5 to ${blockLength}`)
})
