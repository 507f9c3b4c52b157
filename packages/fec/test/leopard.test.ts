import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { expectedEngine, fromHex, guisesOf, seededBytes, sha256, toHex } from '#testing'
import { createLeopardCode, type ShardCode } from '../src/index.ts'
import { slowParity, slowParityShard } from './leopard-slow.ts'
import vectors from './vectors/leopard.json'

const codeOf = (dataShards: number, parityShards: number) => createLeopardCode({ dataShards, parityShards })

function seededShards(count: number, length: number, seed = 1) {
  const bytes = seededBytes(count * length, seed)
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * length, (i + 1) * length))
}

function encoded(code: ShardCode, length: number, seed = 1) {
  const data = seededShards(code.dataShards, length, seed)
  return data.concat(code.encode(data))
}

/** Loses the shards that `isLost` picks, and expects them all back. */
function expectRestored(code: ShardCode, shards: Uint8Array[], isLost: (index: number) => boolean) {
  const result = code.reconstruct(shards.map((shard, i) => (isLost(i) ? null : shard)))
  if (!result.ok) expect.unreachable(result.reason)
  expect(shards.findIndex((shard, i) => Buffer.compare(shard, result.shards[i]))).toBe(-1)
}

/** Picks exactly `parityShards` of the shards, evenly spread over data and parity. */
function spreadOver({ dataShards, parityShards }: ShardCode) {
  return (index: number) => (index * parityShards) % (dataShards + parityShards) < parityShards
}

test('runs on the expected engine, and knows its shape', () => {
  expect(codeOf(1000, 200)).toMatchObject({ engine: expectedEngine, dataShards: 1000, parityShards: 200 })
})

test('falls back to the plain engine where there is no WebAssembly', async () => {
  vi.resetModules()
  const fresh = await import('../src/leopard/code.ts')
  vi.stubGlobal('WebAssembly', undefined)
  onTestFinished(() => void vi.unstubAllGlobals())
  const code = fresh.createLeopardCode({ dataShards: 5, parityShards: 3 })
  const data = seededShards(5, 64)
  expect(code.engine).toBe('plain')
  expect(code.encode(data)).toEqual(slowParity(data, 3))
})

test('adds nothing to a bundle of the built matrix code', () => {
  const folder = expectedEngine === 'simd' ? 'dist' : 'dist/plain'
  const bundleOf = (name: string) =>
    buildSync({
      stdin: { contents: `export { ${name} } from './${folder}/index.js'`, resolveDir: '.' },
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text
  const traces = /leopard|SYMBOLS|BASIS|BLOCK_BYTES|SCRATCH_BYTES|symbolTables/
  expect(bundleOf('createLeopardCode')).toMatch(traces)
  expect(bundleOf('createErasureCode')).not.toMatch(traces)
})

describe.each(['leopard16', 'leopard16_wide'] as const)('vectors of %s', (group) => {
  test.each(vectors[group].cases)('$k of $n', ({ k, n, data, parity }) => {
    const code = codeOf(k, n - k)
    const shards = [...data, ...parity].map(fromHex)
    expect(code.encode(shards.slice(0, k)).map(toHex)).toEqual(parity)
    expect(slowParity(shards.slice(0, k), n - k).map(toHex)).toEqual(parity)
    expect(code.verify(shards)).toBe(true)
    expectRestored(code, shards, (index) => index < n - k)
  })

  test.each(vectors[group].hashed)('$k of $n, hashed', ({ k, n, shardBytes, seed, paritySha256 }) => {
    const code = codeOf(k, n - k)
    const shards = encoded(code, shardBytes, seed)
    expect(sha256(Buffer.concat(shards.slice(k)))).toBe(paritySha256)
    expectRestored(code, shards, spreadOver(code))
  })
})

describe('against the closed formula', () => {
  test('random shapes and losses', () => {
    const counts = fc.integer({ min: 1, max: 70 })
    const cases = fc.tuple(counts, counts).chain(([k, r]) =>
      fc.record({
        k: fc.constant(k),
        r: fc.constant(r),
        length: fc.integer({ min: 1, max: 70 }).map((symbols) => 2 * symbols),
        seed: fc.integer({ min: 1 }),
        lost: fc.subarray([...Array(k + r).keys()], { maxLength: r }),
      }),
    )
    fc.assert(
      fc.property(cases, ({ k, r, length, seed, lost }) => {
        const code = codeOf(k, r)
        const data = seededShards(k, length, seed)
        const parity = slowParity(data, r)
        expect(sha256(...code.encode(data))).toBe(sha256(...parity))
        expectRestored(code, [...data, ...parity], (index) => lost.includes(index))
      }),
      { numRuns: 50 },
    )
  })

  test('large shapes, by sample, and bursts of loss', () => {
    const counts = fc.integer({ min: 200, max: 5000 })
    fc.assert(
      fc.property(counts, counts, fc.nat(), fc.nat(), (k, r, place, count) => {
        const code = codeOf(k, r)
        const shards = encoded(code, 64)
        expect(shards[k + (place % r)]).toEqual(slowParityShard(shards.slice(0, k), r, place % r))
        expectRestored(code, shards, (index) => (index + place) % (k + r) <= count % r)
      }),
      { numRuns: 6 },
    )
  })

  test('shards of several slices, the last of them narrow', () => {
    const code = codeOf(5, 3)
    const shards = encoded(code, 65536 + 64)
    expect(sha256(...shards.slice(5))).toBe(sha256(...slowParity(shards.slice(0, 5), 3)))
    expectRestored(code, shards, (index) => [0, 4, 6].includes(index))
  })
})

describe('reconstruct', () => {
  test('restores or refuses every pattern of loss, up to eight shards', () => {
    for (let n = 2; n <= 8; n++) {
      for (let k = 1; k < n; k++) {
        const code = codeOf(k, n - k)
        const shards = encoded(code, 64)
        for (let pattern = 0; pattern < 1 << n; pattern++) {
          const missing = [...shards.keys()].filter((index) => (pattern >> index) & 1)
          if (missing.length <= n - k) expectRestored(code, shards, (index) => missing.includes(index))
          else {
            const result = code.reconstruct(shards.map((shard, i) => (missing.includes(i) ? undefined : shard)))
            expect(result).toEqual({ ok: false, reason: 'too-few-shards', missing })
          }
        }
      }
    }
  })

  test.each([
    [1, 1],
    [1, 32768],
    [65535, 1],
    [32768, 32768],
  ])('round-trips the extreme %i + %i', (k, r) => {
    const code = codeOf(k, r)
    const shards = encoded(code, 64)
    expectRestored(code, shards, (index) => index < r)
    expectRestored(code, shards, (index) => index === k - 1)
  })

  test('gives the data alone when asked', () => {
    const code = codeOf(3, 3)
    const shards = encoded(code, 64)
    const result = code.reconstruct([null, shards[1], null, null, shards[4], shards[5]], { dataOnly: true })
    expect(result).toEqual({ ok: true, shards: shards.slice(0, 3) })
  })
})

test('verify notices one flipped bit in any shard', () => {
  const code = codeOf(9, 5)
  const shards = encoded(code, 128)
  for (const [i, shard] of shards.entries()) {
    shard[9 * i] ^= 1
    expect(code.verify(shards)).toBe(false)
    shard[9 * i] ^= 1
  }
  expect(code.verify(shards)).toBe(true)
})

describe('arrays', () => {
  test.each(['buffer', 'unaligned', 'otherRealm'] as const)('reads and writes the guise %s', (guise) => {
    const code = codeOf(5, 3)
    for (const length of [64, 32768 + 64]) {
      const expected = encoded(code, length)
      const data = expected.slice(0, 5).map((shard) => guisesOf(shard)[guise])
      const out = seededShards(3, length, 2).map((shard) => guisesOf(shard)[guise])
      expect(code.encode(data, out)).toBe(out)
      expectRestored(code, [...data, ...out], (index) => index % 3 === 0)
      expect(sha256(...data, ...out)).toBe(sha256(...expected))
    }
  })

  test('a code and its results outlive the work of a larger one', () => {
    const code = codeOf(6, 2)
    const shards = encoded(code, 64)
    const before = sha256(...shards)
    const larger = codeOf(5000, 4096)
    expectRestored(larger, encoded(larger, 576), (index) => index % 1000 === 0)
    expect(sha256(...shards)).toBe(before)
    expect(sha256(...encoded(code, 64))).toBe(before)
  })

  test('empty shards, and no parity, work as in the matrix code', () => {
    const empty = new Uint8Array(0)
    expect(codeOf(2, 1).encode([empty, empty])).toEqual([empty])
    expectRestored(codeOf(2, 2), [empty, empty, empty, empty], (index) => index % 2 === 0)
    expect(codeOf(2, 0).encode(seededShards(2, 64))).toEqual([])
    expectRestored(codeOf(2, 0), seededShards(2, 64), () => false)
  })
})

describe('refusals', () => {
  test.each([
    [61441, 4095, '61440 + 4095 or 61441 + 2048'],
    [32769, 16385, '32768 + 16385 or 32769 + 16384'],
    [65535, 2, '65534 + 2 or 65535 + 1'],
    [65536, 1, '65535 + 1'],
    [1, 32769, '1 + 32768'],
    [70000, 2 ** 40, '32768 + 32768'],
  ])('%i + %i gets the rule and the nearest shapes', (k, r, nearest) => {
    const rule = 'dataShards + (parityShards rounded up to a power of two) must be at most 65536'
    expect(() => codeOf(k, r)).toThrow(new RangeError(`${rule}, got ${k} + ${r}; the nearest that works is ${nearest}`))
    for (const shape of nearest.split(' or ')) {
      const [dataShards, parityShards] = shape.split(' + ').map(Number)
      expect(codeOf(dataShards, parityShards)).toMatchObject({ dataShards, parityShards })
    }
  })

  test.each([
    [undefined, TypeError, 'options'],
    [{ parityShards: 1 }, TypeError, 'dataShards'],
    [{ dataShards: 1, parityShards: '2' }, TypeError, 'parityShards'],
    [{ dataShards: 0, parityShards: 1 }, RangeError, 'dataShards'],
    [{ dataShards: 1.5, parityShards: 1 }, RangeError, 'dataShards'],
    [{ dataShards: 1, parityShards: -1 }, RangeError, 'parityShards'],
    [{ dataShards: 1, parityShards: Number.POSITIVE_INFINITY }, RangeError, 'parityShards'],
  ])('the options %o', (options, kind, name) => {
    expect(() => createLeopardCode(options)).toThrow(kind)
    expect(() => createLeopardCode(options)).toThrow(`${name} must be`)
  })

  test.each([1, 101])('shards of an odd length, %i', (length) => {
    const code = codeOf(2, 1)
    const [a, b, c] = seededShards(3, length)
    const error = new RangeError(`the length of the shards must be even, got ${length}; add a byte of padding to each`)
    expect(() => code.encode([a, b])).toThrow(error)
    expect(() => code.reconstruct([null, b, c])).toThrow(error)
    expect(() => code.verify([a, b, c])).toThrow(error)
  })

  test('shards of the wrong number or of unequal length', () => {
    expect(() => codeOf(2, 1).encode(seededShards(3, 64))).toThrow('data must have 2 items, got 3')
    expect(() => codeOf(2, 1).encode([new Uint8Array(64), new Uint8Array(128)])).toThrow('data[1] must have 64 bytes')
  })
})

test.each([1200, 8192 + 2, 8192 + 62])('takes shards of %i bytes, which end in a short block', (length) => {
  const code = codeOf(5, 3)
  const shards = encoded(code, length)
  expect(sha256(...shards.slice(5))).toBe(sha256(...slowParity(shards.slice(0, 5), 3)))
  expectRestored(code, shards, (index) => [0, 3, 6].includes(index))
})
