import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { guisesOf, seededBytes } from '#testing'
import { createHumanCode, randomData } from '../src/index.ts'
import { codewordOf, slowHumanCode, slowLengthTypo, spelt, ZBASE32 } from './slow.ts'
import { dataOf, edited, mistyped, overwriting, seededBelow, spliced } from './typos.ts'

const codec = createHumanCode({ bits: 128, ecc: 5 })
const DATA = Uint8Array.from({ length: 16 }, (_, i) => i)
const CODE = 'yyyo-ryar-ywdy-qnyj-befo-adeq-bhix-4os'
const PLACES = [...CODE].flatMap((character, i) => (character === '-' ? [] : [i]))

const rawOf = (code) => code.replaceAll('-', '')
const withLookAlikes = (code) => code.replace(/[o1uz]/g, (symbol) => '0lv2'['o1uz'.indexOf(symbol)])

describe('encode', () => {
  it('writes what long division gives, and reads it back, at every size', () => {
    for (let bits = 1; bits <= 150; bits++) {
      const data = dataOf(bits, bits)
      const binary = Array.from(data, (byte) => byte.toString(2).padStart(8, '0')).join('')
      const symbols = binary
        .slice(0, bits)
        .match(/.{1,5}/g)
        .map((digits) => Number.parseInt(digits.padEnd(5, '0'), 2))
      for (let ecc = 0; symbols.length + ecc <= 31; ecc++) {
        const sized = createHumanCode({ bits, ecc })
        const raw = spelt(codewordOf(symbols, { size: 32, parity: ecc, firstRoot: 0 }), ZBASE32)
        expect(sized.encode(data, { format: 'raw' })).toBe(raw)
        expect(sized.decode(raw)).toEqual({
          ok: true,
          data,
          code: raw.match(/.{1,4}/g).join('-'),
          edits: [],
          spare: ecc,
        })
      }
    }
  })

  it.each(Object.entries(guisesOf(DATA)))('takes bytes as %s, and leaves them be', (_, data) => {
    expect(codec.encode(data)).toBe(CODE)
    expect([...data]).toEqual([...DATA])
  })

  it('writes groups of any size, in either case, and reads them back', () => {
    expect(codec.encode(DATA, { group: 8, upperCase: true })).toBe('YYYORYAR-YWDYQNYJ-BEFOADEQ-BHIX4OS')
    for (let group = 0; group <= 32; group++) {
      expect(codec.decode(codec.encode(DATA, { group }))).toMatchObject({ code: CODE, edits: [] })
    }
  })

  it("writes and corrects in the codec's style, which a call can override", () => {
    const styled = createHumanCode({ bits: 128, ecc: 5, upperCase: true, group: 5 })
    const code = 'YYYOR-YARYW-DYQNY-JBEFO-ADEQB-HIX4O-S'
    expect([styled.encode(DATA), styled.encode(DATA, { upperCase: false, group: 4 })]).toEqual([code, CODE])
    expect(styled.decode(`b${CODE.slice(1)}`)).toMatchObject({ code, edits: [{ typed: 'b', meant: 'Y' }] })
    expect(createHumanCode({ bits: 128, ecc: 5, format: 'raw' }).decode(CODE).code).toBe(rawOf(CODE))
    expect(() => createHumanCode({ bits: 128, ecc: 5, group: -1 })).toThrow('group must be')
  })

  it('takes what randomData makes, which uses every bit', () => {
    for (const bits of [1, 7, 8, 77, 150]) {
      const sized = createHumanCode({ bits, ecc: 1 })
      const samples = Array.from({ length: 64 }, () => randomData(bits))
      for (const data of samples) expect(sized.decode(sized.encode(data)).data).toEqual(data)
      expect(samples.reduce((seen, data) => seen | data.at(-1), 0)).toBe((255 << (-bits & 7)) & 255)
    }
  })
})

describe('against brute force', () => {
  const shapes = fc.record({ bits: fc.integer({ min: 1, max: 10 }), ecc: fc.integer({ min: 0, max: 7 }) })
  const rawCodeOf = (shape, seed) => createHumanCode(shape).encode(dataOf(shape.bits, seed), { format: 'raw' })
  const readingOf = (result) => (result.ok ? { raw: rawOf(result.code), spare: result.spare } : undefined)

  it('corrects and rejects the same texts of the right length', () => {
    const property = fc.property(shapes, fc.nat(), overwriting(`${ZBASE32}??????!_`, 7), (shape, seed, typo) => {
      const text = typo(rawCodeOf(shape, seed))
      const result = createHumanCode(shape).decode(text)
      expect(readingOf(result)).toEqual(slowHumanCode(text, shape))
      if (result.ok) expect(edited(text, result)).toBe(rawOf(result.code))
    })
    fc.assert(property, { numRuns: 3000 })
  })

  it('reads look-alikes as meant or as erasures, whichever leaves more parity', () => {
    const property = fc.property(shapes, fc.nat(), overwriting('0lv20lv2?ybn', 6), (shape, seed, typo) => {
      const text = typo(rawCodeOf(shape, seed))
      const meant = slowHumanCode(
        text.replace(/[0lv2]/g, (typed) => 'o1uz'['0lv2'.indexOf(typed)]),
        shape,
      )
      const erased = slowHumanCode(text, shape)
      const best = (erased?.spare ?? -1) > (meant?.spare ?? -1) ? erased : meant
      expect(readingOf(createHumanCode(shape).decode(text))).toEqual(best)
    })
    fc.assert(property, { numRuns: 2000 })
  })

  it('corrects and rejects the same texts that are a character short or long', () => {
    const inserted = fc.oneof(fc.constant(''), fc.constantFrom(...ZBASE32, '?'))
    const typos = overwriting(`${ZBASE32}?`, 1)
    const property = fc.property(shapes, fc.nat(), fc.nat(99), inserted, typos, (shape, seed, at, extra, typo) => {
      const raw = typo(rawCodeOf(shape, seed))
      const text = spliced(raw, at % (raw.length + extra.length), extra ? 0 : 1, extra)
      const result = createHumanCode(shape).decode(text)
      const expected = slowLengthTypo(text, shape)
      if (expected) expect([rawOf(result.code), edited(text, result)]).toEqual([expected, expected])
      else expect(result).toEqual({ ok: false, reason: extra ? 'too-long' : 'too-short' })
    })
    fc.assert(property, { numRuns: 1500 })
  })
})

describe('typos', () => {
  it('finds every single wrong character, and tells where', () => {
    for (const position of PLACES) {
      const meant = CODE[position]
      for (const typed of ZBASE32.replace(meant, '')) {
        const { data, edits } = codec.decode(spliced(CODE, position, 1, typed))
        expect([data, edits]).toEqual([DATA, [{ kind: 'wrong', position, end: position + 1, typed, meant }]])
      }
    }
  })

  it('corrects every swap of neighbours', () => {
    const raw = rawOf(CODE)
    for (let at = 0; at < 30; at++) expect(codec.decode(spliced(raw, at, 2, raw[at + 1] + raw[at])).code).toBe(CODE)
  })

  it('counts places in the text as typed', () => {
    expect(codec.decode(` \u200b😀y\uff59Ｏ – ry0r${CODE.slice(9, -1)}B`).edits).toEqual([
      { kind: 'unreadable', position: 2, end: 4, typed: '😀', meant: 'y' },
      { kind: 'wrong', position: 12, end: 13, typed: '0', meant: 'a' },
      { kind: 'wrong', position: 42, end: 43, typed: 'B', meant: 's' },
    ])
  })

  it('reads any number of look-alikes at no cost, beside two wrong characters', () => {
    for (let seed = 1; seed <= 500; seed++) {
      const code = codec.encode(dataOf(128, seed))
      const result = codec.decode(withLookAlikes(code))
      expect(result).toMatchObject({ code, spare: 5 })
      expect(result.edits.map(({ kind }) => kind)).toEqual((code.match(/[o1uz]/g) ?? []).map(() => 'look-alike'))
      expect(codec.decode(`yy${withLookAlikes(code).slice(2)}`).code).toBe(code)
    }
  })

  it('reads five look-alikes of the wrong characters as erasures', () => {
    expect(codec.decode(`0000-0${CODE.slice(6)}`)).toMatchObject({ code: CODE, spare: 0 })
  })

  it('never gives wrong data for one wrong and four unreadable characters', () => {
    const places = fc.shuffledSubarray(PLACES, { minLength: 5, maxLength: 5 })
    const property = fc.property(places, fc.constantFrom(...ZBASE32), ([wrong, ...erased], typed) => {
      const result = codec.decode(
        erased.reduce((text, at) => spliced(text, at, 1, '?'), spliced(CODE, wrong, 1, typed)),
      )
      expect(result).toMatchObject(result.ok ? { code: CODE } : { reason: 'too-damaged' })
    })
    fc.assert(property, { numRuns: 2000 })
  })

  it.each([
    ['dropped', 0.98, (code, at) => spliced(code, at, 1)],
    ['doubled', 0.99, (code, at) => spliced(code, at, 0, code[at])],
    ['inserted', 0.99, (code, at, seed) => spliced(code, at, 0, ZBASE32[seed % 32])],
  ])('recovers a %s character in %d of codes, and none wrongly', (_, share, typo) => {
    for (const bits of [128, 80]) {
      const sized = createHumanCode({ bits, ecc: 5 })
      let recovered = 0
      for (let seed = 1; seed <= 200; seed++) {
        const code = sized.encode(dataOf(bits, seed))
        for (const at of PLACES.slice(0, sized.length)) {
          const text = typo(code, at, seed)
          const result = sized.decode(text)
          if (!result.ok) continue
          expect([result.code, rawOf(edited(text, result)), result.spare]).toEqual([code, rawOf(code), 3])
          recovered++
        }
      }
      expect(recovered / 200 / sized.length).toBeGreaterThan(share)
    }
  })

  it.each([
    [['dropped', 'inserted'], 128, 5, 0.95, 0.005],
    [['dropped', 'dropped'], 128, 5, 0.98, 0],
    [['dropped', 'unreadable'], 80, 5, 0.98, 0],
    [['dropped', 'wrong'], 80, 9, 0.98, 0],
    [['dropped', 'unreadable'], 80, 9, 0.98, 0],
    [['doubled', 'wrong', 'unreadable'], 80, 9, 0.98, 0],
    [['dropped', 'wrong', 'wrong'], 60, 15, 0.98, 0],
  ])('recovers %j at %i bits and ecc %i', (kinds, bits, ecc, share, wrongShare) => {
    const sized = createHumanCode({ bits, ecc })
    const counts = { recovered: 0, wrong: 0 }
    for (let seed = 1; seed <= 1000; seed++) {
      const code = sized.encode(dataOf(bits, seed))
      const text = mistyped(code, kinds, seededBelow(seed))
      const result = sized.decode(text)
      if (!result.ok) continue
      expect(rawOf(edited(text, result))).toBe(rawOf(result.code))
      counts[result.code === code ? 'recovered' : 'wrong']++
    }
    expect(counts.recovered / 1000).toBeGreaterThan(share)
    expect(counts.wrong / 1000).toBeLessThanOrEqual(wrongShare)
  })

  it('keeps parity to check a search, so little random text with a short group passes', () => {
    const sized = createHumanCode({ bits: 80, ecc: 6 })
    const accepted = Array.from({ length: 1000 }, (_, seed) => {
      const below = seededBelow(seed + 1)
      return sized.decode('xxxx-xxx-xxxx-xxxx-xxxx-xx'.replace(/x/g, () => ZBASE32[below(32)]))
    }).filter(({ ok }) => ok)
    expect(accepted.length).toBeLessThan(3)
  })

  it('puts a missing character in its own group, and blames the second of a pair', () => {
    const editOf = (text) => codec.decode(text).edits
    expect(editOf(spliced(CODE, 8, 1))).toEqual([{ kind: 'missing', position: 8, end: 8, typed: '', meant: 'r' }])
    expect(editOf(spliced(CODE, 5, 1))).toEqual([{ kind: 'missing', position: 5, end: 5, typed: '', meant: 'r' }])
    expect(editOf(spliced(CODE, 7, 0, 'a'))).toEqual([{ kind: 'extra', position: 8, end: 9, typed: 'a', meant: '' }])
  })

  it('trusts one short group, but not a short last one', () => {
    // With 31 characters and no fill bits, a code turned round by one place is a code too.
    const full = createHumanCode({ bits: 130, ecc: 5 })
    const code = full.encode(dataOf(130, 1))
    expect(full.decode(code.slice(1)).code).toBe(code)
    expect(full.decode(rawOf(code).slice(1))).toEqual({ ok: false, reason: 'too-short' })
    expect(full.decode(code.slice(0, -1))).toEqual({ ok: false, reason: 'too-short' })
    expect(
      codec.decode(
        spliced(rawOf(CODE), 9, 1)
          .match(/.{1,4}/g)
          .join('-'),
      ).code,
    ).toBe(CODE)
  })

  it('trusts one short or long group of any size', () => {
    const full = createHumanCode({ bits: 130, ecc: 5 })
    for (const group of [3, 5, 6, 10]) {
      const code = full.encode(dataOf(130, 1), { group })
      const missing = { kind: 'missing', position: 0, end: 0, typed: '', meant: code[0] }
      expect(full.decode(code.slice(1))).toMatchObject({ data: dataOf(130, 1), edits: [missing] })
      expect(full.decode(code.at(-1) + code).data).toEqual(dataOf(130, 1))
    }
  })

  it('takes no prefix of a code for another code', () => {
    for (let end = 0; end < CODE.length - 1; end++) {
      expect(codec.decode(CODE.slice(0, end).replaceAll('-', ' '))).toEqual({ ok: false, reason: 'too-short' })
    }
  })
})

describe('maxErrors', () => {
  it.each([
    ['a wrong character', `b${CODE.slice(1)}`, 'too-damaged'],
    ['a set fill bit', spliced(CODE, PLACES[25], 1, '9'), 'too-damaged'],
    ['a look-alike of the wrong character', `0${CODE.slice(1)}`, 'too-damaged'],
    ['a dropped character', spliced(CODE, 7, 1), 'too-short'],
    ['an extra character', spliced(CODE, 7, 0, 'k'), 'too-long'],
  ])('counts %s', (_, text, reason) => {
    expect(codec.decode(text, { maxErrors: 0 })).toEqual({ ok: false, reason })
    expect(codec.decode(text, { maxErrors: 1 }).code).toBe(CODE)
  })

  it('does not count look-alikes or unreadable characters', () => {
    expect(codec.decode(`??${withLookAlikes(CODE).slice(2)}`, { maxErrors: 0 })).toMatchObject({ code: CODE, spare: 3 })
  })

  it('at 0 accepts none of 100,000 random texts of letters and digits', () => {
    const bytes = seededBytes(31 * 100_000, 5)
    const texts = Array.from({ length: 100_000 }, (_, i) =>
      bytes.subarray(31 * i, 31 * i + 31).reduce((text, byte) => text + (byte % 36).toString(36), ''),
    )
    expect(texts.filter((text) => codec.decode(text, { maxErrors: 0 }).ok)).toEqual([])
  })
})

it.each([
  [() => createHumanCode(), TypeError, 'options must be an object'],
  [() => createHumanCode({ bits: 151, ecc: 0 }), RangeError, 'bits must be an integer from 1 to 150, got 151'],
  [() => createHumanCode({ bits: 128, ecc: 6 }), RangeError, 'ecc must be an integer from 0 to 5, got 6'],
  [() => createHumanCode({ bits: 128 }), TypeError, 'ecc must be'],
  [() => codec.encode([...DATA]), TypeError, 'data must be a Uint8Array'],
  [() => codec.encode(DATA.subarray(1)), RangeError, 'data must have 16 bytes, got 15'],
  [() => createHumanCode(128, 5), TypeError, 'call createHumanCode({ bits, ecc })'],
  [() => codec.encode(DATA, 5, 128), TypeError, 'call encode(data, { format })'],
  [() => codec.decode(CODE, 5, 128), TypeError, 'call decode(text, { strict, maxErrors })'],
  [() => codec.decode(CODE, [3, 4]), TypeError, 'call decode(text, { strict, maxErrors })'],
  [() => codec.encode(DATA, { raw: true }), TypeError, 'raw is not an option here; use format'],
  [() => codec.encode(DATA, { group: -1 }), RangeError, 'group must be'],
  [() => codec.encode(DATA, { upperCase: 'yes' }), TypeError, 'upperCase must be a boolean'],
  [() => codec.decode(CODE, { strict: 'false' }), TypeError, 'strict must be a boolean'],
  [() => codec.encode(DATA, 'raw'), TypeError, 'options must be an object'],
  [() => codec.encode(DATA, { format: 'plain' }), RangeError, 'format must be one of "pretty", "raw"'],
  [() => codec.decode(CODE, { maxErrors: -1 }), RangeError, 'maxErrors must be'],
  [() => randomData(0), RangeError, 'bits must be'],
])("names a caller's mistake (%#)", (call, kind, message) => {
  expect(call).toThrow(kind)
  expect(call).toThrow(message)
})
