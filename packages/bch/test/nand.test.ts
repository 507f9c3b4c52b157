import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes, toHex } from '#testing'
import { createBch, createNandBch } from '../src/index.ts'
import { flipped, xor } from './slow.ts'
import vectors from './vectors/bch.json'

test.each(vectors.nand)('step $step, t = $t', ({ step, m, t, mask, data, stored, flips }) => {
  const nand = createNandBch({ step, t })
  expect(nand).toMatchObject({ m, eccBytes: mask.length / 2, engine: expectedEngine })
  expect(toHex(nand.eccOf(new Uint8Array(step)))).toBe(mask)
  const corrected = [...flips].sort((a, b) => a - b)
  for (const sent of [fromHex(data + stored), new Uint8Array(step + nand.eccBytes).fill(0xff)]) {
    expect(nand.eccOf(sent.subarray(0, step))).toEqual(sent.slice(step))
    const read = flipped(sent, flips)
    const correct = () => nand.correct(read.subarray(0, step), read.subarray(step))
    expect(correct()).toEqual({ ok: true, corrected, counts: [flips.length] })
    expect(read).toEqual(sent)
    expect(correct()).toEqual({ ok: true, corrected: [], counts: [0] })
  }
})

describe('a page of four steps, the last erased', () => {
  const nand = createNandBch()
  const page = seededBytes(2048, 7).fill(0xff, 1536)
  const sent = Uint8Array.of(...page, ...nand.eccOf(page))
  const correct = (read, options) => nand.correct(read.subarray(0, 2048), read.subarray(2048), options)
  const repairable = [5, 4095, 12288, 16383, 16384, 16384 + 3 * 56 + 9]
  const fatal = [8192, 8200, 8300, 9000, 10000, 11000]

  test('has the ecc of each step in turn', () => {
    const eccs = [0, 512, 1024, 1536].map((start) => toHex(nand.eccOf(page.subarray(start, start + 512))))
    const out = new Uint8Array(28)
    expect(nand.eccOf(page, { out })).toBe(out)
    expect(toHex(out)).toBe(eccs.join(''))
  })

  test('is corrected in one call', () => {
    const read = flipped(sent, repairable)
    expect(correct(read)).toEqual({ ok: true, corrected: repairable, counts: [3, 0, 0, 3] })
    expect(read).toEqual(sent)
  })

  test('is left alone if a step is lost, unless a partial repair is asked for', () => {
    const read = flipped(sent, [...repairable, ...fatal])
    const failure = { ok: false, reason: 'too-damaged', counts: [3, 0, null, 3] }
    expect(correct(read)).toEqual({ ...failure, corrected: [] })
    expect(read).toEqual(flipped(sent, [...repairable, ...fatal]))
    expect(correct(read, { partial: true })).toEqual({ ...failure, corrected: repairable })
    expect(read).toEqual(flipped(sent, fatal))
  })
})

test('names a mistaken argument', () => {
  const nand = createNandBch({ step: 512, t: 8 })
  expect(() => createNandBch({ step: 8192 })).toThrow('step must be an integer from 2')
  expect(() => createNandBch({ step: 1020 })).toThrow('step must be at most 1017 for m = 13 and t = 4, got 1020')
  expect(() => nand.eccOf(new Uint8Array(513))).toThrow('data.length must be one or more whole steps of 512 bytes')
  expect(() => nand.correct(new Uint8Array(1024), new Uint8Array(13))).toThrow('ecc must have 26 bytes, got 13')
})

test("rejects overlapping arrays and other libraries' calls", () => {
  const nand = createNandBch()
  const page = new Uint8Array(512)
  const ecc = new Uint8Array(7)
  expect(() => createNandBch({ prim_poly: 0x2027 })).toThrow('use polynomial')
  expect(() => createNandBch([512, 4])).toThrow('call createNandBch({ step, t })')
  expect(() => createNandBch({ mask: 'none' })).toThrow('mask must be true, false or an array of bytes')
  expect(() => createNandBch({ mask: [1, 2] })).toThrow('mask must have 7 items, got 2')
  expect(() => nand.eccOf(page, [...ecc])).toThrow('call eccOf(data, { out })')
  expect(() => nand.eccOf(page, { previous: ecc })).toThrow('previous is not an option here')
  expect(() => nand.eccOf(page, { out: page.subarray(-7) })).toThrow('out overlaps data')
  expect(() => nand.correct(page, page.subarray(-7))).toThrow('ecc overlaps data')
  expect(() => nand.correct(page, ecc, { erasures: [1] })).toThrow('BCH takes no erasures')
  expect(() => nand.correct(page, ecc, { maxErrors: 5 })).toThrow('maxErrors must be an integer from 0 to 4')
})

describe.each([
  [1024, { t: 8, polynomial: 0x4443, swapBits: true }, { m: 14 }],
  [512, { t: 4, m: 14 }, {}],
  [512, { t: 4, polynomial: 0x5803, swapNibbles: true }, {}],
  [512, { t: 4, n: 4148, k: 4096 }, {}],
  [16, { generator: 0x16f63 }, {}],
  [4096, { t: 24 }, { m: 16 }],
])('a step of %i with %o', (step, options, implied) => {
  const bch = createBch({ ...options, ...implied })
  const data = seededBytes(step, 3)
  const ones = new Uint8Array(step).fill(0xff)

  test('has the ECC of that code under each mask, for any number of bits', () => {
    const constant = seededBytes(bch.eccBytes, 4)
    const [linux, none, custom] = [true, false, constant].map((mask) => createNandBch({ step, ...options, mask }))
    for (const bits of [undefined, 8 * step - 3, undefined]) {
      const ecc = bch.eccOf(data, { bits })
      expect(linux.eccOf(data, { bits })).toEqual(xor(ecc, bch.eccOf(ones, { bits })).map((byte) => ~byte))
      expect(none.eccOf(data, { bits })).toEqual(ecc)
      expect(custom.eccOf(data, { bits })).toEqual(xor(ecc, constant))
      for (const nand of [linux, none, custom]) {
        expect(nand.correct(flipped(data, [9]), nand.eccOf(data, { bits }), { bits }).corrected).toEqual([9])
      }
    }
  })

  test.each([true, false])('keeps to maxErrors, with mask %s', (mask) => {
    const nand = createNandBch({ step, ...options, mask })
    for (const [sent, ecc] of [
      [data, nand.eccOf(data)],
      [ones, new Uint8Array(nand.eccBytes).fill(0xff)],
    ]) {
      const read = flipped(sent, [1, 50])
      expect(nand.correct(read, ecc, { maxErrors: 1 })).toMatchObject({ ok: false, counts: [null] })
      expect(nand.correct(read, ecc, { maxErrors: 2 })).toMatchObject({ ok: true, corrected: [1, 50] })
    }
  })
})

describe('without a mask', () => {
  test('a step with at most t zero bits is erased', () => {
    const nand = createNandBch({ mask: false })
    const page = seededBytes(2048, 5).fill(0xff, 512)
    const sent = Uint8Array.of(...page, ...nand.eccOf(page).fill(0xff, 14))
    const corrected = [7, 4100, 8192, 9000, 12000, 16384 + 2 * 56 + 1]
    const read = flipped(sent, corrected)
    const correct = (bytes) => nand.correct(bytes.subarray(0, 2048), bytes.subarray(2048))
    // Step 1 was written with 0xff, so it has an ECC and is not erased.
    expect(correct(read)).toEqual({ ok: true, corrected, counts: [1, 1, 4, 0], erased: [2, 3] })
    expect(read).toEqual(sent)
    expect(correct(flipped(sent, [...corrected, 10000]))).toMatchObject({ counts: [1, 1, null, 0], erased: [3] })
  })

  test('an erased step is not taken for the codeword that lies within t flips of it', () => {
    const erased = (length) => new Uint8Array(length).fill(0xff)
    expect(createBch({ m: 13, t: 2 }).locate({ data: erased(514), ecc: erased(4) }).positions).toEqual([3019, 3983])
    const result = createNandBch({ step: 514, t: 2, mask: false }).correct(erased(514), erased(4))
    expect(result).toEqual({ ok: true, corrected: [], counts: [0], erased: [0] })
  })
})

test.each([
  ['createBch', createBch({ m: 13, t: 4 })],
  ['createNandBch', createNandBch()],
])('eccOf of %s takes out as an argument too, whatever it held', (_, code) => {
  const data = seededBytes(512, 1)
  const out = Buffer.alloc(7, 9)
  expect(code.eccOf(data, out)).toBe(out)
  expect(toHex(out)).toBe(toHex(code.eccOf(data)))
  expect(() => code.eccOf(data, data.subarray(0, 7))).toThrow('out overlaps data')
})
