import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, seededBytes, sha256, toHex } from '#testing'
import * as xcodec from '../src/index.ts'
import * as zfec from '../src/zfec.ts'
import { collector, diskOf, flipped, sourceOf, spliced } from './streams.ts'

const { createErasureCode, identifyShares, inspect, join, joinRange, joinTo, split } = xcodec
const HEADER = 40
const RECORD = 64 + 12
const STRIPE = 3 * 64
const set = { dataShards: 3, parityShards: 2, blockSize: 64, setId: seededBytes(16, 1) }
const file = seededBytes(200 * STRIPE + 70, 2)
const shares = split(file, set)
const recordAt = (stripe) => HEADER + stripe * RECORD
const wiped = (bytes, from, to) => bytes.slice().fill(0, from, to)

function expectFile(result, more = {}, expected = file) {
  expect(result).toMatchObject({ ok: true, ...more })
  expect(sha256(result.data)).toBe(sha256(expected))
}

/** `join` through `joinTo`, with each share given as `wrap` makes it. */
async function joinAs(wrap, given, options, format = xcodec) {
  const output = collector()
  const report = await format.joinTo(given.map(wrap), output, options)
  return { ...report, data: Buffer.concat(output.state.chunks), end: output.state.end }
}

const READERS = {
  arrays: (given) => join(given),
  streams: (given) => joinAs((share) => sourceOf(share, 777), given),
  sources: (given) => joinAs((share) => diskOf(share), given),
}

test('runs on the expected engine', () => {
  expect(createErasureCode(set).engine).toBe(expectedEngine)
})

describe('headers', () => {
  const small = file.slice(0, 100)
  const smalls = split(small, set)

  test('any one byte may be wrong in every share, at the same place or at different ones', () => {
    for (let at = 0; at < HEADER; at++) {
      for (const step of [0, 7]) {
        const given = smalls.slice(1, 4).map((share, i) => flipped(share, (at + step * i) % HEADER))
        const result = join(given)
        expectFile(result, { set, damaged: [0, 1, 2] }, small)
        expect(result.shares[1]).toEqual({ status: 'damaged', index: 2, badBlocks: 0, headerRebuilt: true })
      }
      expectFile(join([flipped(split(small, { dataShards: 1, parityShards: 1 })[1], at)]), {}, small)
    }
  })

  test('damaged siblings outvote each other', () => {
    expectFile(join(shares.map((share, i) => wiped(share, 8 * i, 8 * i + 8))), { margin: 2 })
    expectFile(join(shares.slice(0, 3).map((share, i) => flipped(share, 16 + i, 20 + i, 9 + i, 33))))
  })

  test.each(Object.keys(READERS))('one header is enough, and records show whose they are, in %s', async (way) => {
    const result = await READERS[way]([
      wiped(shares[4], 0, HEADER),
      shares[0],
      wiped(shares[1], 0, recordAt(30)),
      shares[2].subarray(recordAt(50) + 5),
      spliced(shares[3], 0, HEADER, shares[0].subarray(0, HEADER)),
    ])
    expectFile(result)
    expect(result.shares.map(({ index, badBlocks }) => [index, badBlocks])).toEqual([
      [4, 0],
      [0, 0],
      [1, 30],
      [2, 51],
      [3, 0],
    ])
  })

  test('bytes put in front of every share, or taken from there, lose nothing', () => {
    for (const [count, junk] of [
      [0, 3],
      [0, 600],
      [2, 0],
    ]) {
      expectFile(join(shares.map((share) => spliced(share, 0, count, seededBytes(junk, 3)))), { margin: 2 })
    }
  })

  test("a stranger's damaged header is not taken for one of ours", () => {
    const [stranger] = split(file, { ...set, setId: seededBytes(16, 9) })
    const given = [shares[1], shares[2], flipped(stranger, 20), wiped(stranger, 0, HEADER), file, null]
    expect(join(given)).toMatchObject({ ok: false, reason: 'too-few-shares', missing: [0, 3, 4] })
    expect(identifyShares(given).map((identity) => identity && [identity.index, identity.set.setId[0]])).toEqual([
      [1, set.setId[0]],
      [2, set.setId[0]],
      [0, stranger[16]],
      [0, stranger[16]],
      undefined,
      undefined,
    ])
  })

  test('the option set chooses among sets', () => {
    const others = split(small, { ...set, setId: undefined })
    expectFile(join([...shares, ...others.slice(2)], { set: identifyShares(others)[0].set }), {}, small)
  })
})

describe.each(Object.keys(READERS))('inserted and removed bytes, in %s', (way) => {
  test('cost only the records that they touch', async () => {
    const edit = fc.record({
      at: fc.integer({ min: HEADER, max: shares[0].length }),
      removed: fc.oneof(
        fc.nat(3),
        fc.nat(4000),
        fc.nat(20).map((records) => records * RECORD),
      ),
      inserted: fc.oneof(fc.nat(3), fc.nat(4000)),
    })
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const share = edits.reduce(
          (bytes, { at, removed, inserted }) => spliced(bytes, at, removed, seededBytes(inserted, at)),
          shares[0],
        )
        const records = Array.from({ length: 201 }, (_, stripe) =>
          shares[0].subarray(recordAt(stripe), recordAt(stripe + 1)),
        )
        const survivors = records.filter((record) => Buffer.from(share).includes(record)).length
        const result = await READERS[way]([share, ...shares.slice(1, 4)])
        expectFile(result)
        // The last record has no marker, so it is given up if it is both out of place and far from the end.
        expect(201 - survivors - result.shares[0].badBlocks).toBeOneOf([0, -1])
      }),
      { numRuns: 40 },
    )
  })

  test('may be in every share', async () => {
    const given = shares.map((share, i) => spliced(share, recordAt(3 * i) + 9, i % 2, i % 2 ? [] : [1, 2]))
    const result = await READERS[way](given)
    expectFile(result, { margin: 1 })
    expect(result.shares[3]).toEqual({ status: 'damaged', index: 3, badBlocks: 1, shifted: true })
  })

  test('a stray copy of later records does not hide those in their places', async () => {
    const share = shares[0].slice()
    share.copyWithin(recordAt(10), recordAt(150), recordAt(170))
    expect((await READERS[way]([share, ...shares.slice(1)])).shares[0].badBlocks).toBe(20)
  })
})

test('a file made of record markers is still searched quickly', () => {
  const options = { dataShards: 2, parityShards: 1, blockSize: 4096 }
  for (const period of [4, 8, 20]) {
    const bytes = new Uint8Array(400_000)
    for (let at = 1; at < bytes.length; at += period) bytes[at] = 0x20
    const given = split(bytes, options).map((share, i) => spliced(share, 5000 + 20_000 * i, 0, [7]))
    expectFile(join(given), {}, bytes)
  }
})

describe.each([
  ['xcodec', xcodec, 16_384],
  ['zfec', zfec, 4096],
])('in the format %s', (_, format, blockSize) => {
  const large = seededBytes(1_000_001, 4)
  const larges = format.split(large, { dataShards: 3, parityShards: 2 })

  test('an unreadable sector costs only its own blocks', async () => {
    const disk = (share, i) => diskOf(share, [[8192 + 65_536 * i, 8192 + 65_536 * i + 512]])
    const result = await joinAs(disk, larges, {}, format)
    expectFile(result, { damaged: [0, 1, 2, 3, 4] }, large)
    for (const share of result.shares)
      expect(share).toMatchObject({ badBlocks: expect.toBeOneOf([1, 2]), error: { message: 'EIO' } })
  })

  test('a range is restored from any three shares, without reading the rest', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.nat(1_100_000),
        fc.nat(60_000),
        fc.shuffledSubarray(larges, { minLength: 3 }),
        async (offset, length, kept) => {
          const disks = kept.map((share) => diskOf(share))
          const result = await format.joinRange([null, ...disks], { offset, length })
          expectFile(result, {}, large.subarray(offset, offset + length))
          expect(disks.reduce((sum, { state }) => sum + state.read, 0)).toBeLessThan(4 * length + 100_000)
        },
      ),
      { numRuns: 40 },
    )
    const blobs = larges.map((share) => new Blob([share]))
    expectFile(
      await format.joinRange(blobs, { offset: 999_990, length: 99 }),
      { verified: true },
      large.subarray(999_990),
    )
    expect(await format.joinRange(blobs.slice(3), { offset: 0, length: 1 })).toMatchObject({ reason: 'too-few-shares' })
    await expect(format.joinRange([sourceOf(file)], { offset: 0, length: 1 })).rejects.toThrow(
      'sources[0] must be a Blob',
    )
    await expect(format.joinRange(blobs, { start: 0, end: 1 })).rejects.toThrow('use offset')
  })

  test('repairTo writes the original shares', async () => {
    const outputs = [collector(), null, null, null, collector()]
    const blobs = () => larges.slice(1, 4).map((share) => new Blob([share]))
    expect(await format.repairTo(blobs(), outputs)).toMatchObject({ ok: true, length: large.length })
    expect([0, 4].map((i) => sha256(...outputs[i].state.chunks))).toEqual([0, 4].map((i) => sha256(larges[i])))
    await expect(format.repairTo(blobs(), [collector()])).rejects.toThrow('writables must have 5 items, got 1')
  })

  test('salvage keeps the data shares that are left', () => {
    const { salvaged } = format.join([larges[0], larges[2]], { salvage: true })
    const expected = large.slice()
    for (const { offset, length } of salvaged.lost) expected.fill(0, offset, offset + length)
    expect(salvaged.lost[1]).toEqual({ offset: 4 * blockSize, length: blockSize })
    expect([sha256(salvaged.data), salvaged.endKnown]).toEqual([sha256(expected), true])
  })
})

test('a source that cannot be read at all is not asked for every sector', async () => {
  const dead = { ...diskOf(new Uint8Array(0), [[0, Infinity]]), size: 1e7 }
  expect(await inspect([dead, ...shares.map((share) => diskOf(share))])).toMatchObject({ ok: true, damaged: [0] })
  expect(dead.state.reads).toBeLessThan(1e7 / 4096)
})

describe('salvage', () => {
  const hit = (share, ...stripes) => flipped(share, ...stripes.map((stripe) => recordAt(stripe) + 9))
  const given = [hit(shares[0], 9), hit(shares[1], 5, 9), hit(shares[2], 9, 200), hit(shares[3], 5, 9, 200)]
  const lost = [
    { offset: 5 * STRIPE + 64, length: 64 },
    { offset: 9 * STRIPE, length: STRIPE },
    { offset: 200 * STRIPE + 48, length: 22 },
  ]
  const expected = lost.reduce((bytes, { offset, length }) => wiped(bytes, offset, offset + length), file)

  test('writes all the rest at its offset, and lists the gaps', async () => {
    const result = join(given, { salvage: true })
    expect(result).toMatchObject({ ok: false, stripe: 5, salvaged: { length: file.length, lost, endKnown: true } })
    expect(toHex(result.salvaged.data)).toBe(toHex(expected))
    const streamed = await joinAs((share) => sourceOf(share), given, { salvage: true })
    expect([streamed.end, streamed.salvaged.lost, sha256(streamed.data)]).toEqual(['closed', lost, sha256(expected)])
    expect(join(given).salvaged).toBeUndefined()
    expect([shares].map(join)[0].ok).toBe(true)
  })

  test('says when the end is lost too', () => {
    const { salvaged } = join(
      shares.map((share) => share.subarray(0, recordAt(7) + 9)),
      { salvage: true },
    )
    expect(salvaged).toEqual({ data: file.slice(0, 7 * STRIPE), length: 7 * STRIPE, lost: [], endKnown: false })
  })

  test('a range is restored unless its own bytes are lost', async () => {
    const range = (offset, length) =>
      joinRange(
        given.map((share) => diskOf(share)),
        { offset, length },
      )
    expectFile(await range(5 * STRIPE, 64), {}, file.subarray(5 * STRIPE, 5 * STRIPE + 64))
    expect(await range(5 * STRIPE, 65)).toMatchObject({ ok: false, stripe: 5 })
    expect(await range(9 * STRIPE, 1)).toMatchObject({ ok: false, stripe: 9 })
  })
})

test('a range is found after inserted and removed bytes', async () => {
  const given = [spliced(shares[0], 99, 5), spliced(shares[1], 99, 900), spliced(shares[4], 99, 0, seededBytes(700, 1))]
  for (const offset of [20_000, file.length - 5, file.length + 5]) {
    const result = await joinRange(
      given.map((share) => diskOf(share)),
      { offset, length: 500 },
    )
    expectFile(result, {}, file.subarray(offset, offset + 500))
  }
})

test('names what it rejects', async () => {
  expect(() => join(shares, shares)).toThrow('call join(shares, { salvage })')
  expect(() => join(shares, { set: { dataShards: 3 } })).toThrow('parityShards must be')
  expect(() => split(file, { k: 3, m: 5 })).toThrow('use dataShards')
  await expect(joinTo(['text'], collector())).rejects.toThrow('readables[0] must be an unlocked ReadableStream, a Blob')
  await expect(joinTo([{ size: 9, read: () => 'text' }], collector())).rejects.toThrow(
    'result of read must be a Uint8Array',
  )
  await expect(joinTo([], collector(), { timeout: 0 })).rejects.toThrow('timeout must be an integer')
})
