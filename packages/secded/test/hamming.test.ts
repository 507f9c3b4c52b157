import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hamming8, hamming16, hamming32 } from '../src/index.ts'
import { slowEncode } from './slow.ts'

const refusal = { ok: false, reason: 'too-damaged' }

test.each([
  [8, 4, hamming8],
  [16, 11, hamming16],
])('hamming%i encodes every value and decodes every word', (wordBits, dataBits, code) => {
  const expected = new Array(2 ** wordBits).fill(refusal)
  for (let value = 0; value < 2 ** dataBits; value++) {
    const word = Number(slowEncode(dataBits, BigInt(value)))
    expect(code.encode(value)).toBe(word)
    expected[word] = { ok: true, value, corrected: [] }
    for (let bit = 0; bit < wordBits; bit++) expected[word ^ (1 << bit)] = { ok: true, value, corrected: [bit] }
  }
  expect(expected.map((_, word) => code.decode(word))).toEqual(expected)
})

test('hamming32 corrects every single error and refuses every double one', () => {
  fc.assert(
    fc.property(fc.nat(2 ** 26 - 1), (value) => {
      const word = hamming32.encode(value)
      expect(word).toBe(Number(slowEncode(26, BigInt(value))))
      expect(hamming32.decode(word)).toEqual({ ok: true, value, corrected: [] })
      for (let a = 0; a < 32; a++) {
        expect(hamming32.decode((word ^ (1 << a)) >>> 0)).toEqual({ ok: true, value, corrected: [a] })
        const doubles = Array.from({ length: a }, (_, b) => hamming32.decode((word ^ (1 << a) ^ (1 << b)) >>> 0))
        expect(doubles).toEqual(new Array(a).fill(refusal))
      }
    }),
  )
})

test('the top bit never makes a word negative', () => {
  expect(hamming32.encode(2 ** 26 - 1)).toBe(0xffffffff)
})

test('names a number that does not fit', () => {
  expect(() => hamming8.encode(16)).toThrow('value must be an integer from 0 to 15, got 16')
  expect(() => hamming16.decode(65536)).toThrow('word must be an integer from 0 to 65535, got 65536')
  expect(() => hamming32.encode(2 ** 26)).toThrow(RangeError)
  expect(() => hamming32.decode(-1)).toThrow(RangeError)
  expect(() => hamming32.decode('1')).toThrow(TypeError)
})
