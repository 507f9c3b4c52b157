import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, guisesOf, seededBytes, sha256 } from '#testing'
import { correctShards, createErasureCode, createLeopardCode } from '../src/index.ts'

const SCHEMES = ['zfec', 'backblaze', 'cauchy']
const range = (length) => Array.from({ length }, (_, i) => i)
const copyOf = (shards) => shards.map((shard) => shard && new Uint8Array(shard))

function encoded(options, length) {
  const code = createErasureCode(options)
  expect(code.engine).toBe(expectedEngine)
  const data = range(code.dataShards).map((i) => seededBytes(length, i + 1))
  return { code, sent: [...data, ...code.encode(data)] }
}

/** Corrects `received`, and expects `sent` with the report that comparing the two gives. */
function expectRestored(code, sent, received) {
  const before = sha256(...received.filter(Boolean))
  const present = range(sent.length).filter((i) => received[i])
  const wrongAt = range(sent[0].length).map((at) => present.filter((i) => received[i][at] !== sent[i][at]))
  const mostWrong = wrongAt.reduce((most, wrong) => Math.max(most, wrong.length), 0)
  const { shards, ...report } = correctShards(code, received)
  expect(report).toEqual({
    ok: true,
    damaged: [...new Set(wrongAt.flat())].sort((a, b) => a - b),
    spare: present.length - code.dataShards - 2 * mostWrong,
  })
  expect(sha256(...shards)).toBe(sha256(...sent))
  expect(sha256(...received.filter(Boolean))).toBe(before)
  return shards
}

/** The nearest codeword to shards of one byte, by leaving out every few of them in turn. */
function slowCorrect(code, received) {
  const present = range(received.length).filter((i) => received[i])
  const limit = (present.length - code.dataShards) >> 1
  for (let omitted = 0; omitted < 2 ** received.length; omitted++) {
    const kept = present.filter((i) => !((omitted >> i) & 1))
    if (present.length - kept.length !== limit) continue
    const trusted = kept.slice(0, code.dataShards)
    const { shards } = code.reconstruct(received.map((shard, i) => (trusted.includes(i) ? shard : null)))
    if (kept.every((i) => shards[i][0] === received[i][0])) return shards
  }
}

describe.each(SCHEMES)('%s', (scheme) => {
  test('corrects every choice of lost and corrupt shards that 3+5 allows', () => {
    const { code, sent } = encoded({ dataShards: 3, parityShards: 5, scheme }, 41)
    for (let choice = 0; choice < 3 ** 8; choice++) {
      const costs = range(8).map((i) => Math.floor(choice / 3 ** i) % 3)
      if (costs.reduce((sum, cost) => sum + cost) > 5) continue
      const received = sent.map((shard, i) => [shard, null, seededBytes(41, choice + i + 9)][costs[i]])
      expectRestored(code, sent, received)
    }
  })

  test('corrects runs of damage in any shards, up to the limit at each position', () => {
    const run = fc.record({ shard: fc.nat(), start: fc.nat(), length: fc.integer({ min: 1, max: 700 }) })
    const counts = fc.record({ dataShards: fc.integer({ min: 1, max: 12 }), parityShards: fc.nat(9) })
    const lengths = fc.integer({ min: 1, max: 1500 })
    const damage = fc.array(run, { maxLength: 40, size: 'max' })
    fc.assert(
      fc.property(counts, lengths, fc.array(fc.nat(), { maxLength: 4 }), damage, (shape, length, losses, runs) => {
        const { code, sent } = encoded({ ...shape, scheme }, length)
        const received = copyOf(sent)
        for (const loss of losses.slice(0, shape.parityShards)) received[loss % sent.length] = null
        const limit = (received.filter(Boolean).length - shape.dataShards) >> 1
        const hits = new Uint8Array(length)
        for (const { shard, start, length: count } of runs) {
          const bytes = received[shard % sent.length]
          for (let at = start % length; bytes && at < Math.min(length, (start % length) + count); at++) {
            if (hits[at]++ < limit) bytes[at] ^= 1 + ((at + start) % 255)
          }
        }
        expectRestored(code, sent, received)
      }),
    )
  })

  test('accepts and rejects the same heavy damage as a search does', () => {
    const outcomes = new Set()
    for (const [dataShards, parityShards, lost] of [
      [6, 2, -1],
      [4, 4, -1],
      [5, 3, 0],
      [4, 3, -1],
      [3, 2, 4],
    ]) {
      const { code, sent } = encoded({ dataShards, parityShards, scheme }, 1)
      for (let seed = 1; seed <= 400; seed++) {
        const noise = seededBytes(2 * sent.length, seed)
        const received = sent.map((shard, i) => (noise[2 * i] < 110 ? noise.slice(2 * i + 1, 2 * i + 2) : shard))
        if (lost >= 0) received[lost] = null
        const nearest = slowCorrect(code, received)
        if (nearest) expectRestored(code, nearest, received)
        else expect(correctShards(code, received)).toEqual({ ok: false, reason: 'too-damaged' })
        outcomes.add(nearest ? (sha256(...nearest) === sha256(...sent) ? 'right' : 'other') : 'rejected')
      }
    }
    expect(outcomes.size).toBe(3)
  })

  test.each([
    [1, 255],
    [128, 128],
    [254, 2],
  ])('corrects %i+%i shards, the first and the last among them', (dataShards, parityShards) => {
    const { code, sent } = encoded({ dataShards, parityShards, scheme }, 40)
    const received = copyOf(sent)
    for (let n = 0; n < parityShards >> 1; n++) {
      for (let at = 0; at < 40; at++) received[at < 20 ? 2 * n : 255 - n][at] ^= 1 + n
    }
    expectRestored(code, sent, received)
  })
})

describe('10+5 shards of 50,001 bytes', () => {
  const length = 50_001
  const { code, sent } = encoded({ dataShards: 10, parityShards: 5 }, length)

  /** The bytes of each shard that `correctShards` has the code rebuild in bulk, and the number of those calls. */
  function bulkWork(received) {
    const work = { calls: 0, bytes: 0 }
    function reconstruct(shards, options) {
      work.calls++
      work.bytes += shards.find(Boolean).length
      return code.reconstruct(shards, options)
    }
    expectRestored({ ...code, reconstruct }, sent, received)
    return work
  }

  test('rebuilds wholly corrupt shards in a few long stretches', () => {
    const received = sent.with(0, seededBytes(length, 77)).with(12, new Uint8Array(length)).with(4, null)
    expect(bulkWork(received).calls).toBeLessThan(20)
  })

  test('does linear work when the damage moves at every position', () => {
    const received = copyOf(sent)
    for (let at = 0; at < length; at++) for (const step of [1, 7]) received[(at * step) % 15][at] ^= step
    expect(bulkWork(received).bytes).toBeLessThan(10 * length)
  })

  test('counts two suspects that are wrong together only in the last byte', () => {
    const received = copyOf(sent)
    for (const at of [0, length - 1]) received[3][at] ^= 1
    for (const at of [9, length - 1]) received[8][at] ^= 1
    expectRestored(code, sent, received)
  })

  test('rejects one position beyond the limit, and changes nothing', () => {
    const received = copyOf(sent).with(0, seededBytes(length, 77))
    for (const i of [5, 14]) received[i][length - 1] ^= 1
    const before = sha256(...received)
    expect(correctShards(code, received)).toEqual({ ok: false, reason: 'too-damaged' })
    expect(sha256(...received)).toBe(before)
  })
})

test('returns good shards themselves and new arrays for the others, in every guise', () => {
  const { code, sent } = encoded({ dataShards: 2, parityShards: 3 }, 9)
  for (const guise of ['buffer', 'unaligned', 'otherRealm']) {
    const received = sent.map((shard) => guisesOf(shard)[guise]).with(3, undefined)
    received[1][8] ^= 1
    const shards = expectRestored(code, sent, Object.freeze(received))
    expect(shards.map((shard, i) => shard === received[i])).toEqual([true, false, true, false, true])
    expect(shards[1]).toStrictEqual(sent[1])
  }
})

test('corrects one array that is given for two shards', () => {
  const { code, sent } = encoded({ dataShards: 2, parityShards: 2 }, 30)
  expectRestored(code, sent, sent.with(0, sent[1]))
})

test('takes empty shards, and needs dataShards of them', () => {
  const { code, sent } = encoded({ dataShards: 2, parityShards: 2 }, 0)
  expectRestored(code, sent, sent.with(0, null))
  expect(correctShards(code, [null, sent[1], null, null])).toEqual({ ok: false, reason: 'too-few-shards' })
  expect(correctShards(code, new Array(4))).toEqual({ ok: false, reason: 'too-few-shards' })
})

test('names a mistaken argument', () => {
  const { code, sent } = encoded({ dataShards: 2, parityShards: 2 }, 64)
  const leopard = createLeopardCode({ dataShards: 2, parityShards: 2 })
  expect(() => correctShards(leopard, sent)).toThrow('a Leopard code cannot find corrupt shards')
  expect(() => correctShards(sent)).toThrow('code must be a code from createErasureCode')
  expect(() => correctShards(code, sent.slice(1))).toThrow('shards must have 4 items, got 3')
  expect(() => correctShards(code, sent.with(2, new Uint8Array(3)))).toThrow('shards[2] must have 64 bytes, got 3')
})
