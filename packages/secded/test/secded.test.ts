import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromHex, guisesOf, seededBytes, toHex } from '#testing'
import { createSecded } from '../src/index.ts'
import { flipped, slowEncode, toBuffer, toInteger } from './slow.ts'
import vectors from './vectors/secded.json'

const same = (a, b) => a.every((byte, i) => byte === b[i])

/** An encoder's input and output for a value that depends on the size alone. */
function sample(code) {
  const value = BigInt.asUintN(code.dataBits, toInteger(seededBytes(code.byteLength, code.dataBits)))
  const input = toBuffer(value << BigInt(code.codeBits), code.byteLength)
  const word = input.slice()
  code.encodeInPlace(word)
  return { value, input, word }
}

/** What a decoder does with a damaged word, in the vectors' terms. */
function outcome(code, word, input, a, b) {
  const buffer = word.slice()
  buffer[buffer.length - 1 - (a >> 3)] ^= 1 << (a & 7)
  buffer[buffer.length - 1 - (b >> 3)] ^= 1 << (b & 7)
  if (code.decodeInPlace(buffer).ok) return same(buffer, input) ? 'right' : 'wrong'
  buffer[buffer.length - 1 - (a >> 3)] ^= 1 << (a & 7)
  buffer[buffer.length - 1 - (b >> 3)] ^= 1 << (b & 7)
  return same(buffer, word) ? 'refused' : 'refused but changed'
}

function census(code) {
  const { input, word } = sample(code)
  const counts = { size: code.dataBits, pairs: 0, right: 0, refused: 0, wrong: 0 }
  for (let a = 0; a < code.dataBits + code.codeBits; a++) {
    for (let b = 0; b < a; b++, counts.pairs++) counts[outcome(code, word, input, a, b)]++
  }
  return counts
}

describe.each([
  ['extended', 'extended'],
  ['secded-rs', 'crate'],
])('layout %s', (layout, key) => {
  test('writes and reads the vectors', () => {
    for (const vector of vectors.cases) {
      const code = createSecded({ dataBits: vector.size, layout })
      expect(code.codeBits).toBe(vector.codeSize)
      const input = fromHex(vector.input)
      const word = input.slice()
      code.encodeInPlace(word)
      expect(toHex(word)).toBe(vector[key])
      for (const { flips, crateDoes } of vector.doubles) {
        expect(outcome(code, word, input, ...flips)).toBe(layout === 'extended' ? 'refused' : crateDoes)
      }
      expect(code.decodeInPlace(word)).toEqual({ ok: true, corrected: [] })
      expect(word).toEqual(input)
    }
  })

  test('corrects every single error at every size up to 247 bits', () => {
    for (let dataBits = 1; dataBits <= 247; dataBits++) {
      const code = createSecded({ dataBits, layout })
      const { input, word } = sample(code)
      const bits = Array.from({ length: dataBits + code.codeBits }, (_, bit) => bit)
      const found = bits.map((bit) => {
        const buffer = flipped(word, bit)
        const result = code.decodeInPlace(buffer)
        return result.ok && same(buffer, input) && result.corrected
      })
      expect(found).toEqual(bits.map((bit) => (bit || layout === 'extended' ? [bit] : [])))
    }
  })

  test('agrees with the slow encoder in a buffer of any sufficient length', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 600 }), fc.nat(9), (dataBits, extra) => {
        const code = createSecded({ dataBits, layout })
        const { value } = sample(code)
        const buffer = toBuffer(value << BigInt(code.codeBits), code.byteLength + extra)
        code.encodeInPlace(buffer)
        expect(toInteger(buffer)).toBe(slowEncode(dataBits, value, layout))
      }),
    )
  })

  test('refuses reserved bits and a value too big by name, changing nothing', () => {
    for (const { size, input, why } of vectors.reject) {
      const buffer = fromHex(input)
      const encode = () => createSecded({ dataBits: size, layout }).encodeInPlace(buffer)
      expect(encode).toThrow(RangeError)
      expect(encode).toThrow(why.replace('-', ' '))
      expect(toHex(buffer)).toBe(input)
    }
  })
})

describe('faults of the crate', () => {
  test('1: every double error is refused at every size up to 247 bits', () => {
    for (let dataBits = 1; dataBits <= 247; dataBits++) {
      const { pairs, refused } = census(createSecded({ dataBits }))
      expect(refused).toBe(pairs)
    }
  })

  test('1: its own layout miscorrects exactly as it does', () => {
    for (const counts of vectors.census) {
      expect(census(createSecded({ dataBits: counts.size, layout: 'secded-rs' }))).toEqual(counts)
    }
  })

  test.each([248, 502, 503, 4096, 8178, 70_000])('2: %i data bits work', (dataBits) => {
    const code = createSecded({ dataBits })
    const { value, input, word } = sample(code)
    expect(toInteger(word)).toBe(slowEncode(dataBits, value))
    for (let bit = dataBits + code.codeBits - 1; bit > 0; bit = Math.floor(bit * 0.9)) {
      const buffer = flipped(word, bit)
      expect(code.decodeInPlace(buffer)).toEqual({ ok: true, corrected: [bit] })
      expect(same(buffer, input)).toBe(true)
      expect(outcome(code, word, input, bit, bit >> 1)).toBe('refused')
    }
  })

  test('2: no data bits are refused', () => {
    expect(() => createSecded({ dataBits: 0 })).toThrow(/dataBits must be an integer from 1/)
  })

  test('3: the top check bit is cleared, and is reserved', () => {
    const code = createSecded({ dataBits: 4, layout: 'secded-rs' })
    const buffer = fromHex('ff')
    code.decodeInPlace(buffer)
    expect(toHex(buffer)).toBe('f0')
    expect(() => code.encodeInPlace(fromHex('f8'))).toThrow('reserved bits')
  })

  test('4: exactly 2^n is too big', () => {
    expect(() => createSecded({ dataBits: 4 }).encodeInPlace(fromHex('0100'))).toThrow('too big')
  })

  test('5: a stray bit above the word is refused', () => {
    for (let bit = 13; bit < 64; bit++) {
      const buffer = flipped(new Uint8Array(8), bit)
      expect(createSecded({ dataBits: 8 }).decodeInPlace(buffer)).toEqual({ ok: false, reason: 'too-big' })
      expect(toInteger(buffer)).toBe(1n << BigInt(bit))
    }
  })

  test('6: nine bytes are one integer', () => {
    const buffer = fromHex('0000000000000000b0')
    createSecded({ dataBits: 4 }).encodeInPlace(buffer)
    expect(toHex(buffer)).toBe('0000000000000000b4')
  })
})

test('takes every guise of bytes', () => {
  const code = createSecded({ dataBits: 64 })
  expect(code).toMatchObject({ dataBits: 64, codeBits: 8, byteLength: 9, layout: 'extended' })
  const { input, word } = sample(code)
  for (const buffer of Object.values(guisesOf(input))) {
    code.encodeInPlace(buffer)
    expect(toHex(buffer)).toBe(toHex(word))
    expect(code.decodeInPlace(buffer).ok).toBe(true)
  }
})

test('names a mistaken argument', () => {
  const code = createSecded({ dataBits: 64 })
  expect(() => createSecded()).toThrow('options must be an object')
  expect(() => createSecded({ dataBits: 8, layout: 'crate' })).toThrow('layout must be one of')
  expect(() => code.encodeInPlace([0])).toThrow('buffer must be a Uint8Array')
  expect(() => code.decodeInPlace(new Uint8Array(8))).toThrow('buffer must have at least 9 bytes, got 8')
})

test("rejects other libraries' calls and option names, but not forEach or a code as options", () => {
  const code = createSecded({ ...createSecded({ dataBits: 64 }), label: 'mine' })
  expect(() => createSecded({ dataBits: 8, encodable_size: 57 })).toThrow('use dataBits')
  expect(() => code.encodeInPlace(new Uint8Array(9), new Uint8Array(1))).toThrow('scrubInPlace(data, checkBytes)')
  expect(() => code.decodeInPlace(new Uint8Array(9), [3])).toThrow(TypeError)
  expect([new Uint8Array(9)].map(code.decodeInPlace)).toEqual([{ ok: true, corrected: [] }])
})
