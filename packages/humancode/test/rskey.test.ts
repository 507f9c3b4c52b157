import fc from 'fast-check'
import { expect, it } from 'vitest'
import { guisesOf, seededBytes } from '#testing'
import { createRsKey } from '../src/rskey.ts'
import { EZPWD, slowRsKey, spelt } from './slow.ts'
import { dataOf, edited, overwriting, spliced } from './typos.ts'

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

it('corrects and rejects what brute force does', () => {
  const typos = overwriting(`${EZPWD}______`, 4)
  const property = fc.property(
    fc.integer({ min: 2, max: 5 }),
    fc.nat(255),
    typos,
    fc.nat(6),
    (parity, byte, typo, cut) => {
      const small = createRsKey({ size: 1, parity })
      const text = typo(small.encode(Uint8Array.of(byte), { group: 0 })).slice(0, 8 - cut)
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
])('rejects %s', (text, reason) => expect(codec.decode(text)).toEqual({ ok: false, reason }))

it.each([2, 3, 4, 5])('takes one short group for a dropped character, at parity %i', (parity) => {
  const sized = createRsKey({ size: 12, parity })
  let recovered = 0
  let trials = 0
  for (let seed = 1; seed <= 60; seed++) {
    const data = dataOf(96, seed)
    const key = sized.encode(data, { group: 4 + (seed % 3) })
    for (let at = 0; at < key.lastIndexOf('-'); at++) {
      if (key[at] === '-') continue
      const text = spliced(key, at, 1)
      const result = sized.decode(text)
      trials++
      if (!result.ok) continue
      expect([result.data, edited(text, result)]).toEqual([data, key])
      recovered++
    }
  }
  expect(recovered / trials).toBeGreaterThan(parity > 2 ? 0.98 : 0.8)
})

it('finds a character that was dropped from the last group, or from a key without groups', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const data = dataOf(96, seed)
    const key = codec.encode(data, { group: seed % 2 ? 5 : 0 })
    // Without groups, a key that lost a leading 0 is exactly another key that lost a final 0.
    for (let at = key.lastIndexOf('-') + 1 || key.search(/[^0]/); at < key.length; at++) {
      expect(codec.decode(spliced(key, at, 1)).data).toEqual(data)
    }
  }
})

it('reports one drop from the last group as one edit', () => {
  expect(createRsKey({ size: 9, parity: 5 }).decode('Q3YXV-5B01P-0DVGG-HTCV').edits).toEqual([
    { kind: 'missing', position: 20, end: 20, typed: '', meant: '1' },
  ])
  for (let seed = 1; seed <= 100; seed++) {
    const key = codec.encode(dataOf(96, seed))
    for (let at = key.lastIndexOf('-') + 1; at < key.length; at++) {
      expect(codec.decode(spliced(key, at, 1))).toMatchObject({ code: key, edits: [{ kind: 'missing' }] })
    }
  }
})

it('writes and corrects in the groups of the codec', () => {
  const styled = createRsKey({ size: 12, parity: 5, group: 10 })
  const { code, data } = styled.decode(KEY)
  expect([code, styled.encode(data)]).toEqual(Array(2).fill('9MGNEBHHCD-MVY0000000-MVRFN'))
})

it('finds a dropped character beside another typo or a missing end, and rejects two', () => {
  expect(codec.decode('9MGNE-BHHD-MVY00-00000-MVRFN')).toMatchObject({ code: KEY, confidence: 60 })
  expect(codec.decode('9MGNE-BHHD-MVY00-00X00-MVRFN')).toMatchObject({ code: KEY, confidence: 20 })
  expect(codec.decode('9MGNE-BHHD-MVY00-00000-MVRF')).toMatchObject({ code: KEY, confidence: 40 })
  expect(codec.decode('9MGNE-BHD-MVY00-00000-MVRFN').ok).toBe(false)
  expect(codec.decode('9MGE-BHHD-MVY00-00000-MVRFN').ok).toBe(false)
  expect(codec.decode('9MGNEBHHCD MVY00 00000 MVR')).toMatchObject({ code: KEY, confidence: 60 })
})

it("names a caller's mistake", () => {
  expect(() => codec.encode(new Uint8Array(1), { sep: 4 })).toThrow('sep is not an option here; use group')
  expect(() => codec.encode(new Uint8Array(1), 4)).toThrow('call encode(data, { group })')
  expect(() => createRsKey(12, 5)).toThrow('call createRsKey({ size, parity })')
  expect(() => createRsKey({ size: 8, parity: 1 })).toThrow('parity must be an integer from 2 to 5, got 1')
  expect(() => codec.encode('text')).toThrow('data must be a Uint8Array')
  expect(() => codec.encode(new Uint8Array(13))).toThrow('data must have from 0 to 12 bytes, got 13')
  expect(() => codec.encode(new Uint8Array(1), { group: -1 })).toThrow('group must be')
})
