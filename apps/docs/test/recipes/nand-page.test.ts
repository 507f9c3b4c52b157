import { expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { readPage, writePage } from '../../src/recipes/nand-page.ts'

const data = seededBytes(2048, 1)

function wear(page, step, flips) {
  for (let i = 0; i < flips; i++) page[512 * step + 37 * i] ^= 1 << (i & 7)
  return page
}

test('a page leaves the start of its spare area erased, and reads back', () => {
  const page = writePage(data)
  expect(page).toHaveLength(2112)
  expect([...page.subarray(2048, 2060)]).toEqual(new Array(12).fill(0xff))
  expect(readPage(page)).toEqual({ ok: true, data, flips: 0, worn: false })
})

test('flips in the data and the ecc are mended, and six in a step mean wear', () => {
  const page = wear(wear(writePage(data), 0, 5), 1, 5)
  page[2111] ^= 1
  expect(readPage(page)).toEqual({ ok: true, data, flips: 11, worn: false })
  expect(readPage(wear(page, 2, 6))).toEqual({ ok: true, data, flips: 6, worn: true })
})

test('an erased page is mended too', () => {
  const { data } = readPage(wear(new Uint8Array(2112).fill(0xff), 3, 8))
  expect(new Set(data)).toEqual(new Set([0xff]))
})

test('nine flips lose their step, and nothing is changed', () => {
  const page = wear(wear(writePage(data), 2, 9), 0, 1)
  const before = page.slice()
  expect(readPage(page)).toEqual({ ok: false, lostSteps: [2] })
  expect(page).toEqual(before)
})

test('other sizes are refused', () => {
  expect(() => writePage(data.subarray(512))).toThrow('A page holds 2048 bytes, got 1536')
  expect(() => readPage(data)).toThrow(RangeError)
})
