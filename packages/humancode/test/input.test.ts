import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createEzcod } from '../src/ezcod.ts'
import { createHumanCode, formatInput } from '../src/index.ts'
import { createLongCode } from '../src/long.ts'
import { createRsKey } from '../src/rskey.ts'
import { dataOf, spliced } from './typos.ts'

const plain = createHumanCode({ bits: 40, ecc: 5 })
const gift = createHumanCode({ bits: 75, ecc: 5, prefix: 'GIFT', upperCase: true, group: 5 })
const ezcod = createEzcod({ parity: 3 })

/** Formats a field whose caret is at `|`, and shows the new caret the same way. */
function formatted(codec, field, inputType) {
  const { text, caret } = formatInput(codec, field.replace('|', ''), { caret: field.indexOf('|'), inputType })
  return spliced(text, caret, 0, '|')
}

describe.each([
  ['a short code', plain, (seed) => dataOf(40, seed)],
  ['a prefixed code', gift, (seed) => dataOf(75, seed)],
  ['a prefix of two words', createHumanCode({ bits: 40, ecc: 5, prefix: 'My-Shop' }), (seed) => dataOf(40, seed)],
  ['a long code', createLongCode({ bytes: 32 }), (seed) => dataOf(256, seed)],
  ['an RSKEY', createRsKey({ size: 12, parity: 5 }), (seed) => dataOf(96, seed)],
  ['an EZCOD', ezcod, (seed) => ({ latitude: seed * 1.7 - 40, longitude: seed * 3.1 - 70 })],
])('%s', (_, codec, sample) => {
  const codes = Array.from({ length: 30 }, (_, i) => codec.encode(sample(i + 1)))

  it('is laid out as it is typed, with or without separators, and is complete only at its last key', () => {
    for (const code of codes) {
      for (const keys of [code.toUpperCase(), code.toLowerCase().replace(/[- ]/g, '')]) {
        let field = { text: '', caret: 0, complete: false }
        for (const key of keys) {
          expect(field.complete).toBe(false)
          field = formatInput(codec, spliced(field.text, field.caret, 0, key), { caret: field.caret + 1 })
          expect(code.startsWith(field.text), field.text).toBe(true)
        }
        expect(field).toEqual({ text: code, caret: code.length, impossible: [], complete: true })
      }
    }
  })

  it('is emptied by Backspace from the end, and by Delete from the start', () => {
    let [backward, forward] = [`${codes[0]}|`, `|${codes[0]}`]
    for (const _ of codes[0]) {
      backward = formatted(codec, backward.replace(/.\|/, '|'), 'deleteContentBackward')
      forward = formatted(codec, forward.replace(/\|./, '|'), 'deleteContentForward')
    }
    expect([backward, forward]).toEqual(['|', '|'])
  })

  it('is tidied when it is pasted', () => {
    for (const code of codes) {
      expect(formatInput(codec, ` “${code.toUpperCase().replace(/[- ]/g, ' – ')}”.\n`).text).toBe(code)
    }
  })

  it('keeps the caret inside any text', () => {
    const unit = fc.constantFrom(...codes[0], ...'-- .!?_"😀\ud800')
    const property = fc.property(fc.string({ unit, maxLength: 40 }), fc.nat(), (typed, at) => {
      const { text, caret, impossible } = formatInput(codec, typed, { caret: at % (typed.length + 1) })
      expect(caret >= 0 && caret <= text.length).toBe(true)
      for (const { position, end } of impossible) expect(text.slice(position, end)).toMatch(/^[^a-z\d -]$/iu)
    })
    fc.assert(property, { numRuns: 1000 })
  })
})

it.each([
  ['a key in the middle', 'yrk|by-gbyf', 'insertText', 'yrk|b-ygby-f'],
  ['a key before a hyphen', 'yrbyk|-gbyf', 'insertText', 'yrby-k|gby-f'],
  ['Backspace in the middle', 'yr|y-gbyf', 'deleteContentBackward', 'yr|yg-byf'],
  ['Backspace over a hyphen', 'yrby|gbyf', 'deleteContentBackward', 'yrby|-gbyf'],
  ['Delete over a hyphen', 'yrby|gbyf', 'deleteContentForward', 'yrby-|gbyf'],
  ['a paste in the middle', 'yrBY GB|yf', 'insertFromPaste', 'yrby-gb|yf'],
  ['look-alikes', '0lv2|', 'insertText', 'o1uz|'],
])('keeps the caret in its place after %s', (_, field, inputType, expected) => {
  expect(formatted(plain, field, inputType)).toBe(expected)
})

it('keeps and marks impossible characters, and keeps what is too long', () => {
  expect(formatInput(plain, 'yr#y😀')).toMatchObject({
    text: 'yr#y-😀',
    impossible: [
      { position: 2, end: 3 },
      { position: 5, end: 7 },
    ],
  })
  expect(formatInput(plain, 'yrbygbyf5jo7akkkk').text).toBe('yrby-gbyf-5jo7-akkkk')
})

it('takes a code without its prefix, even one that starts with the same letters', () => {
  for (const data of [dataOf(75, 1), Uint8Array.of(0x35, 0x4b, 0x10, 1, 2, 3, 4, 5, 6, 0)]) {
    const body = gift.encode(data).slice(5)
    expect(formatInput(gift, body.toLowerCase())).toMatchObject({ text: body, complete: true })
  }
})

it.each(['GFIT', 'GIF', 'IFT', 'G1FT', 'XGIFT'])('sets the prefix %s apart, and is not complete early', (start) => {
  const code = start + gift.encode(dataOf(75, 1)).slice(4)
  let field = { text: '', complete: false }
  for (const key of code) {
    expect(field.complete).toBe(false)
    field = formatInput(gift, field.text + key)
  }
  expect(field).toMatchObject({ text: code, complete: true })
})

it('keeps another prefix apart when it is pasted, so that decode can blame it', () => {
  const code = createHumanCode({ bits: 75, ecc: 5, prefix: 'CARD' }).encode(dataOf(75, 1))
  expect(gift.decode(formatInput(gift, code).text)).toEqual({ ok: false, reason: 'wrong-prefix' })
})

it("names a caller's mistake", () => {
  expect(() => formatInput('yrby', 4)).toThrow('codec must be a codec')
  expect(() => formatInput(plain, null)).toThrow('text must be a string')
  expect(() => formatInput(plain, 'yrby', 4)).toThrow('call formatInput(codec, text, { caret })')
  expect(() => formatInput(plain, 'yrby', { caret: 5 })).toThrow('caret must be an integer from 0 to 4, got 5')
})
