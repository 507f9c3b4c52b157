import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { expectedEngine, guisesOf, seededBytes, sha256, toHex } from '#testing'
import { createErasureCode, inspect, join, looksLikeShare, split } from '../src/index.ts'
import { slowHeader, slowSplit, xxh32 } from './slow-shares.ts'
import { flipped, sourceOf } from './streams.ts'

const HEADER = 40
const RECORD = 16 + 12
const set = { dataShards: 3, parityShards: 2, blockSize: 16, setId: seededBytes(16, 1) }
const file = seededBytes(10 * 48 + 7, 2)
const shares = split(file, set)
const inStripe = (stripe) => HEADER + stripe * RECORD + 9
const statuses = (result) => result.shares.map(({ status }) => status)

test('runs on the expected engine', () => {
  expect(createErasureCode(set).engine).toBe(expectedEngine)
})

test('writes what the specification says', () => {
  expect(['', 'abc', 'Nobody inspects the spammish repetition'].map((text) => xxh32(Buffer.from(text), 0))).toEqual([
    0x02cc5d05, 0x32d153ff, 0xe2293b2f,
  ])
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      fc.nat(3),
      fc.integer({ min: 16, max: 50 }),
      fc.nat(400),
      (dataShards, parityShards, blockSize, length) => {
        const options = { dataShards, parityShards, blockSize, setId: seededBytes(16, length) }
        const bytes = seededBytes(length, blockSize)
        expect(split(bytes, options).map(toHex)).toEqual(slowSplit(bytes, options).map(toHex))
      },
    ),
    { numRuns: 50 },
  )
})

test.each([
  ['empty', 0, 1, 2],
  ['stripes', 1000, 3, 5],
  ['default', 40_000, 2, 3],
])('opens the version 1 fixture %s, and writes it again', (name, length, k, n) => {
  const stored = Array.from({ length: n }, (_, i) =>
    readFileSync(new URL(`fixtures/v1/${name}.${i}_${n}.fec`, import.meta.url)),
  )
  const result = join(stored.slice(n - k))
  expect(sha256(result.data)).toBe(sha256(seededBytes(length, 1)))
  expect(sha256(...split(result.data, result.set))).toBe(sha256(...stored))
})

test.each([0, 1, 47, 48, 49, 96])('gives back %i bytes at their true length', (length) => {
  const { data } = join(split(file.subarray(0, length), set).slice(2).reverse())
  expect(data).toEqual(file.slice(0, length))
  expect(data.buffer.byteLength).toBe(length)
})

test.each([
  [256, 0],
  [128, 128],
  [1, 255],
  [1, 0],
])('round-trips the extreme %i + %i', (dataShards, parityShards) => {
  expect(join(split(file, { dataShards, parityShards }).slice(parityShards)).data).toEqual(file)
})

test('takes the largest block size', () => {
  const options = { ...set, dataShards: 1, parityShards: 0, blockSize: 262_144 }
  const bytes = seededBytes(262_145, 1)
  expect(sha256(...split(bytes, options))).toBe(sha256(...slowSplit(bytes, options)))
})

test('adds less than 0.1% to a large file', () => {
  const [share] = split(new Uint8Array(8e6), { dataShards: 4, parityShards: 0 })
  expect(share.length / 2e6).toBeLessThan(1.001)
})

test.each(['buffer', 'unaligned', 'otherRealm'])('takes %s arrays and leaves them alone', (guise) => {
  const given = split(guisesOf(file)[guise], set).map((share) => guisesOf(share)[guise])
  const result = join(given.slice(2))
  expect(result.data).toEqual(file)
  result.data.fill(0)
  result.set.setId.fill(0)
  expect(sha256(...given)).toBe(sha256(...shares))
})

describe('damage', () => {
  test('every share may be damaged, in different stripes', () => {
    const result = join(shares.map((share, i) => flipped(share, inStripe(i), inStripe(i + 1))))
    expect(result).toMatchObject({ ok: true, data: file, damaged: [0, 1, 2, 3, 4], margin: 0, verified: true })
    expect(result.shares[4]).toEqual({ status: 'damaged', index: 4, badBlocks: 2 })
  })

  test('any one flipped bit and any cut is noticed', () => {
    for (let at = 0; at < shares[0].length; at++) {
      for (const bad of [flipped(shares[0], at), shares[0].subarray(0, at)]) {
        const onlyHeaderIsHit = at < HEADER && bad.length > at
        expect(join([bad, shares[1], shares[2]]).ok).toBe(onlyHeaderIsHit)
        const { data, damaged } = join([bad, ...shares.slice(1)])
        expect([toHex(data), damaged]).toEqual([toHex(file), [0]])
      }
    }
  })

  test('a share that is cut short gives what it has', () => {
    const result = join([shares[0].subarray(0, inStripe(5)), flipped(shares[1], inStripe(4)), shares[2], shares[3]])
    expect(result.data).toEqual(file)
    expect(result.shares[0]).toEqual({ status: 'truncated', index: 0, badBlocks: 6 })
  })

  test('doubles, strangers and rubbish are set aside', () => {
    const [stranger] = split(file, { ...set, setId: undefined })
    const longer = Buffer.concat([shares[3], Buffer.of(0)])
    const result = join([stranger, flipped(shares[0], 11), shares[4], shares[4], new Uint8Array(0), longer, shares[1]])
    expect(statuses(result)).toEqual(['foreign', 'damaged', 'good', 'duplicate', 'unreadable', 'damaged', 'good'])
    expect(result).toMatchObject({ data: file, damaged: [0, 1, 4, 5] })
  })

  test('two damaged copies of a share make one good one', () => {
    expect(join([flipped(shares[0], inStripe(1)), flipped(shares[0], inStripe(2)), shares[1], shares[2]]).data).toEqual(
      file,
    )
  })

  test('a block is bound to its set, its share and its place', () => {
    const other = split(file, { ...set, setId: undefined })
    const recordOf = (share, stripe) => share.subarray(HEADER + stripe * RECORD, HEADER + (stripe + 1) * RECORD)
    for (const misplaced of [recordOf(other[0], 2), recordOf(shares[1], 2), recordOf(shares[0], 3)]) {
      const share = shares[0].slice()
      recordOf(share, 2).set(misplaced)
      expect(join([share, shares[1], shares[2]])).toMatchObject({ ok: false, stripe: 2 })
    }
  })

  test('a failure says which shares and which stripe', async () => {
    const given = [
      shares[4],
      flipped(shares[1], inStripe(6)),
      flipped(shares[2], inStripe(6)),
      flipped(shares[0], inStripe(9)),
    ]
    const refusal = { ok: false, reason: 'too-damaged', stripe: 6, missing: [1, 2, 3] }
    expect(join(given)).toMatchObject({ ...refusal, damaged: [1, 2] })
    expect(await inspect(given.map((share) => sourceOf(share)))).toMatchObject({ ...refusal, damaged: [1, 2, 3] })
    expect(join([shares[0], shares[0], shares[3]])).toMatchObject({ reason: 'too-few-shares', missing: [1, 2, 4] })
    expect(join([])).toEqual({ ok: false, reason: 'no-shares', shares: [], damaged: [] })
    expect(join([...shares, ...split(file, { ...set, setId: undefined })]).reason).toBe('mixed-sets')
  })

  test('shares all cut at the end of a stripe are rejected', () => {
    expect(join(shares.map((share) => share.subarray(0, HEADER + 4 * RECORD)))).toMatchObject({ ok: false, stripe: 4 })
  })

  test.each([
    { blockSize: 2 ** 32 - 1 },
    { blockSize: 0 },
    { dataShards: 256 },
    { dataShards: 1, parityShards: 0 },
    { version: 2 },
  ])('a sealed header with %o is not believed', (change) => {
    expect(statuses(join([slowHeader({ ...set, ...change }, 1)]))).toEqual(['unsupported'])
  })

  test('whatever happens, the result is the original or a refusal, and the original where enough is left', () => {
    const harm = fc.record({
      kind: fc.constantFrom('flip', 'flip', 'zero', 'cut', 'lose', 'double', 'stranger', 'insert', 'append'),
      share: fc.nat(),
      at: fc.nat(),
    })
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 4 }),
        fc.nat(4),
        fc.nat(300),
        fc.array(harm, { maxLength: 9 }),
        (dataShards, parityShards, length, harms) => {
          const options = { dataShards, parityShards, blockSize: 16, setId: set.setId }
          const bytes = seededBytes(length, 3)
          const originals = split(bytes, options)
          const given = originals.map((share) => share.slice())
          const strangers = []
          for (const { kind, share, at } of harms) {
            const i = share % given.length
            const offset = at % (given[i].length + 1)
            const insert = (place) => Uint8Array.of(...given[i].subarray(0, place), at, ...given[i].subarray(place))
            if (kind === 'flip') given[i][offset] ^= 1 << (at % 8)
            if (kind === 'zero') given[i].fill(0, offset, offset + 30)
            if (kind === 'cut' || kind === 'lose') given[i] = given[i].slice(0, kind === 'cut' ? offset : 0)
            if (kind === 'double') given.push(given[i].slice())
            if (kind === 'insert' || kind === 'append') given[i] = insert(kind === 'insert' ? offset : given[i].length)
            if (kind === 'stranger') strangers.push(split(seededBytes(length, 4), { ...options, setId: undefined })[0])
          }
          // A part counts wherever in a file it now lies.
          const intact = (from, to) =>
            originals.filter((original) =>
              given.some((share) => Buffer.from(share).includes(original.subarray(from, to))),
            ).length
          // A lone share of ours beside a stranger's is anybody's guess. Sets with no whole header are tested apart.
          fc.pre(intact(0, HEADER) > (strangers.length ? 1 : 0))
          const stripes = Array.from(
            { length: Math.floor(length / (16 * dataShards)) + 1 },
            (_, s) => HEADER + s * RECORD,
          )
          const margin = Math.min(...stripes.map((start) => intact(start, start + RECORD))) - dataShards
          const result = join([...strangers, ...given.reverse()])
          expect(result).toMatchObject(margin < 0 ? { ok: false } : { ok: true, margin, data: bytes })
        },
      ),
      { numRuns: 400 },
    )
  })
})

test('tells its shares from other bytes', () => {
  expect([shares[0], flipped(shares[0], 0, 1), file, new Uint8Array(0)].map(looksLikeShare)).toEqual([
    true,
    true,
    false,
    false,
  ])
})

test('gives each set an identity of its own where there is no crypto', () => {
  vi.stubGlobal('crypto', undefined)
  const [a, b] = [0, 1].map(() => toHex(split(file, { dataShards: 1, parityShards: 0 })[0]))
  vi.unstubAllGlobals()
  expect(a).not.toBe(b)
})

test('names what it rejects', () => {
  expect(() => split('text', set)).toThrow('bytes must be a Uint8Array, got "text"')
  expect(() => split(file)).toThrow('options must be an object')
  expect(() => split(file, { ...set, blockSize: 15 })).toThrow('blockSize must be an integer from 16 to 262144, got 15')
  expect(() => split(file, { ...set, setId: file })).toThrow('setId must have 16 bytes')
  expect(() => join(shares[0])).toThrow('shares must be an array, got Uint8Array')
  expect(() => join([shares[0], 'text'])).toThrow('shares[1] must be a Uint8Array')
})

test('null and undefined stand for lost shares', () => {
  const result = join([null, shares[1], undefined, shares[3], shares[4]])
  expect(result).toMatchObject({ data: file, damaged: [0, 2] })
})
