import { expect } from 'vitest'
import { checkCase, testVectors } from '../../radix/test/cases.ts'
import * as family from '../src/index.ts'
import vectors from './vectors/text-encodings.json'

const NAMED = {
  BASE32: family.base32,
  BASE32_NOPAD: family.base32NoPad,
  BASE32_NOPAD_NOCASE: family.base32NoPadNoCase,
  BASE32_NOPAD_VISUAL: family.base32NoPadVisual,
  BASE32HEX: family.base32Hex,
  BASE32HEX_NOPAD: family.base32HexNoPad,
  BASE32_DNSSEC: family.base32Dnssec,
  BASE32_DNSCURVE: family.base32Dnscurve,
}
const { zbase32, encodeBits, decodeBits, crockfordInteger, ulid } = family

testVectors(vectors, {
  pow2: (vector) => checkCase(NAMED[vector.encoding], vector),
  spec: ({ encoding, canonical }) => expect(NAMED[encoding].isCanonical).toBe(canonical),
  zbase32({ bits, ...vector }) {
    checkCase(
      { encode: (bytes) => encodeBits(zbase32, bytes, bits), decode: (text) => decodeBits(zbase32, text, bits) },
      vector,
    )
    if (bits % 8 === 0 && !vector.error) checkCase(zbase32, vector)
  },
  'crockford-bytes': (vector) =>
    checkCase(vector.align === 'stream' ? family.crockford : family.crockfordNumber, vector),
  'crockford-int'({ check, split, ...vector }) {
    const encode = (value) => crockfordInteger.encode(value, { check, group: split })
    checkCase({ encode, decode: (text) => crockfordInteger.decode(text, { check }) }, vector)
  },
  ulid(vector) {
    checkCase(ulid, vector)
    if (vector.time === undefined) return
    expect(ulid.timeOf(vector.text)).toBe(vector.time)
    expect(ulid.fromTime(vector.time, ulid.decode(vector.text).subarray(6))).toBe(vector.text)
  },
  'base32h-int': (vector) => checkCase(family.base32HInteger, vector),
  'base32h-bytes': (vector) => checkCase(family.base32H, vector),
  slug({ variant, int, text }) {
    const slug = variant === 'original' ? family.timestampSlug : family.timestampSlugTrimmed
    expect(slug.encode(Number(int))).toBe(text)
    expect(slug.decode(text)).toBe(Number(int))
  },
})
