import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import { createReedSolomon, ezpwd, qr } from '../src/index.ts'
import {
  allCodewords,
  anyCode,
  distinct,
  longestBlock,
  randomSymbols,
  seededBelow,
  slowDecode,
  slowEncoder,
} from './slow.ts'

/** Past the blocks after which a codec changes to its tables. */
const ROUNDS = 12

test('runs on the expected engine', () => {
  expect(createReedSolomon({ parity: 2 }).engine).toBe(expectedEngine)
})

test('encodes as the definition says, before and after it builds its tables', () => {
  fc.assert(
    fc.property(anyCode(70), fc.nat(), (code, seed) => {
      const below = seededBelow(seed)
      const rs = createReedSolomon(code)
      const encode = slowEncoder(code)
      for (let round = 0; round < ROUNDS; round++) {
        const data = randomSymbols(below, 1 + below(Math.min(60, longestBlock(code) - code.parity)), code.symbolBits)
        expect(rs.encode(data).join()).toBe(encode(data).join())
      }
    }),
  )
})

/** Damages a codeword within the bound, often right up to it, and checks that it comes back. */
function expectRepair(rs, below, dataLength) {
  const codeword = rs.encode(randomSymbols(below, dataLength, rs.symbolBits))
  const erased = below(2) * below(rs.parity + 1)
  const most = (rs.parity - erased) >> 1
  const errors = below(2) ? most : below(most + 1)
  const positions = distinct(below, erased + errors, codeword.length)
  const word = codeword.slice()
  for (const [i, at] of positions.entries()) word[at] ^= i < erased && !below(4) ? 0 : 1 + below(2 ** rs.symbolBits - 1)
  const corrected = positions.filter((at) => word[at] !== codeword[at]).sort((a, b) => a - b)
  expect(rs.check(word)).toBe(corrected.length === 0)
  const result = rs.correct(word, { erasures: positions.slice(0, erased) })
  expect(result).toEqual({ ok: true, corrected, spare: rs.parity - 2 * errors - erased })
  expect(word.join()).toBe(codeword.join())
}

test('corrects anything within the bound', () => {
  fc.assert(
    fc.property(anyCode(254), fc.nat(), (code, seed) => {
      const below = seededBelow(seed)
      const rs = createReedSolomon(code)
      const longest = Math.min(300, longestBlock(code) - code.parity)
      for (let round = 0; round < 5; round++) expectRepair(rs, below, below(2) ? longest : 1 + below(longest))
    }),
  )
})

test.each([
  [8, 254, 1],
  [8, 1, 254],
  [16, 4, 65531],
  [16, 256, 100],
  [10, 1022, 1],
])('serves the extreme of %i bits, %i parity and %i data', (symbolBits, parity, dataLength) => {
  const rs = createReedSolomon({ symbolBits, parity })
  const below = seededBelow(parity)
  for (let round = 0; round < 4; round++) expectRepair(rs, below, dataLength)
})

test.each([
  [10, 11, 8, 93],
  [8, 3, 84, 85],
  [8, 15, 4, 17],
  [8, 85, 2, 3],
])(
  'with %i bits, a rootStep of %i and %i parity, a block has at most %i symbols',
  (symbolBits, rootStep, parity, most) => {
    const rs = createReedSolomon({ symbolBits, rootStep, parity })
    const below = seededBelow(rootStep)
    expect(rs.maxBlockLength).toBe(most)
    for (let round = 0; round < ROUNDS; round++) expectRepair(rs, below, most - parity)
    expect(() => rs.encode(randomSymbols(below, most - parity + 1, symbolBits))).toThrow(`${most - parity} `)
    expect(() => rs.check(randomSymbols(below, most + 1, symbolBits))).toThrow(`${most} `)
  },
)

test('corrects as many erasures as there is parity, in any order and with repeats', () => {
  for (const [symbolBits, parity, length] of [
    [8, 32, 255],
    [8, 254, 255],
    [8, 17, 40],
    [16, 20, 65535],
  ]) {
    const rs = createReedSolomon({ symbolBits, parity })
    const below = seededBelow(parity)
    const word = rs.encode(randomSymbols(below, length - parity, symbolBits))
    const erased = [length - 1, 0, ...distinct(below, parity - 2, length - 2).map((at) => at + 1)]
    for (const at of erased) word[at] ^= 1 + below(255)
    const result = rs.correct(word, { erasures: [...erased, ...erased.slice(0, 5)] })
    expect(result).toEqual({ ok: true, corrected: erased.sort((a, b) => a - b), spare: 0 })
  }
})

test('encodes the longest parity there is', () => {
  // With every root but 1, the generator is 1 + x + x² + …, so the code repeats its one symbol.
  const codeword = createReedSolomon({ ...ezpwd(16), parity: 65534 }).encode(Uint16Array.of(0xbeef))
  expect([codeword.length, ...new Set(codeword)]).toEqual([65535, 0xbeef])
})

test('codecs used in turn do not disturb each other, however many tables and fields they bring', () => {
  const below = seededBelow(1)
  const codecs = Array.from({ length: 24 }, (_, i) =>
    createReedSolomon({ symbolBits: 5 + (i % 6), generator: i % 12 < 6 ? 2 : 4, parity: i % 6 > 2 ? 100 + i : 3 + i }),
  )
  for (let round = 0; round < 5; round++) for (const rs of codecs) expectRepair(rs, below, 5)
})

describe('agrees with a search of all codewords', () => {
  test('on every word and every set of erasures of the 2-bit codes', () => {
    for (const [parity, dataLength] of [
      [1, 1],
      [1, 2],
      [2, 1],
    ]) {
      const code = { ...ezpwd(2), parity }
      const rs = createReedSolomon(code)
      const codewords = allCodewords(code, dataLength)
      const places = [...Array(parity + dataLength).keys()]
      for (let n = 0; n < 8 ** places.length; n++) {
        const word = Uint8Array.from(places, (i) => (n >> (3 * i)) & 3)
        const erasures = places.filter((i) => (n >> (3 * i)) & 4)
        expect(rs.decode(word, { erasures })).toEqual(slowDecode(codewords, word, parity, erasures, 3))
      }
    }
  })

  const shapes = [
    ...[1, 2, 3, 4, 5, 6].map((parity) => [3, parity, Math.min(4, 7 - parity)]),
    ...[2, 3, 4, 5, 8, 11, 13, 14].map((parity) => [4, parity, Math.min(3, 15 - parity)]),
  ]
  test.each(shapes)('for %i bits, %i parity and %i data', (symbolBits, parity, dataLength) => {
    const code = { ...ezpwd(symbolBits), parity, firstRoot: parity % 3, rootStep: parity % 2 ? 1 : 4 }
    const rs = createReedSolomon(code)
    const codewords = allCodewords(code, dataLength)
    const below = seededBelow(parity)
    const outcomes = new Set()
    for (let trial = 0; trial < 700; trial++) {
      const word = Uint8Array.from(codewords[below(codewords.length)])
      const hits = distinct(below, below(word.length + 1), word.length)
      for (const at of hits) word[at] = below(2 ** symbolBits)
      const erasures = [...hits.slice(0, below(hits.length + 1)), ...distinct(below, below(2), word.length)]
      const maxErrors = below(4) ? parity : below(3)
      const expected = slowDecode(codewords, word, parity, erasures, maxErrors)
      expect(rs.decode(word, { erasures, maxErrors })).toEqual(expected)
      outcomes.add(expected.ok)
    }
    expect(outcomes.size).toBe(2)
  })
})

describe('avoids the faults of other libraries', () => {
  /** Random words with what `correct` made of each. */
  function correctRandomWords(symbolBits, parity, length, erasures = []) {
    const rs = createReedSolomon({ ...ezpwd(symbolBits), parity })
    const below = seededBelow(length + parity)
    return Array.from({ length: 2000 }, () => {
      const before = randomSymbols(below, length, symbolBits)
      const after = before.slice()
      const result = rs.correct(after, { erasures })
      return { rs, result, after, changed: [...before.keys()].filter((i) => before[i] !== after[i]) }
    })
  }

  test.each([
    [4, 4, 15],
    [8, 4, 255],
  ])('a success is a codeword (%i bits)', (symbolBits, parity, length) => {
    const successes = correctRandomWords(symbolBits, parity, length).filter(({ result }) => result.ok)
    expect(successes.length).toBeGreaterThan(500)
    expect(successes.filter(({ rs, after }) => !rs.check(after))).toEqual([])
  })

  test.each([
    [4, 4, 15, []],
    [4, 5, 15, []],
    [8, 4, 255, [0, 7, 254]],
  ])('no fix passes the bound (%i bits, %i parity)', (symbolBits, parity, length, erasures) => {
    const cost = ({ changed }) => erasures.length + 2 * changed.filter((at) => !erasures.includes(at)).length
    const costs = correctRandomWords(symbolBits, parity, length, erasures).map(cost)
    expect(Math.max(...costs)).toBeLessThanOrEqual(parity)
  })

  test('a failure leaves a shortened block untouched', () => {
    const failures = correctRandomWords(8, 4, 40).filter(({ result }) => !result.ok)
    expect(failures.length).toBeGreaterThan(1900)
    expect(failures.flatMap(({ changed }) => changed)).toEqual([])
  })

  const rs = createReedSolomon({ ...qr, parity: 4 })
  const damaged = () => rs.encode(Uint8Array.of(1, 2, 3)).fill(9, 0, 1)

  test('an erased symbol that was right is not a correction, but uses parity', () => {
    expect(rs.correct(damaged(), { erasures: [0, 1] })).toEqual({ ok: true, corrected: [0], spare: 2 })
  })

  test('a repeated erasure counts once', () => {
    expect(rs.correct(damaged(), { erasures: [0, 0, 0, 0, 0] })).toEqual({ ok: true, corrected: [0], spare: 3 })
  })

  test('only the 16 primitive polynomials of degree 8 are accepted', () => {
    const accepted = []
    for (let polynomial = 256; polynomial < 512; polynomial++) {
      try {
        createReedSolomon({ polynomial, parity: 2 })
        accepted.push(polynomial)
      } catch (error) {
        expect(error).toBeInstanceOf(RangeError)
      }
    }
    expect(accepted).toHaveLength(16)
    expect(accepted).not.toContain(0x11b)
  })

  test('spare high bits are rejected in data and parity alike', () => {
    const small = createReedSolomon({ ...ezpwd(6), parity: 2 })
    expect(() => small.encode(Uint8Array.of(1, 64))).toThrow('data[1] must be an integer from 0 to 63, got 64')
    expect(() => small.check({ data: Uint8Array.of(1), parity: Uint8Array.of(0, 64) })).toThrow(/parity\[1\].*got 64/)
  })
})
