import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromHex, guisesOf, seededBytes, toHex } from '#testing'
import {
  createUrDecoder,
  createUrEncoder,
  decodeBytewords,
  decodeCborBytes,
  encodeBytewords,
  encodeCborBytes,
} from '../src/ur.ts'

describe('Bytewords', () => {
  test.for([
    ['standard', 'able acid zoom stub hard aunt urge'],
    ['uri', 'able-acid-zoom-stub-hard-aunt-urge'],
    ['minimal', 'aeadzmsbhdatue'],
  ])('in the %s style, read back in either case and reject every change of one character', ([style, text]) => {
    for (const bytes of Object.values(guisesOf(fromHex('0001ff')))) expect(encodeBytewords(bytes, { style })).toBe(text)
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        expect(decodeBytewords(encodeBytewords(bytes, { style }).toUpperCase(), { style })).toEqual(bytes)
      }),
    )
    for (let at = 0; at < text.length; at++) {
      for (const other of [...'abcdefghijklmnopqrstuvwxyz -@[`{\0\u0161\u212a', ''].filter((c) => c !== text[at])) {
        expect(() => decodeBytewords(text.slice(0, at) + other + text.slice(at + 1), { style })).toThrow(SyntaxError)
      }
    }
  })

  test.for([
    ['able acid zoom stub hard aunt', 'checksum', 0],
    ['able axid zoom stub hard aunt urge', 'symbol', 5],
    ['able acid-zoom stub hard aunt urge', 'symbol', 9],
    ['able acid zoom stub hard aunt urge ', 'length', 35],
    ['able acid zoom', 'length', 14],
    ['', 'length', 0],
  ])('"%s" has a fault of %s at %i', ([text, kind, position]) => {
    expect(() => decodeBytewords(text)).toThrow(expect.objectContaining({ name: 'DecodeError', kind, position }))
  })
})

describe('a CBOR byte string', () => {
  test.for([
    [0, '40'],
    [23, '57'],
    [24, '5818'],
    [255, '58ff'],
    [256, '590100'],
    [65_535, '59ffff'],
    [65_536, '5a00010000'],
  ])('of %i bytes starts with %s', ([length, head]) => {
    const bytes = seededBytes(length, 1)
    const message = Buffer.from(encodeCborBytes(bytes))
    expect(toHex(message)).toBe(head + toHex(bytes))
    const { data } = decodeCborBytes(message)
    message.fill(0)
    expect(toHex(data)).toBe(toHex(bytes))
  })

  test.for(['', '00', '6161', '42ff', '41ffff', '58', '5f41ffff', '5bffffffffffffffff00'])('is not "%s"', (hex) => {
    expect(decodeCborBytes(fromHex(hex))).toEqual({ ok: false, reason: 'not-a-byte-string' })
  })
})

describe('UR text', () => {
  const data = seededBytes(40, 1)
  const { part } = createUrEncoder(data, { type: 'Crypto-PSBT', maxFragmentBytes: 20 })
  const body = part(1).split('/')[2]

  test('ignores case and the white space around it', () => {
    const decoder = createUrDecoder()
    expect(part(1)).toMatch(/^ur:crypto-psbt\/1-2\//)
    expect(decoder.add(`\ufeff ${part(1)}\r\n`)).toEqual({ ok: true, progress: 0.5, type: 'crypto-psbt' })
    expect(decoder.add(part(2).toUpperCase())).toEqual({ ok: true, progress: 1, type: 'crypto-psbt', data })
  })

  test.for([
    ['', 'malformed'],
    [`crypto-psbt/1-2/${body}`, 'malformed'],
    [`ur:/1-2/${body}`, 'malformed'],
    [`ur:a_b/1-2/${body}`, 'malformed'],
    [`ur:crypto-psbt/2-2/${body}`, 'malformed'],
    [`ur:crypto-psbt/1-3/${body}`, 'malformed'],
    [`ur:crypto-psbt/1-2/${body}/`, 'malformed'],
    ['ur:crypto-psbt/aeaeaeae', 'malformed'],
    ['ur:crypto-psbt/1-2/aeadzmsbhdatue', 'malformed'],
    [`ur:crypto-psbt/1-2/${body}ae`, 'checksum'],
    [`ur:bytes/1-2/${body}`, 'other-message'],
  ])('rejects text %#, and the scan goes on', ([text, reason]) => {
    const decoder = createUrDecoder()
    decoder.add(part(2))
    expect(decoder.add(text)).toEqual({ ok: false, reason })
    expect(decoder.add(part(1)).data).toEqual(data)
  })

  test('holds a whole message and long text to the limit', () => {
    const whole = createUrEncoder(data, { type: 'bytes' }).part(5)
    expect(createUrDecoder({ maxMessageBytes: 40 }).add(whole).data).toEqual(data)
    expect(createUrDecoder({ maxMessageBytes: 39 }).add(whole).reason).toBe('too-large')
    expect(createUrDecoder({ maxMessageBytes: 39 }).add(`ur:bytes/${'ae'.repeat(600)}`).reason).toBe('too-large')
  })

  test('mutated text gets a result, and never other data', () => {
    const edits = fc.tuple(fc.nat(100), fc.nat(3), fc.string({ unit: 'binary', maxLength: 2 }))
    fc.assert(
      fc.property(edits, ([at, removed, inserted]) => {
        const decoder = createUrDecoder()
        decoder.add(part(2))
        const result = decoder.add(part(1).slice(0, at) + inserted + part(1).slice(at + removed))
        expect(result.ok ? result.data : data).toEqual(data)
      }),
      { numRuns: 1000 },
    )
  })

  test.for([
    [() => createUrEncoder(data, 100), TypeError, 'createUrEncoder(message, { type'],
    [() => createUrEncoder(data, {}), TypeError, 'type must be letters'],
    [() => createUrEncoder(data, { type: 'a/b' }), RangeError, 'type must be letters'],
    [() => createUrDecoder().add(data), TypeError, 'text must be a string'],
    [() => encodeBytewords('00'), TypeError, 'bytes must be a Uint8Array'],
    [() => encodeBytewords(data, 'minimal'), TypeError, '{ style }'],
    [() => decodeBytewords('', { style: 'short' }), RangeError, 'style must be one of'],
    [() => decodeBytewords(data), TypeError, 'text must be a string'],
    [() => encodeCborBytes('text'), TypeError, 'bytes must be a Uint8Array'],
    [() => decodeCborBytes([0x40]), TypeError, 'message must be a Uint8Array'],
  ])('mistake %# is named', ([call, kind, message]) => {
    expect(call).toThrow(kind)
    expect(call).toThrow(message)
  })
})
