import { constants } from 'node:buffer'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { guisesOf, seededBytes, toHex } from '#testing'
import {
  DecodeError,
  defineAlphabet,
  defineEncoding,
  definePreset,
  hex,
  isValid,
  regroupBits,
  wrapLines,
} from '../src/index.ts'
import { specs, specsAndTexts } from './arbitraries.ts'
import { outcomeOf, runStream, thrownBy } from './cases.ts'
import { slowDecode, slowEncode } from './slow.ts'

const BASE32 = { symbols: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567', padding: '=' }
const base32 = definePreset(BASE32)
const latin1 = (text) => Uint8Array.from(text.split(''), (character) => Math.min(character.charCodeAt(0), 255))

describe('beside the bit-by-bit version', () => {
  const checkEncoding = (spec, bytes) => {
    const encoding = defineEncoding(spec)
    const text = slowEncode(spec, bytes)
    const out = new Uint8Array(text.length + 9).fill(0xff)
    expect(encoding.encode(bytes)).toBe(text)
    expect(encoding.encodedLength(bytes.length)).toBe(text.length)
    expect(encoding.encodeInto(bytes, out.subarray(1))).toBe(text.length)
    expect(Buffer.from(out).toString('latin1')).toBe(`\xff${text}${'\xff'.repeat(8)}`)
    expect(outcomeOf(() => encoding.decode(text))).toBe(slowDecode(spec, text))
  }

  test('encoding agrees', () => {
    fc.assert(fc.property(specs, fc.uint8Array({ maxLength: 100, size: 'max' }), checkEncoding), { numRuns: 500 })
  })

  test('so it does where text spans several windows', () => {
    const bytes = fc.integer({ min: 6100, max: 13000 }).map((length) => seededBytes(length, length))
    fc.assert(fc.property(specs, bytes, checkEncoding), { numRuns: 25 })
  })

  test.each([81_919, 81_920, 81_921])('and where %i bytes fill scratch memory', (length) => {
    checkEncoding(BASE32, seededBytes(length, 1))
  })

  test('decoding agrees, refusals and positions included', () => {
    const kinds = new Set()
    const property = fc.property(specsAndTexts, ([spec, text]) => {
      const encoding = defineEncoding(spec)
      const expected = slowDecode(spec, text)
      const out = new Uint8Array(encoding.decodedLength(text))
      expect(outcomeOf(() => encoding.decode(text))).toBe(expected)
      expect(outcomeOf(() => encoding.decode(latin1(text)))).toBe(expected)
      expect(outcomeOf(() => encoding.decodeInto(text, out) === out.length && out)).toBe(expected)
      expect(isValid(encoding, text)).toBe(!expected.includes(' '))
      expect(encoding.decodedLength(text.length)).toBeGreaterThanOrEqual(out.length)
      if (expected.includes(' ')) kinds.add(expected.split(' ')[0])
      else if (encoding.isCanonical) expect(encoding.encode(out)).toBe(text)
    })
    fc.assert(property, { numRuns: 2000 })
    expect([...kinds].sort()).toEqual(['length', 'padding', 'symbol', 'trailing'])
  })

  test.each([undefined, 'required', 'forbidden', 'indifferent'])(
    'every short text agrees in mode %s',
    (paddingMode) => {
      for (const ignore of [undefined, ' ']) {
        const spec = { symbols: `${BASE32.symbols}abcdefghijklmnopqrstuvwxyz0189+/`, padding: '=', paddingMode, ignore }
        const encoding = defineEncoding(spec)
        for (let n = 0; n < 2 * 5 ** 5; n++) {
          if (n.toString(5)[0] !== '1') continue
          const text = [...n.toString(5).slice(1)].map((digit) => 'AB= !'[digit]).join('')
          const outcome = outcomeOf(() => encoding.decode(text))
          if (outcome !== slowDecode(spec, text)) expect([text, outcome]).toEqual([text, slowDecode(spec, text)])
        }
      }
    },
  )
})

test('no character above U+007F decodes, wherever it falls in a window', () => {
  for (let code = 128; code < 65536; code += code < 512 ? 1 : 61) {
    expect(outcomeOf(() => base32.decode(`AAA${String.fromCharCode(code)}AAAA`))).toBe('symbol 3')
  }
  const text = base32.encode(seededBytes(10250, 1))
  for (const at of [0, 7, 8, 8189, 8190, 8191, 8192, 16383, 16384, text.length - 1]) {
    for (const bad of ['Ł', '€', '\ud83d']) {
      expect(outcomeOf(() => base32.decode(text.slice(0, at) + bad + text.slice(at + 1)))).toBe(`symbol ${at}`)
    }
  }
})

describe('into a buffer', () => {
  test.each(['msb', 'lsb'])('an error tells how much was read and written (%s)', (bitOrder) => {
    const encoding = defineEncoding({ ...BASE32, bitOrder, ignore: ' ' })
    const bytes = seededBytes(20, 2)
    const out = new Uint8Array(20)
    const error = thrownBy(() => encoding.decodeInto(` ${encoding.encode(bytes).slice(0, 19)}!AAAA`, out))
    expect(error).toBeInstanceOf(DecodeError)
    expect(error).toBeInstanceOf(SyntaxError)
    expect(error).toMatchObject({ kind: 'symbol', position: 20, read: 17, written: 10 })
    expect(out.subarray(0, 10)).toEqual(bytes.subarray(0, 10))
  })

  test('nothing beyond the result is touched', () => {
    const encoding = defineEncoding({ ...BASE32, ignore: ' ' })
    const out = new Uint8Array(12).fill(9)
    expect(encoding.decodeInto('MZXW6YTB        MY======', out)).toBe(6)
    expect(toHex(out)).toBe('666f6f626166090909090909')
  })

  test.each([{}, { bitOrder: 'lsb' }, { wrap: { width: 8, separator: '\r\n' } }])('arrays may overlap: %j', (more) => {
    const encoding = defineEncoding({ ...BASE32, ...more })
    for (const bytes of [seededBytes(33, 1), seededBytes(100_001, 2)]) {
      const text = encoding.encode(bytes)
      for (const [input, output] of [
        [0, 0],
        [9, 0],
        [0, 9],
        [0, 29],
      ]) {
        const memory = Buffer.alloc(text.length + 29)
        const at = (start, length) => memory.subarray(start, start + length)
        memory.set(bytes, input)
        encoding.encodeInto(at(input, bytes.length), memory.subarray(output))
        expect(at(output, text.length).toString() === text).toBe(true)
        memory.write(text, input)
        encoding.decodeInto(at(input, text.length), memory.subarray(output))
        expect(at(output, bytes.length).equals(bytes)).toBe(true)
      }
    }
  })

  test('one that is too short is refused, and left alone', () => {
    const out = new Uint8Array(4)
    expect(() => base32.decodeInto('MZXW6YTB', out)).toThrow('out must be at least 5 bytes long, got 4')
    expect(() => base32.encodeInto(new Uint8Array(1), out)).toThrow(RangeError)
    expect(toHex(out)).toBe('00000000')
  })
})

test('bytes come in any guise, and results are owned', () => {
  const bytes = seededBytes(9000, 3)
  const text = base32.encode(bytes)
  for (const guise of Object.values(guisesOf(bytes))) expect(base32.encode(guise)).toBe(text)
  for (const guise of Object.values(guisesOf(latin1(text)))) expect(toHex(base32.decode(guise))).toBe(toHex(bytes))
  const first = base32.decode('MY======MY======')
  hex.decode('ffff')
  expect([...new Uint8Array(first.buffer)]).toEqual([0x66, 0x66])
})

test('a spec is copied and frozen', () => {
  const spec = { ...BASE32, wrap: { width: 8, separator: '\n' } }
  const encoding = defineEncoding(spec)
  spec.wrap.width = 16
  spec.padding = '#'
  expect(encoding.encode(new Uint8Array(6))).toBe('AAAAAAAA\nAA======\n')
  expect(encoding.spec).toEqual({ ...BASE32, wrap: { width: 8, separator: '\n' } })
  expect([encoding, encoding.spec, encoding.spec.wrap].every(Object.isFrozen)).toBe(true)
})

test.each([
  [() => base32.encode('text'), TypeError, 'bytes must be a Uint8Array'],
  [() => base32.encode(new Uint16Array(1)), TypeError, 'got Uint16Array'],
  [() => base32.decode(null), TypeError, 'text must be a string or a Uint8Array'],
  [() => base32.decodeInto('AA======'), TypeError, 'out must be a Uint8Array'],
  [() => base32.encodedLength(-1), RangeError, 'length must be an integer'],
  [() => base32.decodedLength(1.5), RangeError, 'length must be an integer'],
  [() => base32.decodedLength([]), TypeError, 'text'],
  [() => isValid(base32, 7), TypeError, 'text'],
  [() => defineEncoding(), TypeError, 'spec must be an object'],
  [() => defineEncoding({ symbols: ['0', '1'] }), TypeError, 'symbols must be a string'],
  [() => defineEncoding({ ...BASE32, padding: '==' }), RangeError, 'padding must be one character'],
  [() => defineEncoding({ ...BASE32, bitOrder: 'big' }), RangeError, 'bitOrder must be one of'],
  [() => defineEncoding({ ...BASE32, paddingMode: 'none' }), RangeError, 'paddingMode must be one of'],
  [() => defineEncoding({ ...BASE32, wrap: 76 }), TypeError, 'wrap must be an object'],
  [() => base32.encode(new Uint8Array(1), { pad: false }), TypeError, 'options must be left out'],
  [() => base32.encode(new Uint8Array(1), { padding: false }), TypeError, 'options must be left out'],
  [() => base32.decode('MY======', { loose: true }), TypeError, 'options must be left out'],
  [() => defineEncoding({ symbols: BASE32.symbols, pad: true }), TypeError, 'pad is not an option here; use padding'],
  [() => wrapLines('a', { width: 0, separator: '\n' }), RangeError, 'wrap.width'],
])("a caller's mistake is named: %#", (call, kind, message) => {
  expect(call).toThrow(kind)
  expect(call).toThrow(message)
})

test('encode and decode can be passed to map', () => {
  expect(['00', 'ff'].map(hex.decode).map(hex.encode)).toEqual(['00', 'ff'])
})

test('input whose text cannot be a string is rejected before it is read', () => {
  // These pages are never touched, so they take no memory.
  const bytes = new Uint8Array(constants.MAX_STRING_LENGTH / 2 + 1)
  const wrapped = defineEncoding({ ...hex.spec, bitOrder: 'lsb', wrap: { width: 2, separator: '\r\n' } })
  const calls = [
    () => hex.encode(bytes),
    () => wrapped.encode(bytes.subarray(bytes.length >> 1)),
    () => defineAlphabet({ symbols: '01' }).textOf({ length: 2 * bytes.length }),
    () => wrapLines('a'.repeat(bytes.length), { width: 1, separator: '\n' }),
  ]
  for (const call of calls) expect(call).toThrow(/too long for a string; encode it as a stream/)
})

test('instanceof holds between copies of the package, and for nothing else', async () => {
  vi.resetModules()
  const other = await import('../src/index.ts')
  class Special extends DecodeError {}
  expect(other.DecodeError).not.toBe(DecodeError)
  expect(thrownBy(() => other.hex.decode('x')) instanceof DecodeError).toBe(true)
  expect(new Special('symbol', 0) instanceof other.DecodeError).toBe(true)
  expect(new Special('symbol', 0) instanceof Special).toBe(true)
  expect(new DecodeError('symbol', 0) instanceof Special).toBe(false)
  for (const value of [new SyntaxError(), { name: 'DecodeError' }, null, 'text']) {
    expect(value instanceof DecodeError).toBe(false)
  }
})

test('regroupBits fills with zeros and drops what is left over', () => {
  expect([...regroupBits([0xff], 8, 5, 3)]).toEqual([31, 28, 0])
  expect([...regroupBits([31, 29], 5, 8, 1)]).toEqual([0xff])
})

describe('on a bare platform', () => {
  afterEach(() => vi.unstubAllGlobals())

  test('with a TextEncoder that has no encodeInto', async () => {
    vi.resetModules()
    const fresh = await import('../src/index.ts')
    vi.stubGlobal('TextEncoder', class {})
    const bytes = seededBytes(9000, 6)
    expect(toHex(fresh.hex.decode(toHex(bytes)))).toBe(toHex(bytes))
    expect(toHex((await runStream(fresh.decoderStream(fresh.hex), ['c0ffee'])).parts[0])).toBe('c0ffee')
    expect(outcomeOf(() => fresh.hex.decode('0000İ000'))).toBe('symbol 4')
  })

  test.each([[['Buffer']], [['Buffer', 'TextDecoder', 'TextEncoder', 'WebAssembly']]])('without %s', async (names) => {
    vi.resetModules()
    const fresh = (await import('../src/index.ts')).defineEncoding(BASE32)
    const inputs = [seededBytes(21, 4), seededBytes(20001, 5)]
    for (const name of names) vi.stubGlobal(name, undefined)
    const texts = inputs.map((bytes) => fresh.encode(bytes))
    const decoded = texts.map((text) => fresh.decode(text))
    vi.unstubAllGlobals()
    expect(texts).toEqual(inputs.map((bytes) => slowEncode(BASE32, bytes)))
    expect(decoded.map(toHex)).toEqual(inputs.map(toHex))
  })
})
