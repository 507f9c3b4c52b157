import { expect, test } from 'vitest'
import { guisesOf, seededBytes, toHex } from '#testing'
import { checkBytesOf, scrubInPlace } from '../src/index.ts'
import { flipped, slowEncode, toInteger } from './slow.ts'

test('a check byte ends the (72,64) word of its data, a short word being filled with zeros', () => {
  // Data of up to 512 bytes is read from a copy.
  for (const length of [...Array(70).keys(), 511, 512, 513, 520]) {
    const data = seededBytes(length, length + 1)
    const expected = Uint8Array.from({ length: Math.ceil(length / 8) }, (_, i) => {
      const word = new Uint8Array(8)
      word.set(data.subarray(8 * i, 8 * i + 8))
      return Number(slowEncode(64, toInteger(word)) & 255n)
    })
    for (const guise of Object.values(guisesOf(data))) {
      expect(checkBytesOf(guise)).toEqual(expected)
      expect(scrubInPlace(guise, expected)).toEqual({ ok: true, corrected: [], lost: [] })
    }
  }
})

test.each([1, 2, 3, 4, 5, 6, 7, 8])('a last word of %i bytes: every single and double error', (tail) => {
  const data = seededBytes(8 + tail, 3)
  const stored = Uint8Array.of(...data, ...checkBytesOf(data))
  const scrub = (bytes) => scrubInPlace(bytes.subarray(0, -2), bytes.subarray(-2))
  const bits = Array.from({ length: 8 + 8 * tail }, (_, bit) => (bit < 8 ? bit : bit + 8))
  for (const a of bits) {
    const once = flipped(stored, a)
    expect(scrub(once)).toEqual({ ok: true, corrected: [1], lost: [] })
    expect(once).toEqual(stored)
    for (const b of bits.filter((bit) => bit < a)) {
      const twice = flipped(stored, a, b)
      expect(scrub(twice)).toEqual({ ok: false, reason: 'too-damaged', corrected: [], lost: [1] })
      expect(toHex(flipped(twice, a, b))).toBe(toHex(stored))
    }
  }
})

test('a word is called repaired only if it is then a codeword', () => {
  for (let length = 1; length <= 8; length++) {
    let repaired = 0
    for (let check = 0; check < 256; check++) {
      const data = seededBytes(length, 5)
      const checkBytes = Uint8Array.of(check)
      if (!scrubInPlace(data, checkBytes).ok) continue
      repaired++
      expect(checkBytesOf(data)).toEqual(checkBytes)
    }
    expect(repaired).toBe(1 + 8 * (length + 1))
  }
})

test('a lost word does not stop the others being repaired', () => {
  const data = new Uint8Array(32)
  data.set([4], 0)
  data.set([3], 9)
  const checkBytes = Uint8Array.of(0, 0, 0, 128)
  expect(scrubInPlace(data, checkBytes)).toEqual({ ok: false, reason: 'too-damaged', corrected: [0, 3], lost: [1] })
  expect([data[0], data[9], checkBytes[3]]).toEqual([0, 3, 0])
})

test("writes into the caller's buffer", () => {
  const data = seededBytes(20, 1)
  const out = new Uint8Array(3).fill(255)
  expect(checkBytesOf(data, out)).toBe(out)
  expect(out).toEqual(checkBytesOf(data))
})

test('names a mistaken argument', () => {
  expect(() => checkBytesOf('abc')).toThrow('data must be a Uint8Array')
  expect(() => checkBytesOf(new Uint8Array(9), new Uint8Array(1))).toThrow('out must have 2 bytes, got 1')
  expect(() => scrubInPlace(new Uint8Array(9), new Uint8Array(3))).toThrow('checkBytes must have 2 bytes, got 3')
})

test('rejects check bytes that lie within the data', () => {
  const data = new Uint8Array(16)
  expect(() => checkBytesOf(data, data.subarray(14))).toThrow('out overlaps data')
  expect(() => scrubInPlace(data, data.subarray(14))).toThrow('checkBytes overlaps data')
  expect(scrubInPlace(data.subarray(0, 14), data.subarray(14)).ok).toBe(true)
})

test('takes out as an option too', () => {
  const data = seededBytes(20, 1)
  const out = new Uint8Array(3)
  expect(checkBytesOf(data, { out })).toBe(out)
  expect(out).toEqual(checkBytesOf(data, { out: undefined }))
  expect(() => checkBytesOf(data, out.buffer)).toThrow('call checkBytesOf(data, out)')
})
