import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromHex, seededBytes, toHex } from '#testing'
import { outcomeOf, thrownBy } from '../../radix/test/cases.ts'
import * as family from '../src/index.ts'

const { base32, base32Lenient, crockford, crockfordInteger, crockfordNumber, zbase32, ulid } = family
const encodings = Object.entries(family).filter(([, value]) => value.bitsPerSymbol)

describe('one-time-password secrets', () => {
  test.each([
    ['jbswy3dpehpk3pxp', 'symbol 0', '48656c6c6f21deadbeef'],
    ['jbsw y3dp ehpk 3pxp', 'length 16', '48656c6c6f21deadbeef'],
    ['JBSW-Y3DP-EHPK-3PXP\r\n', 'length 16', '48656c6c6f21deadbeef'],
    ['MY', 'length 0', '66'],
    ['MZ', 'length 0', '66'],
    ['MZ======', 'trailing 1', '66'],
    ['my==', 'length 0', '66'],
  ])('%j is rejected by base32 and read by base32Lenient', (text, fault, bytes) => {
    expect(outcomeOf(() => base32.decode(text))).toBe(fault)
    expect(toHex(base32Lenient.decode(text))).toBe(bytes)
  })

  test('base32Lenient still rejects what it would have to guess', () => {
    expect(outcomeOf(() => base32Lenient.decode('jbsw y3d0'))).toBe('symbol 8')
    expect(outcomeOf(() => base32Lenient.decode('MY==MY'))).toBe('symbol 2')
    expect(outcomeOf(() => base32Lenient.decode('MZX'))).toBe('length 3')
  })
})

describe.each(encodings)('%s', (_, encoding) => {
  test('has a valid spec, and every tail length comes back', () => {
    const checked = family.defineEncoding(encoding.spec)
    for (let length = 0; length <= 41; length++) {
      const bytes = seededBytes(length, length + 1)
      expect(encoding.encode(bytes)).toBe(checked.encode(bytes))
      expect(encoding.decode(encoding.encode(bytes))).toEqual(bytes)
    }
  })

  test('reads no letter by its Unicode case or its low byte', () => {
    for (const character of 'ßıſŁšＡ\u212a') {
      expect(outcomeOf(() => encoding.decode(character + encoding.spec.symbols[0].repeat(7)))).toBe('symbol 0')
    }
  })
})

describe('bits', () => {
  test('any number of them agrees with a string of 0 and 1', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom('0', '1'), { maxLength: 90, size: 'max' }), (digits) => {
        const groups = (size) =>
          (digits.join('').match(RegExp(`.{1,${size}}`, 'g')) ?? []).map((group) =>
            Number.parseInt(group.padEnd(size, '0'), 2),
          )
        const bytes = Uint8Array.from(groups(8))
        const text = groups(5)
          .map((value) => family.zbase32Symbols[value])
          .join('')
        expect([...family.bytesToSymbols(bytes, digits.length)]).toEqual(groups(5))
        expect(family.encodeBits(zbase32, bytes, digits.length)).toBe(text)
        expect(family.decodeBits(zbase32, text, digits.length)).toEqual(bytes)
      }),
    )
  })

  test('fill bits are dropped by symbolsToBytes and seen by hasFillBits', () => {
    expect([...family.symbolsToBytes([31, 31, 31], 7)]).toEqual([0xfe])
    expect([24, 28].map((last) => family.hasFillBits([31, last, 31], 7))).toEqual([false, true])
    expect(family.hasFillBits([], 0)).toBe(false)
  })

  test("the encoding's own rules apply", () => {
    expect(family.encodeBits(base32, Uint8Array.of(0x66), 8)).toBe('MY')
    expect(toHex(family.decodeBits(base32Lenient, 'm z', 8))).toBe('66')
    expect(outcomeOf(() => family.decodeBits(crockford, 'Z-Z', 7))).toBe('trailing 2')
    expect(outcomeOf(() => family.decodeBits(crockford, 'Z-0-0', 7))).toBe('length 4')
    expect(() => family.encodeBits(family.base32Dnscurve, Uint8Array.of(0), 8)).toThrow('bitOrder')
    expect(() => family.encodeBits(zbase32, Uint8Array.of(1), 7)).toThrow('trailing bits')
  })
})

describe('Crockford', () => {
  test('bytes and numbers are named apart', () => {
    expect(crockford.encode(fromHex('04d2'))).toBe('0K90')
    expect(crockfordNumber.encode(fromHex('04d2'))).toBe('016J')
    expect(crockfordInteger.encode(0x04d2)).toBe('16J')
  })

  test('spare bits must be zero', () => {
    expect(outcomeOf(() => crockford.decode('ZZ'))).toBe('trailing 1')
    expect(outcomeOf(() => crockfordNumber.decode('-8Z'))).toBe('overflow 1')
    expect(outcomeOf(() => crockfordNumber.decode('100'))).toBe('overflow 0')
  })

  test("crockford-base32's name for the check symbol throws", () => {
    expect(() => crockfordInteger.encode(1, { checksum: true })).toThrow('use check')
  })

  test('hyphens and check symbols are read, and a wrong one is named', () => {
    expect(crockfordInteger.decode('l6-jd', { check: true })).toBe(1234n)
    expect(crockfordInteger.encode(0, { check: true, group: 1 })).toBe('0-0')
    expect(thrownBy(() => crockfordInteger.decode('16-KD-', { check: true }))).toMatchObject({
      kind: 'checksum',
      position: 4,
    })
    expect(thrownBy(() => crockfordInteger.decode('1U'))).toMatchObject({ kind: 'symbol', position: 1 })
  })
})

test('a ULID checks its lengths and its time, and is random by default', () => {
  expect(outcomeOf(() => ulid.decode('8'.padEnd(26, '0')))).toBe('overflow 0')
  expect(() => ulid.encode(new Uint8Array(15))).toThrow('bytes must have 16 bytes')
  expect(() => ulid.fromTime(2 ** 48)).toThrow(RangeError)
  expect(ulid.timeOf(ulid.fromTime(1e12))).toBe(1e12)
  expect(ulid.fromTime(1e12)).not.toBe(ulid.fromTime(1e12))
})

test('Base32H skips any other character, in strings and in bytes', () => {
  for (const text of ['é1 ß', Buffer.from('é1 ß')]) expect(toHex(family.base32H.decode(text))).toBe('0000000001')
  expect(family.base32HInteger.decodeNumber('?')).toBe(0)
})

test('every slug comes back, and the fixed one always sorts', () => {
  const { timestampSlug, timestampSlugTrimmed, timestampSlugFixed: fixed } = family
  fc.assert(
    fc.property(fc.maxSafeNat(), fc.oneof(fc.nat(), fc.maxSafeNat()), (a, b) => {
      for (const slug of [timestampSlug, timestampSlugTrimmed, fixed]) expect(slug.decode(slug.encode(a))).toBe(a)
      expect(fixed.encode(a) < fixed.encode(b)).toBe(a < b)
    }),
  )
  expect(thrownBy(() => timestampSlug.decode('z'.repeat(16))).kind).toBe('overflow')
  expect(thrownBy(() => timestampSlugTrimmed.decode('3')).kind).toBe('trailing')
  expect(() => timestampSlug.encode(1.5)).toThrow('seconds must be an integer')
})

test('base32 alone bundles to 2,400 bytes, with no other preset, stream or integer code', async () => {
  const stdin = { contents: "export { base32 } from '../src/index.ts'", resolveDir: import.meta.dirname }
  const [{ text }] = (await build({ stdin, bundle: true, minify: true, format: 'esm', write: false })).outputFiles
  expect(gzipSync(text).length).toBeLessThanOrEqual(2400)
  expect(text).not.toMatch(/0123456789|ybndr|234567a|Stream|BigInt|WebAssembly|(?<!globalThis\.)\bBuffer/)
})

test('a ULID and a UUID hold the same 16 bytes', () => {
  const [id, uuid] = ['01ARZ3NDEKTSV4RRFFQ69G5FAV', '01563e3a-b5d3-d676-4c61-efb99302bd5b']
  expect(ulid.toUuid(id.toLowerCase())).toBe(uuid)
  for (const text of [uuid, uuid.toUpperCase(), uuid.replaceAll('-', '')]) expect(ulid.fromUuid(text)).toBe(id)
  expect(ulid.fromUuid('f'.repeat(32))).toBe('7'.padEnd(26, 'Z'))
  expect(() => ulid.fromUuid(id)).toThrow('uuid must be 32 hex digits')
  expect(outcomeOf(() => ulid.toUuid(uuid))).toBe('length 26')
})

test('input whose text would be too long for a string is rejected at once', () => {
  // Its pages are never touched, so it takes no memory.
  const huge = new Uint8Array(2 ** 29)
  for (const codec of [crockfordNumber, family.base32H]) expect(() => codec.encode(huge)).toThrow('as a stream')
})

test("another library's options throw, but the index from map does not", () => {
  const bytes = new Uint8Array(16).fill(7)
  for (const codec of [crockfordNumber, family.base32H, ulid]) {
    const texts = [bytes, bytes].map(codec.encode)
    expect(texts.map(codec.decode)).toEqual(texts.map((text) => codec.decode(text)))
    expect(() => codec.encode(bytes, { pad: false })).toThrow(TypeError)
    expect(() => codec.decode(texts[0], { loose: true })).toThrow(TypeError)
  }
})
