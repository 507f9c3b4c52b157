import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes, toHex } from '#testing'
import { eccBitsByStrength } from '../src/cosets.ts'
import {
  correctPackedInPlace,
  cospasSarsat,
  createBch,
  createWordBch,
  dvbS2,
  encodePackedInPlace,
  p25,
  pocsag,
  qrFormat,
} from '../src/index.ts'
import { flipped, fromDigits, pick, positionOf, range, slowEcc, slowGenerator, toDigits } from './slow.ts'
import radio from './vectors/bch-radio-words.json'
import dvb from './vectors/dvb-s2-bch.json'
import trustmark from './vectors/trustmark.json'

const refusal = { ok: false, reason: 'too-damaged' }
const withFlips = (word, bits) => bits.reduce((sum, bit) => sum ^ (1n << BigInt(bit)), word)

describe('shortened codes', () => {
  test.each([
    [{ n: 82, k: 61, t: 3 }, 7, 0x83],
    [{ n: 82, k: 61, t: 3, polynomial: 0x89 }, 7, 0x89],
    [{ n: 80, k: 64, t: 2 }, 8, 0x11d],
    [{ n: 3240, k: 3072, t: 12 }, 14, 0x402b],
    [{ n: 16200, k: 16008, t: 12 }, 16, 0x1002d],
    [{ n: 15, k: 5, t: 3 }, 4, 0x13],
  ])('%o takes its field from n − k', (options, m, polynomial) => {
    const { n, k, t } = options
    const bch = createBch(options)
    expect(bch).toMatchObject({ n, k, m, polynomial, parent: { n: 2 ** m - 1, k: 2 ** m - 1 - n + k, t } })
    expect(() => bch.eccOf(new Uint8Array(bch.maxDataBytes + 1))).toThrow(RangeError)
    expect(() => bch.eccOf(new Uint8Array(bch.maxDataBytes + 1), { bits: k + 1 })).toThrow(RangeError)
  })

  test('no two fields give one t the same n − k', () => {
    for (let m = 3; m < 16; m++) {
      const larger = eccBitsByStrength(m + 1, 2 ** m)
      expect(eccBitsByStrength(m, 2 ** m).every((bits, i) => bits < larger[i])).toBe(true)
    }
  })

  test('m follows from polynomial', () => {
    expect(createBch({ t: 4, polynomial: 0x5803 })).toMatchObject({ m: 14, n: 16383 })
  })
})

describe('generators', () => {
  test.each([
    [{ generator: 0x537 }, qrFormat],
    [{ generator: 0x769n }, pocsag],
    [{ generator: 0o6331141367235453 }, p25],
    [{ generator: 0b1001101101100111100011, n: 82 }, cospasSarsat.bch1],
    [{ generator: 0b1010100111001, k: 26, t: 2 }, cospasSarsat.bch2],
    [
      { generator: 0x4377, n: 67, k: 53, t: 2, m: 7, polynomial: 0x89 },
      { n: 67, k: 53, t: 2, polynomial: 0x89 },
    ],
    [
      { generator: 0x16f63, n: 80 },
      { n: 80, k: 64, t: 2, polynomial: 0x11d },
    ],
  ])('%o names its code', (options, code) => {
    expect(createBch(options)).toMatchObject(code)
  })

  test.each([
    { m: 3, t: 1, polynomial: 0xd },
    { m: 14, t: 24, polynomial: 0x5803 },
    { m: 16, t: 12, polynomial: 0x1100b },
  ])('the generator of %o leads back to it', (code) => {
    expect(createBch({ generator: BigInt(`0b${slowGenerator(code).join('')}`) })).toMatchObject(code)
  })

  test.each([
    { n: 15, k: 5, t: 3, polynomial: 0x537 },
    { n: 67, k: 53, t: 2, polynomial: 0x4377 },
    { m: 5, t: 2, polynomial: 0x769 },
    { t: 2, polynomial: 0x769 },
    { t: 11, polynomial: 0o6331141367235453 },
    { t: 2, polynomial: 0x769n },
    { ...p25, polynomial: 0o6331141367235453n },
  ])('%o is told that its polynomial belongs in generator', (options) => {
    expect(() => createBch(options)).toThrow("the code's generator polynomial, pass it as generator")
  })

  test('one that is no BCH code, or disagrees with the other options, is rejected', () => {
    const golay = { generator: 0xc75 }
    const others = [
      { t: 2 },
      { polynomial: 0x19 },
      { n: 16 },
      { n: 15, k: 4 },
      { generator: 0x137 },
      { generator: -0x537n },
    ]
    for (const options of [golay, ...others]) {
      expect(() => createBch({ generator: 0x537, ...options })).toThrow('is not that of a BCH code')
    }
    expect(() => createBch({ generator: 0x537, m: 5 })).toThrow('m must be 4, got 5')
    expect(() => createBch({ generator: 2 ** 60 })).toThrow('unless it is a bigint')
  })
})

describe('words', () => {
  test.each(radio.cases)('$name $word', ({ name, n, k, t, polynomial, word }) => {
    expect(name === 'pocsag' ? pocsag : p25).toEqual({ n, k, t, polynomial })
    const code = createWordBch({ n, k, t, polynomial })
    expect(code.engine).toBe(expectedEngine)
    const [sent, value] = [BigInt(`0b${word}`), BigInt(`0b${word.slice(0, k)}`)]
    expect(code.encode(value)).toBe(sent)
    expect(code.encode(Number(value))).toBe(n <= 53 ? Number(sent) : sent)
    const corrected = pick(range(n), t, 1)
    expect(code.decode(withFlips(sent, corrected))).toEqual({ ok: true, value, corrected })
    expect(code.decode(withFlips(sent, corrected), { maxErrors: t - 1 })).toEqual(refusal)
  })

  test("QR's format word for level M and mask 5", () => {
    expect(createWordBch(qrFormat).encode(0b00101) ^ 0x5412).toBe(0b100000011001110)
  })

  test.each([...Object.values(cospasSarsat), dvbS2.short['1/4']])(
    'BCH($n, $k, $t) agrees with long division',
    (preset) => {
      const { n, k, t } = preset
      const [code, bch] = [createWordBch(preset), createBch(preset)]
      const data = seededBytes(Math.ceil(k / 8), n)
      const digits = toDigits(bch, data).slice(0, k)
      const value = BigInt(`0b${digits}`)
      const word = BigInt(`0b${digits}${toDigits(bch, slowEcc(bch, data, k)).slice(0, n - k)}`)
      expect(code.encode(value)).toBe(word)
      const corrected = [0, ...pick(range(n - 2, 1), t - 2, 2), n - 1]
      expect(code.decode(withFlips(word, corrected))).toEqual({ ok: true, value, corrected })
    },
  )

  test('a number of more than 32 bits stays a number', () => {
    const code = createWordBch(cospasSarsat.bch2)
    const [word] = [2 ** 26 - 1].map(code.encode)
    expect(code.decode(word - 2 ** 37)).toEqual({ ok: true, value: 2 ** 26 - 1, corrected: [37] })
  })

  test('names a mistaken argument', () => {
    const code = createWordBch(pocsag)
    expect(() => code.encode(2 ** 21)).toThrow('value must be an unsigned integer of at most 21 bits, got 2097152')
    expect(() => code.encode(1.5)).toThrow(RangeError)
    expect(() => code.encode(-1n)).toThrow(RangeError)
    expect(() => code.decode(1 << 31)).toThrow('>>> 0')
    expect(() => code.decode('1')).toThrow('word must be a number or a bigint')
    expect(() => code.decode(1, [3])).toThrow('call decode(word, { maxErrors })')
    expect(() => createWordBch(p25).decode(2 ** 60)).toThrow('pass a bigint')
    expect(() => createWordBch({ ...pocsag, swapBits: true })).toThrow('a word has no bytes')
  })
})

describe('DVB-S2', () => {
  test.each(dvb.cases)('$frame', ({ frame, m, t, polynomial, n, k, dataStart, ecc, damage }) => {
    const [size, rate] = frame.split(' ')
    const bch = createBch(dvbS2[size][rate])
    expect(bch).toMatchObject({ m, t, polynomial, n, k, engine: expectedEngine })
    let x = 1
    const data = new Uint8Array(k / 8).map(() => {
      x = (Math.imul(x, 1103515245) + 12345) & 0x7fffffff
      return x >> 16
    })
    expect(toHex(data.subarray(0, 8))).toBe(dataStart)
    expect(toHex(bch.eccOf(data))).toBe(ecc)
    for (const { flips, dataRestored } of damage) {
      const result = bch.decode(flipped(fromHex(toHex(data) + ecc), flips))
      expect(result).toEqual(dataRestored ? { ok: true, data, corrected: flips } : refusal)
    }
  })

  test('every preset is a code in the field of its frame', () => {
    expect(Object.values(dvbS2.short).map((preset) => createBch(preset).m)).toEqual(new Array(10).fill(14))
    expect(Object.values(dvbS2.normal).map((preset) => createBch(preset).m)).toEqual(new Array(11).fill(16))
  })
})

test.each(trustmark.cases)('TrustMark, t = $t', ({ t, dataBits, payload }) => {
  const bch = createBch({ t, polynomial: trustmark.polynomial })
  const ecc = bch.eccOf(fromDigits(bch, payload.slice(0, dataBits)))
  expect(toDigits(bch, ecc).slice(0, bch.eccBits)).toBe(payload.slice(dataBits, dataBits + bch.eccBits))
})

describe('packed frames', () => {
  test('are encoded and corrected at any bit, in any order, without touching their neighbours', () => {
    const cases = fc.record({
      order: fc.nat(3),
      t: fc.integer({ min: 1, max: 10 }),
      bitOffset: fc.nat(40),
      bits: fc.nat(60),
      after: fc.nat(1),
      seed: fc.nat(),
    })
    fc.assert(
      fc.property(cases, ({ order, t, bitOffset, bits, after, seed }) => {
        const bch = createBch({ m: 7, t, swapBits: order > 1, swapNibbles: order % 2 === 1 })
        const end = bitOffset + bits + bch.eccBits
        const bytes = seededBytes(Math.ceil(end / 8) + after, seed + 1)
        const digits = toDigits(bch, bytes)
        const ecc = slowEcc(bch, fromDigits(bch, digits.slice(bitOffset)), bits)
        encodePackedInPlace(bch, bytes, { bitOffset, bits })
        expect(toDigits(bch, bytes)).toBe(
          digits.slice(0, bitOffset + bits) + toDigits(bch, ecc).slice(0, bch.eccBits) + digits.slice(end),
        )

        const corrected = pick(
          range(end - bitOffset, bitOffset).map((s) => positionOf(bch, s)),
          t,
          seed,
        )
        const read = flipped(bytes, corrected)
        expect(correctPackedInPlace(bch, read, { bitOffset, bits, maxErrors: t - 1 })).toEqual(refusal)
        expect(correctPackedInPlace(bch, read, { bitOffset, bits })).toEqual({ ok: true, corrected })
        expect(read).toEqual(bytes)
      }),
      { numRuns: 300 },
    )
  })

  test('names a mistaken argument', () => {
    const bch = createBch(pocsag)
    const bytes = new Uint8Array(4)
    expect(() => encodePackedInPlace(bch, bytes, { bitOffset: 2 })).toThrow('bytes must have at least 5 bytes, got 4')
    expect(() => encodePackedInPlace(bch, bytes, { bits: 22 })).toThrow('bits must be an integer from 0 to 21')
    expect(() => correctPackedInPlace(bch, bytes, { bitOffset: -1 })).toThrow('bitOffset must be')
    expect(() => correctPackedInPlace(bch, bytes, 0, 21)).toThrow('{ bitOffset, bits }')
    expect(() => correctPackedInPlace(pocsag, bytes)).toThrow('bch must be a code made by createBch')
  })
})
