import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createEzcod } from '../src/ezcod.ts'
import { EZPWD, slowEzcod, spelt } from './slow.ts'
import { edited, overwriting } from './typos.ts'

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
      const result = sized.decode(text)
      const expected = slowEzcod(symbols, parity)
      if (!expected) return void expect(result).toEqual({ ok: false, reason: 'too-damaged' })
      const code = spelt(expected.word, EZPWD).replace(/^../, '$&.')
      expect(result).toMatchObject({ code, confidence: expected.confidence })
      expect(edited(text, result)).toBe(code)
    },
  )
  fc.assert(property, { numRuns: 3000 })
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
