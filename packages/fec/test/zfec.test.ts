import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes, sha256, toHex } from '#testing'
import { createErasureCode } from '../src/index.ts'
import { identifyShares, inspect, join, joinTo, split, splitTo } from '../src/zfec.ts'
import { collector, flipped, sourceOf, spliced } from './streams.ts'
import vectors from './vectors/zfec-files.json'

const shape = { dataShards: 3, parityShards: 5 }
const file = seededBytes(30_001, 1)
const shares = split(file, shape)
const strangers = split(seededBytes(30_001, 2), shape)

function expectFile(result, more) {
  expect(result).toMatchObject({ ok: true, ...more })
  expect(sha256(result.data)).toBe(sha256(file))
}

test('runs on the expected engine', () => {
  expect(createErasureCode(shape).engine).toBe(expectedEngine)
})

test("writes and reads the reference's files", () => {
  for (const { k, n, input, shares } of vectors.cases) {
    expect(split(fromHex(input), { dataShards: k, parityShards: n - k }).map(toHex)).toEqual(shares)
    expect(
      join(
        shares
          .slice(n - k)
          .reverse()
          .map(fromHex),
      ),
    ).toMatchObject({ data: fromHex(input), verified: false })
    expect(join(shares.map(fromHex))).toMatchObject({
      data: fromHex(input),
      verified: n > k,
      margin: n - k,
      damaged: [],
    })
  }
  for (const { k, n, length, seed, sha256: hashes } of vectors.hashed) {
    const bytes = seededBytes(length, seed)
    const written = split(bytes, { dataShards: k, parityShards: n - k })
    expect(written.map((share) => sha256(share))).toEqual(hashes)
    expect(sha256(join(written.slice(n - k)).data)).toBe(sha256(bytes))
  }
})

test('a flipped bit is unverified with no spare, refused with one or two, and outvoted with three', () => {
  const given = shares.with(1, flipped(shares[1], 5000))
  expect(join(given.slice(0, 3))).toMatchObject({ ok: true, verified: false })
  for (const count of [4, 5])
    expect(join(given.slice(0, count))).toMatchObject({ ok: false, reason: 'inconsistent', stripe: 1 })
  expectFile(join(given.slice(0, 6)), { verified: true, damaged: [1], margin: 2 })
})

test('a share of another file is outvoted, or the lot refused', () => {
  expectFile(join(shares.with(0, strangers[0])), { damaged: [0] })
  expect(join([shares[0], shares[1], strangers[2], strangers[3]]).reason).toBe('inconsistent')
  expectFile(join([split(file, { dataShards: 2, parityShards: 1 })[0], ...shares]), { damaged: [0] })
})

test('a truncated share gives way to a spare, and all cut alike show in the padding', () => {
  expectFile(join([shares[0].subarray(0, 4098), ...shares.slice(1, 4)]), { verified: false, damaged: [0] })
  expect(join([...shares.slice(0, 7).map((share) => share.subarray(0, 4098)), shares[7]]).ok).toBe(false)
  for (const length of [2, 4098, 9000])
    expect(join(shares.map((share) => share.subarray(0, length))).reason).toBe('inconsistent')
})

test('a share given twice counts once, and two copies that differ need a witness', () => {
  for (const i of [0, 5]) expect(join([shares[i], shares[i], shares[1]]).reason).toBe('too-few-shares')
  expectFile(join([shares[0], ...shares.slice(0, 3)]), { verified: false, damaged: [] })
  const bad = flipped(shares[0], 9)
  expect(join([bad, ...shares.slice(0, 4)]).reason).toBe('inconsistent')
  expectFile(join([bad, ...shares.slice(0, 5)]), { damaged: [0] })
  expectFile(join([...shares.slice(0, 5), bad]), { damaged: [5] })
})

test('a header that is cut, or whose number is out of range, is set aside', () => {
  const five = split(file, { dataShards: 3, parityShards: 2 })
  const outOfRange = five[0].with(1, five[0][1] | 7)
  const result = join([outOfRange, five[0].subarray(0, 1), new Uint8Array(0), ...five.slice(2)])
  expectFile(result, { damaged: [0, 1, 2] })
  expect(result.shares[0].status).toBe('unreadable')
})

test('with a spare that is whole, one or two damaged shares never give verified wrong data', () => {
  const harm = fc.tuple(
    fc.nat(7),
    fc.constantFrom('flip', 'cut', 'stranger'),
    fc.constantFrom(2, 3, 4098, 10_001, 10_002),
  )
  fc.assert(
    fc.property(
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 5 }),
      fc.array(harm, { maxLength: 2 }),
      (kept, harms) => {
        const given = kept.map((i) => shares[i])
        for (const [place, kind, at] of harms) {
          const i = place % given.length
          given[i] = { flip: flipped(given[i], at), cut: given[i].subarray(0, at), stranger: strangers[kept[i]] }[kind]
        }
        const result = join(given)
        expect(!result.ok || sha256(result.data) === sha256(file)).toBe(true)
        if (given.length >= 6 && harms.length < 2) expectFile(result, { verified: true })
      },
    ),
  )
})

test.each([file.length, undefined])('streams with length %s', async (length) => {
  const outputs = shares.map(() => collector())
  expect(await splitTo(sourceOf(file), outputs, { ...shape, length })).toEqual({ length: file.length })
  expect(outputs.map(({ state }) => sha256(...state.chunks))).toEqual(shares.map((share) => sha256(share)))
  const output = collector()
  const sources = () => shares.slice(4).map((share, i) => sourceOf(share, 4094 + i))
  const report = await joinTo(sources(), output)
  expect(report).toMatchObject({ ok: true, verified: true, length: file.length })
  expect(sha256(...output.state.chunks)).toBe(sha256(file))
  expect(await inspect(sources())).toEqual(report)
})

test('refuses a wrong length, and a large input of unknown length', async () => {
  const attempt = (bytes, length) =>
    splitTo(
      sourceOf(bytes, 1 << 20),
      shares.map(() => collector()),
      { ...shape, length },
    )
  await expect(attempt(file, 30_002)).rejects.toThrow('length is 30002, but the input has 30001 bytes')
  await expect(attempt(file, 12_288)).rejects.toThrow('length is 12288, but the input has more bytes')
  await expect(attempt(new Uint8Array(65 << 20))).rejects.toThrow('length must be given')
})

test('shares whose streams all break off are not taken for whole', async () => {
  const whole = split(file.subarray(1), shape)
  const broken = whole.map((share) => sourceOf(share.subarray(0, 5000), 1000, new Error('gone')))
  expect((await joinTo(broken, collector())).ok).toBe(false)
})

describe('the length is voted on', () => {
  const longer = (share, count) => spliced(share, share.length, 0, seededBytes(count, 5))

  test.each([1, 3])('bytes added to a share or two are outvoted, with k = %i', (dataShards) => {
    for (const length of [0, 10, 4096 * dataShards, 30_001]) {
      const bytes = file.slice(0, length)
      const all = split(bytes, { dataShards, parityShards: 5 })
      for (const count of [1, 100, 4096]) {
        const result = join(all.with(2, longer(all[2], count)))
        expect(result).toMatchObject({ ok: true, verified: true, damaged: [2] })
        expect([sha256(result.data), result.shares[2].tooLong]).toEqual([sha256(bytes), true])
      }
      expect(sha256(join(all.map((share, i) => (i < 2 ? longer(share, 1) : share))).data)).toBe(sha256(bytes))
    }
  })

  test('a minority that can restore the rest wins over shares that were cut alike', () => {
    for (const at of [2, 4098, 9990]) {
      expectFile(join(shares.map((share, i) => (i < 5 ? share.subarray(0, at) : share))), { damaged: [0, 1, 2, 3, 4] })
    }
  })

  test('an outvoted share that goes on for blocks leaves the result unverified', () => {
    expectFile(join(shares.with(0, longer(shares[0], 5000))), { verified: false, damaged: [0] })
  })

  test('streams that break off at one place do not outvote a whole one', async () => {
    const copies = split(file, { dataShards: 1, parityShards: 2 })
    const broken = (share) => sourceOf(share.subarray(0, 29_990), 1000, new Error('gone'))
    const report = await inspect([broken(copies[0]), broken(copies[1]), sourceOf(copies[2])])
    expect(report).toMatchObject({ ok: true, length: file.length })
  })
})

test('identifies shares by their headers', () => {
  const [first, second, none] = identifyShares([shares[5].subarray(0, 4), shares[0], new Uint8Array(1)])
  expect([first, none]).toEqual([{ set: shape, setKey: second.setKey, index: 5 }, undefined])
})
