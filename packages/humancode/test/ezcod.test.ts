import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createEzcod } from '../src/ezcod.ts'
import { EZPWD, slowEzcod, spelt } from './slow.ts'
import { edited, overwriting, seededBelow, spliced } from './typos.ts'

const codec = createEzcod({ parity: 3 })
const parities = fc.integer({ min: 1, max: 3 })
const degrees = (limit) =>
  fc.oneof(
    fc.double({ min: -limit, max: limit, noNaN: true }),
    fc.integer({ min: -limit * 1e7, max: limit * 1e7 }).map((units) => units / 1e7),
  )
const places = fc.record({ latitude: degrees(90), longitude: degrees(180) })

it('gives the centre of the cell that holds a place, in every layout', () => {
  const layouts = fc.record({
    precision: fc.integer({ min: 1, max: 12 }),
    chunk: fc.integer({ min: 1, max: 13 }),
    space: fc.constantFrom(' ', '-', ''),
    separator: fc.constantFrom('.', '!', ' ', ''),
  })
  const centreOf = (angle, limit, cells) => {
    const cell = Math.min(cells - 1, Math.floor(((angle + limit) / (2 * limit)) * cells))
    return 2 * limit * ((cell + 0.5) / cells) - limit
  }
  const property = fc.property(parities, places, layouts, (parity, place, layout) => {
    const { precision } = layout
    const rowBits = [2, 4, 7, 9, 12, 14, 17, 19, 22, 24, 27, 29][precision - 1]
    const sized = createEzcod({ parity })
    expect(sized.decode(sized.encode(place, layout), { precision })).toMatchObject({
      latitude: centreOf(place.latitude, 90, 2 ** rowBits),
      longitude: centreOf(place.longitude, 180, 2 ** (5 * precision - rowBits)),
      code: sized.encode(place, { precision }),
      edits: [],
      confidence: 100,
    })
  })
  fc.assert(property, { numRuns: 2000 })
})

it('corrects and rejects what brute force does', () => {
  const property = fc.property(
    parities,
    places,
    overwriting(`${EZPWD}__??/\\`, 3),
    fc.nat(3),
    (parity, place, typo, cut) => {
      const sized = createEzcod({ parity })
      const symbols = typo(sized.encode(place, { precision: 2, separator: '' })).slice(0, 5 - cut)
      const text = `${symbols.slice(0, 2)}.${symbols.slice(2)}`
      const result = sized.decode(text, { precision: 2 })
      const expected = slowEzcod(symbols, parity)
      if (!expected) return void expect(result).toEqual({ ok: false, reason: 'too-damaged' })
      const code = spelt(expected.word, EZPWD).replace(/^../, '$&.')
      expect(result).toMatchObject({ code, confidence: expected.confidence })
      expect(edited(text, result)).toBe(code)
    },
  )
  fc.assert(property, { numRuns: 3000 })
})

function codeOf(sized, seed) {
  const below = seededBelow(seed)
  return sized.encode({ latitude: below(18_000) / 100 - 90, longitude: below(36_000) / 100 - 180 })
}

it('removes a doubled first character, and does not correct it into another place', () => {
  expect(codec.decode('UU7K PFF JYW.9T2')).toMatchObject({
    code: 'U7K PFF JYW.9T2',
    edits: [{ kind: 'extra', position: 1, end: 2, typed: 'U', meant: '' }],
    confidence: 34,
  })
  for (let seed = 1; seed <= 1000; seed++) {
    const code = codeOf(codec, seed)
    expect(codec.decode(code[0] + code).code).toBe(code)
  }
  for (const limits of [{ strict: true }, { maxErrors: 0 }])
    expect(codec.decode('UU7K PFF JYW.9T2', limits).ok).toBe(false)
})

it.each([2, 3])('hardly ever reads another place for any doubled character, at parity %i', (parity) => {
  const sized = createEzcod({ parity })
  let wrong = 0
  for (let seed = 1; seed <= 200; seed++) {
    const code = codeOf(sized, seed)
    for (const { 0: symbol, index } of code.matchAll(/\w/g)) {
      const result = sized.decode(spliced(code, index, 0, symbol))
      if (result.ok && result.code !== code) wrong++
    }
  }
  expect(wrong / 200 / (9 + parity)).toBeLessThan(0.01)
})

it('rejects a text that is two different codes with one character removed', () => {
  const [sized, text] = [createEzcod({ parity: 2 }), 'NNPTCKBX9K.6F']
  const codes = [...text].map((_, at) => sized.decode(spliced(text, at, 1), { strict: true, precision: 9 }).code)
  expect(new Set(codes.filter(Boolean)).size).toBe(2)
  expect(sized.decode(text)).toEqual({ ok: false, reason: 'too-damaged' })
})

it('still corrects a leading 0 that was mistyped', () => {
  for (const text of ['75Y T1X EGB.83U', '55Y T1X EGB.83U', '75YT1XEGB.83U']) {
    expect(codec.decode(text).code).toBe('05Y T1X EGB.83U')
  }
})

it('writes and corrects in the style of the codec', () => {
  const styled = createEzcod({ parity: 3, precision: 12, chunk: 4, space: '-', separator: '!' })
  expect(styled.encode({ latitude: 27.175036985, longitude: 78.042124565 })).toBe('MMFB-BFGC-1A16!1VD')
  expect(styled.decode('mmfbbfgc1a161vd').code).toBe('MMFB-BFGC-1A16!1VD')
})

it('believes the separator before the precision that it is told', () => {
  expect(codec.decode('MMF BBF GC1.2U2', { precision: 4 })).toMatchObject({ precision: 9, confidence: 100 })
})

it.each([
  ['.', { reason: 'too-short' }],
  ['MMF BBF GC1 A16 0.1VD', { reason: 'too-long' }],
  [`MMF BBF GC1.${'0'.repeat(23)}`, { reason: 'too-long' }],
  ['MMF BBF GC1..U2', { reason: 'bad-character', position: 12, end: 13 }],
  ['MMF 😀BF GC1.2U2', { reason: 'bad-character', position: 4, end: 6 }],
  ['R3U 06B MJ_.J', { reason: 'too-damaged' }],
])('rejects %s', (text, refusal) => expect(codec.decode(text)).toEqual({ ok: false, ...refusal }))

it("names a caller's mistake", () => {
  const place = { latitude: 0, longitude: 0 }
  expect(() => createEzcod({ parity: 4 })).toThrow('parity must be an integer from 1 to 3, got 4')
  expect(() => codec.encode(1, 2)).toThrow('call encode({ latitude, longitude }, { precision })')
  expect(() => codec.encode({ lat: 1, lon: 2 })).toThrow('place must be an object with a latitude and a longitude')
  expect(() => codec.encode(place, 12)).toThrow('call encode(place, { precision })')
  expect(() => codec.encode({ ...place, latitude: Number.NaN })).toThrow(
    'latitude must be a number from -90 to 90, got NaN',
  )
  expect(() => codec.encode({ ...place, longitude: '1' })).toThrow(TypeError)
  for (const options of [{ precision: 0 }, { chunk: 0 }, { space: '_' }, { separator: ',' }]) {
    expect(() => codec.encode(place, options)).toThrow(`${Object.keys(options)} must be`)
  }
})
