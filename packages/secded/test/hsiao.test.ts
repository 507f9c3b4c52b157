import { expect, test } from 'vitest'
import { createHsiao } from '../src/index.ts'
import vectors from './vectors/hsiao-opentitan.json'

const failure = { ok: false, reason: 'too-damaged' }
const range = (length) => Array.from({ length }, (_, i) => i)

test.each(vectors.codes)("OpenTitan's ($n, $k) code, plain and inverted", ({ n, k, masks, invertedXor, cases }) => {
  for (const [invert, key] of [
    [undefined, 'check'],
    [invertedXor, 'checkInverted'],
  ]) {
    const code = createHsiao({ dataBits: k, masks: masks.map(k > 53 ? BigInt : Number), invert })
    expect(code).toMatchObject({ n, k, t: 1 })
    for (const vector of cases) {
      const value = BigInt(vector.value)
      const word = value | (BigInt(vector[key]) << BigInt(k))
      expect(code.encode(value)).toBe(word)
      expect(code.decode(word)).toEqual({ ok: true, value, corrected: [] })
      if (value < 2 ** 53) expect(code.encode(Number(value))).toBe(n > 53 ? word : Number(word))
      for (const bit of range(n)) {
        const once = word ^ (1n << BigInt(bit))
        expect(code.decode(once)).toEqual({ ok: true, value, corrected: [bit] })
        expect(code.decode(once, { maxErrors: 0 })).toEqual(failure)
        if (n <= 53) expect(code.decode(Number(once)).value).toBe(Number(value))
        expect(range(bit).filter((other) => code.decode(once ^ (1n << BigInt(other))).ok)).toEqual([])
      }
    }
  }
})

test('accepts exactly the masks whose code has distance 4: all for 3 data bits and 4 checks, and 2 and 5', () => {
  const weightOf = (bits) => bits.toString(2).replaceAll('0', '').length
  for (const [dataBits, count] of [
    [3, 4],
    [2, 5],
  ]) {
    const disagreements = range(2 ** (dataBits * count)).filter((all) => {
      const masks = range(count).map((j) => (all >> (j * dataBits)) % 2 ** dataBits)
      const weights = range(2 ** dataBits).map((value) =>
        masks.reduce((sum, mask) => sum + (weightOf(value & mask) % 2), weightOf(value)),
      )
      const isSecded = Math.min(...weights.slice(1)) >= 4
      try {
        createHsiao({ dataBits, masks })
        return !isSecded
      } catch (error) {
        return isSecded || !error.message.startsWith('masks do not make a SECDED code')
      }
    })
    expect(disagreements).toEqual([])
  }
})

test('names a mistaken argument', () => {
  const masks = [0b0111, 0b1011, 0b1101, 0b1110]
  const code = createHsiao({ dataBits: 4, masks })
  expect(() => createHsiao({ dataBits: 5, masks })).toThrow('no mask covers data bit 4')
  expect(() => createHsiao({ dataBits: 3, masks })).toThrow('masks[1] must be an unsigned integer of at most 3 bits')
  expect(() => createHsiao({ dataBits: 4, masks: masks.slice(1) })).toThrow(/errors in .* look like one in/)
  expect(() => createHsiao({ dataBits: 64, masks: [2 ** 63] })).toThrow('pass a bigint')
  expect(() => createHsiao({ dataBits: 4, masks, invert: 16 })).toThrow('invert must be')
  expect(() => createHsiao({ dataBits: 4, masks, invert: true })).toThrow(TypeError)
  expect(() => code.encode(16)).toThrow(RangeError)
  expect(() => code.decode(256)).toThrow(RangeError)
  expect(() => code.decode(1, 7)).toThrow('with the check bits above the value')
})
