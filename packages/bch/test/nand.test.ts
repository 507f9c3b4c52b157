import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes, toHex } from '#testing'
import { createNandBch } from '../src/index.ts'
import { flipped } from './slow.ts'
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
  expect(() => createNandBch({ step: 4096 })).toThrow('step must be an integer from 2')
  expect(() => createNandBch({ step: 1020 })).toThrow('step must be at most 1017 for m = 13 and t = 4, got 1020')
  expect(() => nand.eccOf(new Uint8Array(513))).toThrow('data.length must be one or more whole steps of 512 bytes')
  expect(() => nand.correct(new Uint8Array(1024), new Uint8Array(13))).toThrow('ecc must have 26 bytes, got 13')
})
