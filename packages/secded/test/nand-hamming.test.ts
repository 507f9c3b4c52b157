import { expect, test } from 'vitest'
import { fromHex, guisesOf, seededBytes, toHex } from '#testing'
import { createNandHamming } from '../src/index.ts'
import vectors from './vectors/nand-hamming.json'

function flipped(bytes, positions) {
  const copy = Uint8Array.from(bytes)
  for (const position of positions) copy[position >> 3] ^= 1 << (position & 7)
  return copy
}

test.each(vectors.cases)("the kernel's results for a step of $step with ECC $ecc.linux", (vector) => {
  const { step, data, ecc } = vector
  const nand = createNandHamming({ step })
  for (const guise of Object.values(guisesOf(fromHex(data)))) expect(toHex(nand.eccOf(guise))).toBe(ecc.linux)
  expect(toHex(createNandHamming({ step, order: 'smart-media' }).eccOf(fromHex(data)))).toBe(ecc.smartMedia)
  for (const { flips, kernelReturns, dataRestored } of vector.damageLinuxOrder) {
    const read = flipped(fromHex(data + ecc.linux), flips)
    const { ok, counts } = nand.correct(read.subarray(0, step), read.subarray(step))
    expect([ok, counts]).toEqual(kernelReturns < 0 ? [false, [null]] : [true, [kernelReturns]])
    expect(toHex(read.subarray(0, step)) === data).toBe(dataRestored)
  }
})

test.each([
  [256, 'linux'],
  [256, 'smart-media'],
  [512, 'linux'],
  [512, 'smart-media'],
])('a step of %i in order %s has every single error corrected, and two in its data detected', (step, order) => {
  const nand = createNandHamming({ step, order })
  const data = seededBytes(step, 1)
  const sent = Uint8Array.of(...data, ...nand.eccOf(data))
  const correct = (read) => nand.correct(read.subarray(0, step), read.subarray(step))
  const wrong = Array.from({ length: 8 * sent.length }, (_, position) => position).filter((position) => {
    const read = flipped(sent, [position])
    if (position < 8 * step && correct(flipped(read, [(7 * position + 1) % (8 * step)])).ok) return true
    return String(correct(read).corrected) !== String(position) || toHex(read) !== toHex(sent)
  })
  expect(wrong).toEqual([])
})

test('a page is left alone if a step is lost, unless a partial repair is asked for', () => {
  const nand = createNandHamming()
  const page = seededBytes(768, 2)
  const ecc = nand.eccOf(page, { out: new Uint8Array(9) })
  const read = flipped(page, [5, 2050, 2051])
  const failure = { ok: false, reason: 'too-damaged', counts: [1, null, 0] }
  expect(nand.correct(read, ecc)).toEqual({ ...failure, corrected: [] })
  expect(nand.correct(read, ecc, { maxErrors: 0 }).counts).toEqual([null, null, 0])
  expect(nand.correct(read, ecc, { partial: true })).toEqual({ ...failure, corrected: [5] })
  expect(read).toEqual(flipped(page, [2050, 2051]))
})

test('names a mistaken argument', () => {
  const nand = createNandHamming()
  const data = new Uint8Array(256)
  expect(() => createNandHamming({ step: 1024 })).toThrow('step must be one of 256, 512')
  expect(() => createNandHamming({ order: 'smartMedia' })).toThrow('order must be one of')
  expect(() => createNandHamming({ sm_order: true })).toThrow("use order: 'smart-media'")
  expect(() => nand.eccOf(data.subarray(1))).toThrow('whole steps of 256 bytes')
  expect(() => nand.eccOf(data, [0, 0, 0])).toThrow('call eccOf(data, { out })')
  expect(() => nand.correct(data, new Uint8Array(4))).toThrow('ecc must have 3 bytes, got 4')
  expect(() => nand.correct(data, data.subarray(-3))).toThrow('ecc overlaps data')
})

test('takes out as an argument or as an option', () => {
  const nand = createNandHamming()
  const data = seededBytes(512, 1)
  for (const wrap of [(out) => out, (out) => ({ out })]) {
    const out = new Uint8Array(6).fill(9)
    expect(nand.eccOf(data, wrap(out))).toBe(out)
    expect(out).toEqual(nand.eccOf(data))
    expect(() => nand.eccOf(data, wrap(data.subarray(0, 6)))).toThrow('out overlaps data')
  }
})
