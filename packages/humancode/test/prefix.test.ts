import { describe, expect, it } from 'vitest'
import { fromHex, seededBytes } from '#testing'
import { createHumanCode, randomCode } from '../src/index.ts'
import prefixed from './fixtures/prefixed.json'
import unprefixed from './fixtures/unprefixed.json'
import { slowPrefixedCode, ZBASE32 } from './slow.ts'
import { dataOf, edited, spliced } from './typos.ts'

const gift = createHumanCode({ bits: 80, ecc: 5, prefix: 'GIFT' })
const DATA = dataOf(80, 1)
const CODE = gift.encode(DATA)
const BODY = CODE.slice(5)

it.each([...unprefixed.codes, ...prefixed.codes])('still writes and reads $code', ({ data, code, ...options }) => {
  const codec = createHumanCode(options)
  expect(codec.encode(fromHex(data))).toBe(code)
  expect(codec.decode(code, { strict: true })).toMatchObject({ data: fromHex(data), code })
})

it('writes what the specification says, and reads it back, at every size', () => {
  for (let bits = 1; bits <= 150; bits++) {
    const room = 31 - Math.ceil(bits / 5)
    for (const ecc of [0, 1 + (bits % room), room]) {
      const options = { bits, ecc, prefix: ['A', 'Pro2', 'acme-GIFT'][bits % 3] }
      const [codec, data] = [createHumanCode(options), dataOf(bits, bits)]
      const body = slowPrefixedCode(data, options)
      expect(codec.encode(data, { group: 0 })).toBe(`${options.prefix}-${body}`)
      for (const text of [codec.encode(data), codec.encode(data, { format: 'raw' }), body]) {
        expect(codec.decode(text), text).toMatchObject({ data, edits: [], spare: ecc })
      }
    }
  }
})

it('reads the prefix in any case, with any separator, or not at all', () => {
  const starts = ['gift ', 'Gift', 'GIFT: ', 'GIFT_', 'ＧＩＦＴ–', '']
  for (const text of [...starts.map((start) => start + BODY), gift.encode(DATA, { upperCase: true, group: 7 })]) {
    expect(gift.decode(text, { strict: true })).toEqual({ ok: true, data: DATA, code: CODE, edits: [], spare: 5 })
  }
  expect(createHumanCode({ bits: 80, ecc: 5, prefix: 'g-ift' }).decode(BODY).data).toEqual(DATA)
})

it('reads a code that itself starts with the letters of the prefix', () => {
  const data = Uint8Array.of(0x35, 0x4b, 0x10, 1, 2, 3, 4, 5, 6, 7)
  expect(gift.encode(data)).toMatch(/^GIFT-gift-/)
  for (const text of [gift.encode(data), gift.encode(data).slice(5)]) expect(gift.decode(text).data).toEqual(data)
  const short = createHumanCode({ bits: 80, ecc: 5, prefix: 'G' })
  expect(short.decode(spliced(short.encode(data).slice(2), 6, 1, '?')).data).toEqual(data)
})

it('corrects one typo in the prefix if the rest is right', () => {
  const edits = [{ kind: 'wrong', position: 1, end: 2, typed: '1', meant: 'I' }]
  expect(gift.decode(`G1FT-${BODY}`)).toMatchObject({ code: CODE, edits })
  expect(gift.decode(`G1FT-${BODY}`, { strict: true }).ok).toBe(false)
  expect(gift.decode(`G1FT-?${BODY.slice(1)}`).ok).toBe(false)
})

it.each(['GFIT', 'IGFT', 'GIF', 'IFT', 'GFT', 'GIFFT', 'GIFTS', 'XGIFT', 'GI?T'])('corrects the prefix %s', (start) => {
  for (const text of [`${start}-${BODY}`, `${start}${BODY}`.replaceAll('-', '')]) {
    const result = gift.decode(text)
    expect(result.code).toBe(CODE)
    expect(gift.decode(edited(text, result), { strict: true }).ok).toBe(true)
  }
})

it('tells another prefix from a code that is too long', () => {
  const card = createHumanCode({ bits: 80, ecc: 5, prefix: 'CARD' }).encode(DATA)
  const gilt = createHumanCode({ bits: 80, ecc: 5, prefix: 'GILT' }).encode(DATA)
  for (const text of [`SALE-${BODY}`, `SALE${BODY}`, `GIFTCARD-${BODY}`, `MY-SHOP ${BODY}`, card, gilt]) {
    expect(gift.decode(text), text).toEqual({ ok: false, reason: 'wrong-prefix' })
  }
  expect(gift.decode(`${CODE}-yyyy`)).toEqual({ ok: false, reason: 'too-long' })
  expect(createHumanCode({ bits: 80, ecc: 5 }).decode(card)).toEqual({ ok: false, reason: 'too-long' })
})

it('calls a code too short all the while that it is being typed', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const code = gift.encode(dataOf(80, seed))
    for (let end = 0; end < code.length - 2; end++) {
      expect(gift.decode(code.slice(0, end))).toEqual({ ok: false, reason: 'too-short' })
    }
  }
})

it.each([80, 128])('corrects the same typos as without a prefix, at %i bits', (bits) => {
  const codec = createHumanCode({ bits, ecc: 5, prefix: 'GIFT' })
  for (let seed = 1; seed <= 10; seed++) {
    const code = codec.encode(dataOf(bits, seed), { group: 0 })
    for (let at = 5; at < code.length; at++) {
      const twoWrong = spliced(spliced(code, at, 1, 'y'), 5 + (seed % 20), 1, 'b')
      const fiveUnreadable = spliced(code, Math.min(at, code.length - 5), 5, '?????')
      for (const text of [twoWrong, fiveUnreadable, spliced(code, at, 1), spliced(code, at, 0, ZBASE32[at % 32])]) {
        expect(edited(text, codec.decode(text))).toBe(code)
      }
    }
  }
})

it.each([
  [80, 4],
  [64, 4],
  [77, 2],
  [128, 5],
])("accepts another product's codes as often as random text, at %i bits and ecc %i", (bits, ecc) => {
  const trials = 1500
  const codecs = [undefined, 'GIFT', 'GIFU', 'A', 'B'].map((prefix) => createHumanCode({ bits, ecc, prefix }))
  const { length } = codecs[0]
  const shareRead = (codec, texts) => texts.filter((text) => codec.decode(text).ok).length / texts.length
  const random = Array.from(seededBytes(4 * trials * length, 3), (byte) => ZBASE32[byte % 32])
    .join('')
    .match(new RegExp(`.{${length}}`, 'g'))
  const issued = codecs.map((codec) =>
    Array.from({ length: trials }, (_, i) => codec.encode(dataOf(bits, i + 1), { format: 'raw' }).slice(-length)),
  )
  for (const [i, reader] of codecs.entries()) {
    const chance = shareRead(reader, random)
    const fiveDeviations = 5 * Math.sqrt((chance * (1 - chance)) / trials)
    for (const texts of issued.filter((_, j) => j !== i)) {
      expect(shareRead(reader, texts)).toBeLessThan(chance + fiveDeviations)
    }
  }
})

it.each(['', 'GIFT-', 'GIFT CARD', 'É', 'x'.repeat(33), 5, null])('rejects the prefix %j', (prefix) => {
  expect(() => createHumanCode({ bits: 80, ecc: 5, prefix })).toThrow('prefix must be')
})

describe('randomCode', () => {
  const issue = (codec, options) => Array.from({ length: 300 }, () => randomCode(codec, options))

  it('returns a new code with its data, in the layout that is asked for', () => {
    const { code, data } = randomCode(gift, { group: 7, upperCase: true })
    expect(code).toBe(gift.encode(data, { group: 7, upperCase: true }))
    expect(randomCode(gift).data).not.toEqual(data)
  })

  it('avoids a word in any case, across hyphens, with digits for letters, and from the prefix on', () => {
    const spelled = (options) => issue(gift, options).some(({ code }) => /[a4]-?[s5]|T-[e3]/.test(code))
    expect([spelled({}), spelled({ avoid: new Set(['ÀS\r', 'fte', '']) })]).toEqual([true, false])
  })

  it('ignores a word that lies inside the prefix', () => {
    expect(randomCode(gift, { avoid: ['gift', 'if'] }).code).toMatch(/^GIFT-/)
  })

  it("names a caller's mistake", () => {
    expect(() => randomCode(gift, { avoid: [...ZBASE32] })).toThrow('avoid rules out nearly every code')
    expect(() => randomCode(gift, { avoid: 'word' })).toThrow('avoid must be a list of words')
    expect(() => randomCode(gift, { avoid: [/word/] })).toThrow('each word to avoid must be a string')
    expect(() => randomCode(gift, ['word'])).toThrow('call randomCode(codec, { avoid })')
    expect(() => randomCode({ bits: 80, ecc: 5 })).toThrow('codec.encode must be a function')
  })
})
