import { defineEncoding } from '@x/radix'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { guisesOf, seededBytes, toHex } from '#testing'
import { textsFor } from '../../radix/test/arbitraries.ts'
import { outcomeOf } from '../../radix/test/cases.ts'
import * as family from '../src/index.ts'

const { base64, base64Url, defineBase64 } = family
const variants = [
  ...Object.entries(family).filter(([, value]) => value.spec),
  ...['required', 'forbidden', 'indifferent'].map((paddingMode) => [
    paddingMode,
    defineBase64({ ...base64.spec, paddingMode }),
  ]),
  ['ignoring', defineBase64({ ...base64.spec, ignore: ' ', translate: { from: '-_', to: '+/' } })],
  ['low bit first', defineBase64({ ...base64.spec, bitOrder: 'lsb' })],
  ['padded with dots', defineBase64({ ...base64Url.spec, padding: '.' })],
]

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

describe.each(variants)('%s is the same as the engine', (_, encoding) => {
  const engine = defineEncoding(encoding.spec)
  const long = engine.encode(seededBytes(570, 1))
  const expectSame = (text) => {
    expect(outcomeOf(() => encoding.decode(text))).toBe(outcomeOf(() => engine.decode(text)))
  }

  test('for every tail length and guise', () => {
    for (const length of [0, 1, 2, 3, 79, 80, 81, 600, 601, 602]) {
      const bytes = seededBytes(length, 2)
      for (const guise of Object.values(guisesOf(bytes))) expect(encoding.encode(guise)).toBe(engine.encode(bytes))
      expectSame(engine.encode(bytes))
    }
  })

  test('for any character put in, or put instead of another', () => {
    for (let code = 0; code < 384; code++) {
      const character = String.fromCharCode(code)
      for (const at of [0, 403, long.length - 5]) expectSame(long.slice(0, at) + character + long.slice(at + 1))
      expectSame(long.slice(0, 8) + character.repeat(4) + long.slice(8))
    }
  })

  test('for damaged ends', () => {
    fc.assert(
      fc.property(textsFor(encoding.spec), (end) => expectSame(long + end)),
      { numRuns: 300 },
    )
  })
})

test('long input goes through Buffer, into memory that the caller owns', () => {
  const bytes = seededBytes(1000, 3)
  const [toText, write] = ['toString', 'write'].map((name) => vi.spyOn(Buffer.prototype, name))
  const decoded = base64.decode(base64.encode(bytes))
  expect([toText, write].map((spy) => spy.mock.calls.length)).toEqual([1, 1])
  expect(new Uint8Array(decoded.buffer)).toEqual(bytes)
})

test('the standard methods are preferred, and their errors never show', () => {
  const methods = {
    toBase64: vi.fn(function () {
      return Buffer.from(this).toString('base64')
    }),
    setFromBase64: vi.fn(function (text) {
      if (/[^\w+/]/.test(text)) throw new SyntaxError('the platform speaking')
      return { written: Buffer.from(this.buffer).write(text, 'base64') }
    }),
  }
  const before = Object.getOwnPropertyDescriptors(Uint8Array.prototype)
  Object.assign(Uint8Array.prototype, methods)
  try {
    const encoding = defineBase64(base64.spec)
    const bytes = seededBytes(1000, 4)
    const text = encoding.encode(bytes)
    expect(toHex(encoding.decode(text))).toBe(toHex(bytes))
    expect(outcomeOf(() => encoding.decode(`!${text.slice(1)}`))).toBe('symbol 0')
    expect(methods.toBase64).toHaveBeenCalledWith({ alphabet: 'base64', omitPadding: false })
    expect(methods.setFromBase64).toHaveBeenCalledTimes(2)
  } finally {
    for (const name of Object.keys(methods)) delete Uint8Array.prototype[name]
    Object.defineProperties(Uint8Array.prototype, before)
  }
})

test('with no native codec the engine does it all', () => {
  const bytes = seededBytes(1000, 5)
  const expected = Buffer.from(bytes).toString('base64')
  vi.stubGlobal('Buffer', undefined)
  const encoding = defineBase64(base64.spec)
  const results = [encoding.encode(bytes), encoding.decode(expected)]
  vi.unstubAllGlobals()
  expect(results).toEqual([expected, bytes])
})

test("a caller's mistake is named", () => {
  expect(() => base64.encode('x'.repeat(100))).toThrow('bytes must be a Uint8Array')
  expect(() => defineBase64({ symbols: '01' })).toThrow('symbols must have 64 characters, got 2')
})

test('input whose text would be too long for a string is rejected at once', () => {
  // Its pages are never touched, so it takes no memory.
  const huge = new Uint8Array(2 ** 29)
  for (const codec of [base64, family.base64Mime, family.base64Lenient])
    expect(() => codec.encode(huge)).toThrow('as a stream')
})

test("another library's options throw, but the index from map does not", () => {
  const bytes = new Uint8Array(1000).fill(7)
  for (const codec of [base64, family.base64Lenient]) {
    const texts = [bytes, bytes].map(codec.encode)
    expect(texts.map(codec.decode)).toEqual(texts.map((text) => codec.decode(text)))
    expect(() => codec.encode(bytes, { pad: false })).toThrow(TypeError)
    expect(() => codec.decode(texts[0], { loose: true })).toThrow(TypeError)
  }
})
