import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { guisesOf, seededBytes, toHex } from '#testing'
import { cutInto, outcomeOf, runStream, thrownBy } from '../../radix/test/cases.ts'
import * as family from '../src/index.ts'

const {
  base58,
  saltpack58,
  saltpack62,
  saltpack62Strict,
  uuid57,
  uuid62,
  defineBlockEncoding,
  defineWholeNumberEncoding,
} = family

const symbolsOf = (base) => String.fromCharCode(...Array.from({ length: base }, (_, code) => 127 - code))
const alphabets = fc.integer({ min: 2, max: 128 }).map(symbolsOf)
const byteArrays = fc
  .array(fc.oneof(fc.constantFrom(0, 0, 255), fc.nat(255)), { maxLength: 90, size: 'max' })
  .map((bytes) => Uint8Array.from(bytes))

function slowDigits(symbols, bytes) {
  const base = BigInt(symbols.length)
  let text = ''
  for (let value = BigInt(`0x0${toHex(bytes)}`); value; value /= base) text = symbols[Number(value % base)] + text
  return text
}

describe('whole numbers', () => {
  test('agree with BigInt in any alphabet', () => {
    const property = fc.property(alphabets, byteArrays, (symbols, bytes) => {
      const encoding = defineWholeNumberEncoding({ symbols, maxBytes: bytes.length })
      const text = symbols[0].repeat([...bytes, 1].findIndex(Boolean)) + slowDigits(symbols, bytes)
      expect(encoding.encode(bytes)).toBe(text)
      expect(encoding.decode(text)).toEqual(bytes)
    })
    fc.assert(property, { numRuns: 2000 })
  })

  test('are exact at each power of the base, and just below it', () => {
    for (let length = 1; length < 100; length++) {
      for (const text of ['z'.repeat(length), '2'.padEnd(length, '1')]) {
        expect(slowDigits(base58.spec.symbols, base58.decode(text))).toBe(text)
        expect(base58.encode(base58.decode(text))).toBe(text)
      }
    }
  })

  test('have one limit for both directions, and refuse longer input unread', () => {
    const most = new Uint8Array(base58.maxBytes).fill(255)
    expect(toHex(base58.decode(base58.encode(most)))).toBe(toHex(most))
    expect(() => base58.encode(new Uint8Array(8193))).toThrow('bytes must have from 0 to 8192 bytes, got 8193')
    for (const text of ['1'.repeat(8193), 'z'.repeat(1e7), '!'.repeat(1e7)]) {
      expect(thrownBy(() => base58.decode(text))).toMatchObject({
        kind: 'length',
        message: expect.stringContaining('8192 bytes'),
      })
    }
  })
})

describe('blocks', () => {
  test('have the fewest digits that hold them, for every base and length', () => {
    for (let base = 2; base <= 128; base++) {
      const encoding = defineBlockEncoding({ symbols: symbolsOf(base), blockBytes: 256 })
      let count = 0
      let power = 1n
      const expected = Array.from({ length: 257 }, (_, length) => {
        for (; power < 256n ** BigInt(length); count++) power *= BigInt(base)
        return count
      })
      expect(expected.map((_, length) => encoding.encodedLength(length))).toEqual(expected)
    }
  })

  test('agree with BigInt in any alphabet', () => {
    const property = fc.property(
      alphabets,
      fc.integer({ min: 1, max: 40 }),
      byteArrays,
      (symbols, blockBytes, bytes) => {
        const encoding = defineBlockEncoding({ symbols, blockBytes })
        let text = ''
        for (let at = 0; at < bytes.length; at += blockBytes) {
          const block = bytes.subarray(at, at + blockBytes)
          text += slowDigits(symbols, block).padStart(encoding.encodedLength(block.length), symbols[0])
        }
        expect(encoding.encode(bytes)).toBe(text)
        expect(encoding.decode(text)).toEqual(bytes)
      },
    )
    fc.assert(property, { numRuns: 1000 })
  })

  test('report an overflow where its block starts', () => {
    const error = thrownBy(() => saltpack62.decode(`${'0'.repeat(43)} 48`))
    expect(error).toMatchObject({ kind: 'overflow', position: 44, read: 44, written: 32 })
  })

  test('stream with the results and errors of one call, however they are cut', async () => {
    const edits = fc.array(fc.tuple(fc.nat(130), fc.constantFrom('', 'zz', ' \n', 'é')), { maxLength: 3 })
    const encodings = fc.constantFrom(saltpack58, saltpack62, saltpack62Strict)
    const property = fc.asyncProperty(
      encodings,
      byteArrays,
      edits,
      fc.array(fc.nat(50)),
      async (encoding, bytes, changes, cuts) => {
        let text = (await runStream(family.encoderStream(encoding), cutInto(bytes, cuts))).parts.join('')
        expect(text).toBe(encoding.encode(bytes))
        for (const [at, inserted] of changes) text = text.slice(0, at) + inserted + text.slice(at + 1)
        const { parts, error } = await runStream(family.decoderStream(encoding), cutInto(text, cuts))
        const streamed = error ? `${error.kind} ${error.position}` : toHex(Buffer.concat(parts))
        expect(streamed).toBe(outcomeOf(() => encoding.decode(text)))
      },
    )
    await fc.assert(property, { numRuns: 1000 })
  })
})

test.each([uuid57, uuid62])('a UUID is exactly 22 characters, from its bytes or its usual form', (codec) => {
  const uuid = 'ff0e52bf-beae-4019-aafd-d3baf68ac209'
  const text = codec.encode(Buffer.from(uuid.replaceAll('-', ''), 'hex'))
  expect([uuid, uuid.toUpperCase(), uuid.replaceAll('-', '')].map(codec.shorten)).toEqual([text, text, text])
  expect(codec.expand(text)).toBe(uuid)
  expect(outcomeOf(() => codec.decode(text.slice(1)))).toBe('length 21')
  expect(outcomeOf(() => codec.decode('z'.repeat(22)))).toBe('overflow 0')
  expect(() => codec.shorten(uuid.slice(1))).toThrow(RangeError)
  expect(() => codec.encode(new Uint8Array(17))).toThrow('bytes must have 16 bytes')
})

test.each([base58, saltpack58])('bytes come in any guise, and mistakes are named', (encoding) => {
  const bytes = seededBytes(200, 1)
  const text = encoding.encode(bytes)
  for (const guise of Object.values(guisesOf(bytes))) expect(encoding.encode(guise)).toBe(text)
  for (const guise of Object.values(guisesOf(Buffer.from(text)))) expect(encoding.decode(guise)).toEqual(bytes)
  expect(() => encoding.encode([1])).toThrow('bytes must be a Uint8Array')
  expect(() => encoding.decode(undefined)).toThrow('text must be a string or a Uint8Array')
  expect(() => family.decoderStream(base58)).toThrow('one that works in blocks')
})

test('input whose text would be too long for a string is rejected at once', () => {
  // Its pages are never touched, so it takes no memory.
  const huge = new Uint8Array(2 ** 29)
  for (const codec of [family.saltpack62, family.saltpack58Strict])
    expect(() => codec.encode(huge)).toThrow('as a stream')
})

test("another library's options throw, but the index from map does not", () => {
  const bytes = new Uint8Array(16).fill(7)
  for (const codec of [base58, family.saltpack62, family.uuid57]) {
    const texts = [bytes, bytes].map(codec.encode)
    expect(texts.map(codec.decode)).toEqual(texts.map((text) => codec.decode(text)))
    expect(() => codec.encode(bytes, { pad: false })).toThrow(TypeError)
    expect(() => codec.decode(texts[0], { loose: true })).toThrow(TypeError)
  }
})
