import { createField } from '@x/galois'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, guisesOf, seededBytes, toHex } from '#testing'
import { createBch } from '../src/index.ts'
import { codePositions, flipped, pick, slowEcc } from './slow.ts'
import vectors from './vectors/bch.json'

const refusal = { ok: false, reason: 'too-damaged' }

/** A code, and data whose last bits may not count. */
const messages = fc
  .record({ m: fc.integer({ min: 3, max: 16 }), t: fc.nat(29), order: fc.nat(3), size: fc.nat(), seed: fc.nat() })
  .map(({ m, t, order, size, seed }) => {
    const bch = createBch({
      m,
      t: 1 + (t % Math.floor((2 ** m - 3) / m)),
      swapBits: order > 1,
      swapNibbles: order % 2 === 1,
    })
    const bits = size % Math.min(bch.k + 1, 1000)
    return { bch, bits, data: seededBytes(Math.ceil(bits / 8), seed + 1), seed }
  })

describe('encoding', () => {
  test('agrees with long division', () => {
    fc.assert(
      fc.property(messages, ({ bch, data, bits }) => {
        expect(bch.engine).toBe(expectedEngine)
        expect(bch.eccOf(data, { bits })).toEqual(slowEcc(bch, data, bits))
      }),
    )
  })

  test('gives the same in pieces, split at any bit', () => {
    fc.assert(
      fc.property(messages, ({ bch, data, bits, seed }) => {
        const cut = seed % (bits + 1)
        const isSet = (position) => (data[position >> 3] >> (position & 7)) & 1
        const positions = codePositions(bch, data.length, bits).slice(0, bits)
        const ones = positions.filter((_, s) => s < bits - cut && isSet(positions[s + cut]))
        const previous = bch.eccOf(data, { bits: cut })
        const rest = flipped(new Uint8Array(data.length), ones)
        expect(bch.eccOf(rest, { previous, bits: bits - cut, out: previous })).toBe(previous)
        expect(previous).toEqual(bch.eccOf(data, { bits }))
      }),
    )
  })

  test('gives the check bits of the POCSAG synchronisation word', () => {
    const pager = createBch({ n: 31, k: 21, t: 2 })
    const [high, low] = pager.eccOf(fromHex('7cd215d8'), { bits: 21 })
    expect((high << 2) | (low >> 6)).toBe((0x7cd215d8 >> 1) & 0x3ff)
  })
})

describe('decoding', () => {
  test('corrects up to t errors, or up to maxErrors', () => {
    fc.assert(
      fc.property(messages, ({ bch, data, bits, seed }) => {
        const corrected = pick(codePositions(bch, data.length, bits), seed % (bch.t + 1), seed)
        const received = flipped(bch.encode(data, { bits }), corrected)
        const maxErrors = corrected.length
        expect(bch.decode(received, { bits })).toEqual({ ok: true, data, corrected })
        expect(bch.decode(received, { bits, maxErrors }).ok).toBe(true)
        if (maxErrors) expect(bch.decode(received, { bits, maxErrors: maxErrors - 1 })).toEqual(refusal)
      }),
      { numRuns: 200 },
    )
  })

  test('takes the syndromes of a word of any number of bits', () => {
    fc.assert(
      fc.property(messages, ({ bch, data: { length }, bits, seed }) => {
        const field = createField({ bits: bch.m, polynomial: bch.polynomial })
        const byPower = codePositions(bch, length, bits).reverse()
        const positions = pick(byPower, bch.t, seed)
        const syndromes = new Uint16Array(2 * bch.t).map((_, j) =>
          positions.reduce((sum, position) => sum ^ field.exp((j + 1) * byPower.indexOf(position)), 0),
        )
        expect(bch.locate({ length, syndromes, bits })).toEqual({ ok: true, positions })
      }),
      { numRuns: 50 },
    )
  })

  test('refuses syndromes that no binary word has', () => {
    const bch = createBch({ m: 8, t: 2 })
    for (const syndromes of [
      [1, 0, 1, 0],
      [0, 0, 0, 1],
    ]) {
      expect(bch.locate({ length: 8, syndromes })).toEqual({ ok: false, reason: 'bad-syndromes' })
    }
  })

  test.each([
    [15, 64],
    [12, 341],
    [15, 546],
    [15, 600],
    [16, 1],
    [16, 12],
    [16, 512],
  ])('m = %i, t = %i corrects the longest data', (m, t) => {
    const bch = createBch({ m, t })
    const data = seededBytes(bch.maxDataBytes, t)
    const corrected = pick(codePositions(bch, data.length), t, m)
    expect(bch.decode(flipped(bch.encode(data), corrected))).toEqual({ ok: true, data, corrected })
  })
})

describe('textbook names', () => {
  test('BCH(255, 239, 2)', () => {
    const bch = createBch({ n: 255, k: 239, t: 2 })
    expect(bch).toMatchObject({ m: 8, n: 255, k: 239, t: 2, maxDataBytes: 29 })
    expect(toHex(bch.eccOf(fromHex('0123456789abcdef')))).toBe('cbbb')
  })

  test.each([
    [31, 6, 7],
    [31, 1, 15],
    [63, 7, 15],
    [255, 9, 63],
  ])('BCH(%i, %i, %i) works, though m·t exceeds its length', (n, k, t) => {
    const bch = createBch({ n, k, t })
    const data = fromHex('b5c0')
    const corrected = pick(codePositions(bch, 2, k), t, n)
    expect(bch.decode(flipped(bch.encode(data, { bits: k }), corrected), { bits: k })).toEqual({
      ok: true,
      data,
      corrected,
    })
  })

  test.each([
    [255, 240, 2, 239, 'BCH(258, 240, 2), BCH(255, 247, 1)'],
    [255, 239, 3, 231, 'BCH(266, 239, 3), BCH(255, 239, 2)'],
    [82, 60, 3, 61, 'BCH(81, 60, 3), BCH(82, 61, 3)'],
    [82, 61, 4, 54, 'BCH(89, 61, 4), BCH(82, 61, 3)'],
    [31, 12, 4, 11, 'BCH(36, 12, 4), BCH(31, 16, 3)'],
  ])('BCH(%i, %i, %i) is rejected, naming codes that hold its data', (n, k, t, rightK, nearest) => {
    const advice = `for that n and t, k is ${rightK}; the nearest with room for ${k} data bits: ${nearest}`
    expect(() => createBch({ n, k, t })).toThrow(new RangeError(`BCH(${n}, ${k}, ${t}) does not exist; ${advice}`))
    for (const [, ...name] of nearest.matchAll(/(\d+), (\d+), (\d+)/g)) {
      const [n, k, t] = name.map(Number)
      expect(createBch({ n, k, t })).toMatchObject({ n, k, t })
    }
  })
})

describe('faults of the reference', () => {
  test('1: refuses the words for which it gives false locations', () => {
    const words = vectors.cases.flatMap((code) =>
      code.decode.filter(({ refWrong }) => refWrong).map((word) => [code, word]),
    )
    expect(words.length).toBeGreaterThan(0)
    for (const [{ m, t, poly, swapBits, data, ecc }, { flips }] of words) {
      expect(createBch({ m, t, polynomial: poly, swapBits }).decode(flipped(fromHex(data + ecc), flips))).toEqual(
        refusal,
      )
    }
  })

  test.each([
    [7, 5],
    [8, 6],
  ])('1: at m = %i, t = %i a random word is refused or becomes a codeword', (m, t) => {
    const bch = createBch({ m, t })
    let repaired = 0
    for (let seed = 1; seed <= 10_000; seed++) {
      const data = seededBytes(bch.maxDataBytes, seed)
      const ecc = new Uint8Array(bch.eccBytes)
      const { ok, corrected } = bch.correct(data, ecc)
      if (!ok) continue
      repaired++
      expect(corrected.length).toBeLessThanOrEqual(t)
      expect(bch.eccOf(data)).toEqual(ecc)
    }
    expect(repaired).toBeGreaterThan(0)
  })

  test('2: t + 1 flips may reach another codeword, which maxErrors prevents', () => {
    const bch = createBch({ m: 13, t: 4 })
    const positions = codePositions(bch, 512)
    let miscorrected = 0
    for (let seed = 0; seed < 3000; seed++) {
      const received = flipped(new Uint8Array(519), pick(positions, 5, seed))
      expect(bch.decode(received, { maxErrors: 3 }).ok).toBe(false)
      const { ok, data, corrected } = bch.decode(received)
      if (!ok) continue
      miscorrected++
      expect(bch.encode(data)).toEqual(flipped(received, corrected))
    }
    expect(miscorrected).toBeGreaterThan(0)
  })

  test('3: data that is too long is refused by every method', () => {
    const bch = createBch({ m: 13, t: 4 })
    const data = new Uint8Array(1018)
    const ecc = new Uint8Array(7)
    const message = 'data must have from 0 to 1017 bytes, got 1018; cut it into pieces'
    expect(() => bch.eccOf(data)).toThrow(message)
    expect(() => bch.encode(data)).toThrow(message)
    expect(() => bch.correct(data, ecc)).toThrow(message)
    expect(() => bch.locate({ length: 1018, difference: ecc })).toThrow('length must be an integer from 0 to 1017')
    expect(() => bch.decode(new Uint8Array(1025))).toThrow('codeword must have from 7 to 1024 bytes')
    expect(() => bch.eccOf(data, { bits: 8140 })).toThrow('bits must be an integer from 0 to 8139')
  })

  test('4: padding in the previous ecc is ignored', () => {
    const bch = createBch({ m: 13, t: 4 })
    const data = seededBytes(100, 4)
    const previous = bch.eccOf(data.subarray(0, 33))
    previous[6] |= 0x0f
    expect(bch.eccOf(data.subarray(33), { previous })).toEqual(bch.eccOf(data))
  })

  test('5: m = 5, t = 6 leaves no room for a byte, and is refused', () => {
    expect(() => createBch({ m: 5, t: 6 })).toThrow('t must be an integer from 1 to 5, got 6')
  })

  test('6: m = 16 works, as in python-bchlib, and is the limit', () => {
    const bch = createBch({ m: 16, t: 2, polynomial: 0x1100b })
    const data = seededBytes(bch.maxDataBytes, 6)
    expect(bch.eccOf(data)).toEqual(slowEcc(bch, data))
    expect(() => createBch({ m: 17, t: 2 })).toThrow('m must be an integer from 3 to 16, got 17')
  })
})

test('takes every guise of bytes, and returns arrays of its own', () => {
  const bch = createBch({ m: 10, t: 5 })
  const data = seededBytes(61, 1)
  const received = flipped(bch.encode(data), [3, 500])
  for (const guise of Object.values(guisesOf(received))) {
    expect(bch.decode(guise)).toStrictEqual({ ok: true, data, corrected: [3, 500] })
    expect(toHex(guise)).toBe(toHex(received))
    bch.correct(guise.subarray(0, 61), guise.subarray(61))
    expect(bch.encode(guise.subarray(0, 61))).toEqual(Uint8Array.from(guise))
  }
})

test('codes take turns, though their tables do not all fit the kernel', () => {
  const data = seededBytes(99, 2)
  const codes = Array.from({ length: 12 }, (_, i) => createBch({ m: 15 - (i % 3), t: 1 + 16 * i }))
  const eccs = codes.map((bch) => bch.eccOf(data))
  for (const i of [0, 5, 11, 1, 10, 0, 9, 8, 7, 6, 5, 11]) expect(codes[i].eccOf(data)).toEqual(eccs[i])
  expect(eccs[5]).toEqual(slowEcc(codes[5], data))
})

test('names a mistaken argument', () => {
  const bch = createBch({ m: 8, t: 2, polynomial: 0 })
  const data = new Uint8Array(4)
  const ecc = new Uint8Array(2)
  const mistakes = {
    'options must be an object': () => createBch(),
    'm must be an integer from 3 to 16, got undefined': () => createBch({ t: 2 }),
    'm must be 8, got 9': () => createBch({ m: 9, n: 255, k: 239, t: 2 }),
    't must be an integer from 1 to 31, got 32': () => createBch({ m: 8, t: 32 }),
    'k must be an integer': () => createBch({ n: 255, t: 2 }),
    'swapBits must be a boolean': () => createBch({ m: 8, t: 2, swapBits: 1 }),
    'polynomial 0x11b': () => createBch({ m: 8, t: 2, polynomial: 0x11b }),
    'data must be a Uint8Array': () => bch.eccOf('text'),
    'bits must be an integer from 0 to 32, got 33': () => bch.encode(data, { bits: 33 }),
    'previous must have 2 bytes, got 4': () => bch.eccOf(data, { previous: data }),
    'got Array; call eccOf(data, { out })': () => bch.eccOf(data, [...ecc]),
    'out must have 2 bytes, got 4': () => bch.eccOf(data, { out: data }),
    'ecc must have 2 bytes, got 4': () => bch.correct(data, data),
    'maxErrors must be an integer from 0 to 2, got 3': () => bch.correct(data, ecc, { maxErrors: 3 }),
    'codeword must have from 2': () => bch.decode(new Uint8Array(1)),
    'ecc must be a Uint8Array, got undefined': () => bch.locate({ length: 4, calculated: ecc }),
    'length must be an integer from 0 to 29, got undefined': () => bch.locate({ difference: ecc }),
    'syndromes must have 4 items, got 2': () => bch.locate({ length: 4, syndromes: [0, 0] }),
    'syndromes[3] must be an integer from 0 to 255': () => bch.locate({ length: 4, syndromes: [0, 0, 0, 256] }),
  }
  for (const [message, mistake] of Object.entries(mistakes)) expect(mistake).toThrow(message)
})

test("rejects other libraries' calls and option names, and changes nothing", () => {
  const bch = createBch({ m: 8, t: 2 })
  const word = flipped(bch.encode(seededBytes(8, 1)), [3])
  const before = word.slice()
  const [data, ecc] = [word.subarray(0, 8), word.subarray(8)]
  const mistakes = [
    ['call decode(codeword, { maxErrors }) or correct(data, ecc)', () => bch.decode(data, ecc)],
    ['call decode(codeword, { maxErrors })', () => bch.decode(word, [3, 5])],
    ['call decode(codeword, { maxErrors })', () => bch.decode(word, new Set([3]))],
    ['BCH takes no erasures', () => bch.decode(word, { erasures: [3] })],
    ['BCH takes no erasures', () => bch.correct(data, ecc, { erasures: [3] })],
    ['BCH takes no erasures', () => bch.locate({ data, ecc, erasures: [3] })],
    ['call correct(data, ecc) or decode(codeword)', () => bch.correct(word)],
    ['call correct(data, ecc) or decode(codeword)', () => bch.correct(word, { maxErrors: 1 })],
    ['call correct(data, ecc) or decode(codeword)', () => bch.correct({ data, parity: ecc })],
    ['call correct(data, ecc, { maxErrors })', () => bch.correct(data, ecc, [3])],
    ['call encode(data)', () => bch.encode(data, ecc)],
    ['call locate({ data, ecc })', () => bch.locate(data, ecc)],
    ['previous is not an option here', () => bch.encode(data, { previous: ecc })],
    ['calc_ecc is not an option here; use calculated', () => bch.locate({ data, ecc, calc_ecc: ecc })],
    ['syn is not an option here; use syndromes', () => bch.locate({ data, ecc, syn: [0, 0, 0, 0] })],
    ['recv_ecc is not an option here; use ecc', () => bch.locate({ data, recv_ecc: ecc })],
    ['len is not an option here; use length', () => bch.locate({ len: 8, difference: ecc })],
    ['prim_poly is not an option here; use polynomial', () => createBch({ m: 8, t: 2, prim_poly: 0x12b })],
    ['poly is not an option here; use polynomial', () => createBch({ m: 8, t: 2, poly: 0x12b })],
    ['swap_bits is not an option here; use swapBits', () => createBch({ m: 8, t: 2, swap_bits: true })],
  ]
  for (const [message, mistake] of mistakes) {
    expect(mistake).toThrow(message)
    expect(mistake).toThrow(TypeError)
  }
  expect(() => bch.correct(word, ecc)).toThrow('ecc overlaps data')
  expect(() => bch.eccOf(word, { out: ecc })).toThrow('out overlaps data')
  expect(word).toEqual(before)
})

test('allows unknown options, a code as options, and an ECC beyond the bits that count', () => {
  const bch = createBch({ m: 8, t: 2, label: 'mine' })
  expect(JSON.stringify(createBch({ ...bch }))).toBe(JSON.stringify(bch))
  const word = flipped(bch.encode(seededBytes(8, 1), { label: 'mine' }), [3])
  expect(bch.correct(word, word.subarray(8), { bits: 64 })).toEqual({ ok: true, corrected: [3] })
})
