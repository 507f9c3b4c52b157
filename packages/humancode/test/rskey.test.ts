import fc from 'fast-check'
import { expect, it } from 'vitest'
import { guisesOf, seededBytes } from '#testing'
import { createRsKey } from '../src/rskey.ts'
import { edited, overwriting } from './slips.ts'
import { EZPWD, slowRsKey, spelt } from './slow.ts'

const codec = createRsKey({ size: 12, parity: 5 })
const KEY = '9MGNE-BHHCD-MVY00-00000-MVRFN'

it('reads back its keys at every size, parity and grouping', () => {
  for (const [parity, most] of [
    [2, 18],
    [3, 17],
    [4, 16],
    [5, 16],
  ]) {
    for (let size = 1; size <= most; size++) {
      const sized = createRsKey({ size, parity })
      const data = seededBytes(size, size)
      const expected = { ok: true, data, code: sized.encode(data), edits: [], confidence: 100 }
      for (let group = 0; group <= 32; group++) expect(sized.decode(sized.encode(data, { group }))).toEqual(expected)
    }
    expect(() => createRsKey({ size: most + 1, parity })).toThrow(`size must be an integer from 1 to ${most}`)
  }
})

it.each(Object.entries(guisesOf(new TextEncoder().encode('Mag.1ckπ'))))('takes bytes as %s', (_, data) => {
  expect(codec.encode(data)).toBe(KEY)
})

it('mends and refuses what brute force does', () => {
  const slips = overwriting(`${EZPWD}______`, 4)
  const property = fc.property(
    fc.integer({ min: 2, max: 5 }),
    fc.nat(255),
    slips,
    fc.nat(6),
    (parity, byte, slip, cut) => {
      const small = createRsKey({ size: 1, parity })
      const text = slip(small.encode(Uint8Array.of(byte), { group: 0 })).slice(0, 8 - cut)
      const result = small.decode(text)
      const expected = slowRsKey(text, parity)
      expect(result.ok).toBe(Boolean(expected))
      if (!expected) return
      const { word, confidence } = expected
      expect(result).toMatchObject({ data: Uint8Array.of((word[0] << 3) | (word[1] >> 2)), confidence })
      expect([edited(text, result), result.code.replace('-', '')]).toEqual([spelt(word, EZPWD), spelt(word, EZPWD)])
    },
  )
  fc.assert(property, { numRuns: 3000 })
})

it('tells each kind of edit, and where', () => {
  expect(codec.decode('9_GNE – BHHXD MVYo0 00000 MVRF\n')).toMatchObject({
    code: KEY,
    confidence: 20,
    edits: [
      { kind: 'unreadable', position: 1, end: 2, typed: '_', meant: 'M' },
      { kind: 'wrong', position: 11, end: 12, typed: 'X', meant: 'C' },
      { kind: 'look-alike', position: 17, end: 18, typed: 'o', meant: '0' },
      { kind: 'missing', position: 30, end: 30, typed: '', meant: 'N' },
    ],
  })
})

it.each([
  ['_'.repeat(20), 'too-damaged'],
  ['9MGNE-BHHCD-MVY00-00000-MX', 'too-damaged'],
  ['9MGNE-BHHCD-MVY00-0000', 'too-short'],
  [`${KEY}N`, 'too-long'],
])('refuses %s', (text, reason) => expect(codec.decode(text)).toEqual({ ok: false, reason }))

it("names a caller's mistake", () => {
  expect(() => createRsKey({ size: 8, parity: 1 })).toThrow('parity must be an integer from 2 to 5, got 1')
  expect(() => codec.encode('text')).toThrow('data must be a Uint8Array')
  expect(() => codec.encode(new Uint8Array(13))).toThrow('data.length must be an integer from 0 to 12, got 13')
  expect(() => codec.encode(new Uint8Array(1), { group: -1 })).toThrow('group must be')
})
