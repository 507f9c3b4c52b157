import { createField, invertMatrix, multiplyMatrices, vandermondeMatrix } from '@x/galois'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, guisesOf, seededBytes, sha256, toHex } from '#testing'
import { createErasureCode } from '../src/index.ts'
import vectors from './vectors/erasure.json'

const SCHEMES = ['zfec', 'backblaze', 'cauchy']
const field = createField({ bits: 8 })

function codeOf(k, n, scheme) {
  const code = createErasureCode({ dataShards: k, parityShards: n - k, scheme })
  expect(code.engine).toBe(expectedEngine)
  return code
}

function dataOf(k, length, seed) {
  const bytes = seededBytes(k * length, seed)
  return Array.from({ length: k }, (_, i) => bytes.subarray(i * length, (i + 1) * length))
}

/** The textbook construction: a Vandermonde matrix times the inverse of its top. */
function slowParity(scheme, n, data) {
  const k = data.length
  const points = Array.from({ length: n }, (_, i) => (scheme === 'zfec' && i ? field.pow(2, i - 1) : i))
  const powers = vandermondeMatrix(field, points, k)
  const rows =
    scheme === 'cauchy'
      ? points.slice(k).map((i) => data.map((_, j) => field.inv(i ^ j)))
      : multiplyMatrices(field, powers.slice(k), invertMatrix(field, powers.slice(0, k)).inverse)
  return rows.map((row) => data[0].map((_, t) => row.reduce((sum, c, j) => sum ^ field.mul(c, data[j][t]), 0)))
}

describe.each(SCHEMES)('%s', (scheme) => {
  test('gives the parity of the reference, and restores from the last k shards', () => {
    for (const { k, n, data, parity } of vectors[scheme].cases) {
      const code = codeOf(k, n, scheme)
      expect(code.encode(data.map(fromHex)).map(toHex)).toEqual(parity)
      const survivors = [...data, ...parity].map((shard, i) => (i < n - k ? null : fromHex(shard)))
      expect(code.reconstruct(survivors).shards.map(toHex)).toEqual([...data, ...parity])
    }
    for (const { k, n, shardBytes, seed, paritySha256 } of vectors[scheme].hashed) {
      expect(sha256(...codeOf(k, n, scheme).encode(dataOf(k, shardBytes, seed)))).toBe(paritySha256)
    }
  })

  test('restores exactly when k shards are left, for every loss among 7', () => {
    for (let k = 1; k <= 7; k++) {
      const code = codeOf(k, 7, scheme)
      const data = dataOf(k, 3, k)
      const shards = [...data, ...code.encode(data)]
      for (let lost = 0; lost < 128; lost++) {
        const missing = [...shards.keys()].filter((i) => (lost >> i) & 1)
        const result = code.reconstruct(shards.map((shard, i) => (missing.includes(i) ? undefined : shard)))
        expect(result).toEqual(
          missing.length > 7 - k ? { ok: false, reason: 'too-few-shards', missing } : { ok: true, shards },
        )
      }
    }
  })

  test('agrees with the textbook, also after one shard changes', () => {
    const shape = [fc.integer({ min: 1, max: 20 }), fc.nat(9), fc.nat(70), fc.integer({ min: 1, max: 1e9 })]
    fc.assert(
      fc.property(...shape, (k, r, length, seed) => {
        const code = codeOf(k, k + r, scheme)
        const data = dataOf(k, length, seed)
        const parity = code.encode(data)
        expect(parity.map(toHex)).toEqual(slowParity(scheme, k + r, data).map(toHex))
        const [index, after] = [seed % k, seededBytes(length, seed + 1)]
        code.updateParityInPlace(parity, index, data[index], after)
        expect(code.verify([...data.with(index, after), ...parity])).toBe(true)
      }),
      { numRuns: 40 },
    )
  })

  test.each([
    [256, 256],
    [255, 256],
    [128, 256],
    [1, 256],
    [1, 1],
  ])('round-trips the extreme %i of %i', (k, n) => {
    const code = codeOf(k, n, scheme)
    for (const length of [0, 1, 777]) {
      const data = dataOf(k, length, 5)
      const shards = [...data, ...code.encode(data)]
      expect(sha256(...code.reconstruct(shards.map((shard, i) => (i < n - k ? null : shard))).shards)).toBe(
        sha256(...shards),
      )
    }
  })
})

test("gives easyfec's blocks", () => {
  for (const { k, n, input, padlen, blocks } of vectors.easyfec.cases) {
    const padded = fromHex(input + '00'.repeat(padlen))
    const data = Array.from({ length: k }, (_, i) =>
      padded.subarray((i * padded.length) / k, ((i + 1) * padded.length) / k),
    )
    expect([...data, ...codeOf(k, n).encode(data)].map(toHex)).toEqual(blocks)
  }
})

test("gives zfec's matrices, for every order of indices, and reorders nothing", () => {
  for (const { k, n, rows } of vectors.zfec_encode_matrices.cases)
    expect(codeOf(k, n).encodeMatrix().map(toHex)).toEqual(rows)
  for (const { k, n, index, rows } of vectors.zfec_decode_matrices.cases) {
    expect(codeOf(k, n).decodeMatrix(Object.freeze(index)).map(toHex)).toEqual(rows)
  }
  expect(codeOf(2, 3).decodeMatrix([1, 2]).map(toHex)).toEqual(['f5f4', '0100'])
})

describe('a 3+2 code', () => {
  const code = codeOf(3, 5)
  const data = dataOf(3, 33, 1)
  const shards = [...data, ...code.encode(data)]

  test('computes only what is missing, and leaves the list alone', () => {
    const given = Object.freeze([null, shards[1], shards[2], shards[3], null])
    const result = code.reconstruct(given, { dataOnly: true })
    expect(result).toEqual({ ok: true, shards: data })
    expect(result.shards[1]).toBe(shards[1])
    expect(result.shards[0].buffer.byteLength).toBe(33)
  })

  test("writes into the caller's arrays", () => {
    const out = dataOf(2, 33, 9)
    expect(code.encode(data, out)).toBe(out)
    expect(out).toEqual(shards.slice(3))
    const result = code.reconstruct(shards.with(0, null).with(4, null), { out })
    expect(result.shards[4]).toBe(out[1])
    expect(result.shards).toEqual(shards)
  })

  test('notices any one wrong byte', () => {
    for (let i = 0; i < 5 * 33; i++) {
      const shard = shards[i % 5].map((byte, t) => byte ^ +(t === Math.floor(i / 5)))
      expect(code.verify(shards.with(i % 5, shard))).toBe(false)
    }
  })

  test.each(['buffer', 'unaligned', 'otherRealm'])('takes %s arrays', (guise) => {
    const disguised = shards.map((shard) => guisesOf(shard)[guise])
    expect(code.verify(disguised)).toBe(true)
    expect(code.reconstruct(disguised.with(1, null)).shards[1]).toEqual(shards[1])
  })

  test('is not changed through the matrices it hands out', () => {
    code.encodeMatrix()[3].fill(0)
    code.decodeMatrix([2, 3, 4])[0].fill(0)
    expect(code.reconstruct(shards.with(0, null).with(1, null)).shards).toEqual(shards)
  })

  test('names what it refuses', () => {
    expect(() => codeOf(0, 1)).toThrow('dataShards must be an integer from 1 to 256, got 0')
    expect(() => codeOf(200, 257)).toThrow('parityShards must be an integer from 0 to 56, got 57')
    expect(() => codeOf(1, 2, 'isal')).toThrow('scheme must be one of "zfec", "backblaze", "cauchy", got "isal"')
    expect(() => code.encode(shards)).toThrow('data must have 3 items, got 5')
    expect(() => code.encode(data.with(2, new Uint8Array(3)))).toThrow('data[2] must have 33 bytes, got 3')
    expect(() => code.verify(shards.with(1, null))).toThrow('shards[1] must be a Uint8Array, got null')
    expect(() => code.reconstruct(shards.with(1, null), { out: [] })).toThrow('out must have 1 item, got 0')
    expect(() => code.decodeMatrix([1, 1, 2])).toThrow('indices must be all different')
    expect(() => code.decodeMatrix([1, 5, 2])).toThrow('indices[1] must be an integer from 0 to 4, got 5')
    expect(() => code.updateParityInPlace(shards.slice(3), 3, data[0], data[1])).toThrow('index must be')
  })
})

test('stays right through more patterns of loss than it caches', () => {
  const code = codeOf(20, 40)
  const data = dataOf(20, 5, 1)
  const shards = [...data, ...code.encode(data)]
  const losses = fc.sample(fc.subarray([...shards.keys()], { maxLength: 20 }), 100)
  for (const lost of [...losses, ...losses]) {
    const result = code.reconstruct(shards.map((shard, i) => (lost.includes(i) ? null : shard)))
    expect(sha256(...result.shards)).toBe(sha256(...shards))
  }
})

test('encode takes out as an option too, as reconstruct does', () => {
  const code = createErasureCode({ dataShards: 2, parityShards: 1 })
  const data = [seededBytes(9, 1), seededBytes(9, 2)]
  const out = [new Uint8Array(9)]
  expect(code.encode(data, { out })).toBe(out)
  expect(out).toEqual(code.encode(data))
  expect(() => code.encode(data, new Set(out))).toThrow('call encode(data, out)')
})
