import { describe, expect, it } from 'vitest'
import { fromHex, toHex } from '#testing'
import { createEzcod } from '../src/ezcod.ts'
import { createHumanCode } from '../src/index.ts'
import { createRsKey } from '../src/rskey.ts'
import { createRsPassword } from '../src/rspwd.ts'
import ezcod from './vectors/ezcod.json'
import humancode from './vectors/humancode.json'
import rskey from './vectors/rskey.json'

function expectEncoding(encode, expected, error) {
  if (error) expect(encode).toThrow(RangeError)
  else expect(encode()).toBe(expected)
}

/** Where the reference rejects for length or separators, the intended data will do as well, but nothing else. */
function expectRefusal(result, intended) {
  if (intended && result.ok) expect(toHex(result.data)).toBe(intended)
  else expect(result.ok).toBe(false)
}

describe('libhumancode', () => {
  it.each(humancode.encode)('encodes $data at $bits bits, ecc $ecc', ({ bits, ecc, data, pretty, error }) => {
    const encode = (options) => () => createHumanCode({ bits, ecc }).encode(fromHex(data), options)
    expectEncoding(encode(), pretty, error)
    expectEncoding(encode({ format: 'raw' }), pretty?.replaceAll('-', ''), error)
  })

  it.each(humancode.decode)('decodes $kind $input', ({ bits, ecc, input, data, corrected, error, intended }) => {
    const codec = createHumanCode({ bits, ecc })
    const result = codec.decode(input)
    if (error) expectRefusal(result, intended)
    else {
      expect(result).toMatchObject({ ok: true, data: fromHex(data), code: corrected ?? codec.encode(fromHex(data)) })
      expect(result.edits.length > 0).toBe(corrected !== null)
    }
  })
})

describe('RSKEY', () => {
  it.each(rskey.encode)('encodes $data at parity $parity', ({ parity, size, sep, data, key, error }) => {
    expectEncoding(() => createRsKey({ size, parity }).encode(fromHex(data), { group: sep }), key, error)
  })

  it.each(rskey.encodeText)("writes the wrapper's key for $text", ({ parity, size, text, key, data, utf8 }) => {
    const codec = createRsKey({ size, parity })
    const digits = /^0x((?:[0-9a-fA-F]{2})*)/.exec(text)
    expect(codec.encode(digits ? fromHex(digits[1]) : new TextEncoder().encode(text))).toBe(key)
    const result = codec.decode(key)
    expect(toHex(result.data)).toBe(data)
    expect(new TextDecoder().decode(result.data).replace(/\0+$/, '')).toBe(utf8)
  })

  it.each(rskey.decode)('decodes $kind $input', ({ parity, size, input, data, confidence, error, intended }) => {
    const result = createRsKey({ size, parity }).decode(input)
    if (error) expectRefusal(result, intended)
    else expect(result).toMatchObject({ ok: true, data: fromHex(data), confidence })
  })
})

describe('rspwd', () => {
  it.each(rskey.rspwdEncode)('encodes $password at parity $parity', ({ parity, password, encoded, error }) => {
    expectEncoding(() => createRsPassword({ parity }).encode(password), encoded, error)
  })

  it.each(rskey.rspwdDecode)('decodes $kind $input', ({ parity, min, max, input, password, confidence, error }) => {
    const result = createRsPassword({ parity, minLength: min, maxLength: max }).decode(input)
    expect(result).toMatchObject(error ? { ok: false } : { ok: true, password, confidence })
  })
})

describe('EZCOD', () => {
  it.each(ezcod.encode)(
    'encodes $lat, $lon',
    ({ parity, lat, lon, code, error, precision, chunk, separator, space }) => {
      const place = { latitude: Number(lat), longitude: Number(lon) }
      expectEncoding(() => createEzcod({ parity }).encode(place, { precision, chunk, separator, space }), code, error)
    },
  )

  it.each(ezcod.decode)('decodes $kind $input', (vector) => {
    const { parity, input, error, precision, lat, lon, confidence, certainty, accuracy, latError, lonError } = vector
    const result = createEzcod({ parity }).decode(input)
    if (error) return expectRefusal(result)
    expect(result).toMatchObject({ ok: true, precision, latitude: lat, longitude: lon, confidence, certainty })
    const metres = { accuracy, latitudeError: latError, longitudeError: lonError }
    for (const [name, expected] of Object.entries(metres)) {
      if (expected) expect(Math.abs(result[name] / expected - 1)).toBeLessThan(1e-9)
    }
  })
})
