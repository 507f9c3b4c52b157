import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { guisesOf, seededBytes, sha256 } from '#testing'
import { decoderStream, defineAlphabet, defineEncoding, encoderStream, hex } from '../src/index.ts'
import { specs, textsFor } from './arbitraries.ts'
import { cutInto, runStream } from './cases.ts'

const BASE32 = { symbols: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567', padding: '=' }
const wideSpecs = specs.filter(({ symbols }) => symbols.length >= 16)
// Around the shortest input that the kernel takes, and around the ends of its window.
const lengths = fc.oneof(fc.nat(700), fc.integer({ min: 8100, max: 12_400 }), fc.nat(40_000))
const latin1 = (text) => Buffer.from(text.replace(/[^\0-\x7f]/g, '\xff'), 'latin1')

/** A long valid text, some damaged text, and perhaps more valid text, with ignored characters strewn about. */
const specsAndLongTexts = wideSpecs.chain((spec) =>
  fc.tuple(lengths, textsFor(spec), fc.nat(1), fc.constantFrom(0, 1, 13, 76)).map(([length, middle, more, gap]) => {
    const bits = Math.log2(spec.symbols.length)
    const valid = defineEncoding(spec).encode(seededBytes(length - (length % bits), length))
    const text = valid + middle + valid.slice(0, more * 400)
    return [spec, spec.ignore && gap ? text.replace(new RegExp(`[^]{${gap}}`, 'g'), (run) => run + spec.ignore) : text]
  }),
)

/** The hash of the result, or all that the error says. */
function outcomeOf(call) {
  try {
    return sha256(call())
  } catch (error) {
    return { ...error, message: error.message }
  }
}

describe.each(['simd', 'plain'])('on the %s engine', (engine) => {
  const runs = engine === 'simd' ? 250 : 20
  let simd = {}
  let kernelCalls = 0
  const accelerate = (encoding) => {
    const fast = simd.accelerate(encoding)
    expect(fast.engine).toBe(engine)
    return fast
  }

  beforeAll(async () => {
    vi.resetModules()
    const { Instance } = WebAssembly
    class CountingInstance {
      constructor(...args) {
        const { exports } = new Instance(...args)
        const counted =
          (call) =>
          (...values) =>
            ++kernelCalls && call(...values)
        const entries = Object.entries(exports).map(([name, value]) => [
          name,
          name === 'memory' ? value : counted(value),
        ])
        this.exports = Object.fromEntries(entries)
      }
    }
    vi.stubGlobal(
      'WebAssembly',
      engine === 'simd' && Object.create(WebAssembly, { Instance: { value: CountingInstance } }),
    )
    simd = await import('../src/simd.ts')
  })
  afterAll(() => vi.unstubAllGlobals())

  test('the kernel runs for long input, if there is one', async () => {
    const fast = accelerate(defineEncoding({ ...BASE32, wrap: { width: 64, separator: '\n' } }))
    const bytes = seededBytes(5000, 1)
    const text = fast.encode(bytes)
    const calls = [
      () => fast.encode(bytes),
      () => fast.decode(text),
      () => runStream(encoderStream(fast), [bytes]),
      () => runStream(decoderStream(fast), [text]),
    ]
    for (const call of calls) {
      kernelCalls = 0
      await call()
      expect(kernelCalls > 0).toBe(engine === 'simd')
    }
  })

  test('encoding is the same, and touches nothing beyond the text', () => {
    const property = fc.property(wideSpecs, lengths, (spec, length) => {
      const plain = defineEncoding(spec)
      const fast = accelerate(plain)
      const bytes = seededBytes(length, length)
      const text = plain.encode(bytes)
      const out = Buffer.alloc(text.length + 2, 0xff)
      expect(fast.encode(bytes) === text).toBe(true)
      expect(fast.encodeInto(bytes, out.subarray(1))).toBe(text.length)
      expect(out.toString('latin1') === `\xff${text}\xff`).toBe(true)
      expect(fast).toMatchObject({ spec: plain.spec, isCanonical: plain.isCanonical })
    })
    fc.assert(property, { numRuns: runs })
  })

  test('decoding is the same, with every field of an error and every byte of the output', () => {
    const kinds = new Set()
    const property = fc.property(specsAndLongTexts, ([spec, text]) => {
      const plain = defineEncoding(spec)
      const outcomesOf = (encoding) => {
        const length = encoding.decodedLength(text)
        const into = (out) => [outcomeOf(() => out.subarray(0, encoding.decodeInto(text, out))), sha256(out)]
        const decoded = [text, latin1(text)].map((form) => outcomeOf(() => encoding.decode(form)))
        return [...decoded, length, ...[length + 9, length >> 1].map((room) => into(new Uint8Array(room).fill(7)))]
      }
      const expected = outcomesOf(plain)
      expect(outcomesOf(accelerate(plain))).toEqual(expected)
      kinds.add(expected[0].kind)
    })
    fc.assert(property, { numRuns: runs })
    if (engine === 'simd') expect([...kinds].sort()).toEqual(['length', 'padding', 'symbol', 'trailing', undefined])
  })

  test('the decoder stream is the same, however the text is cut', async () => {
    const cuts = fc.array(fc.oneof(fc.nat(9), fc.nat(9000)), { maxLength: 8 })
    const property = fc.asyncProperty(specsAndLongTexts, cuts, async ([spec, text], sizes) => {
      const streamed = async (encoding) => {
        const { parts, error } = await runStream(decoderStream(encoding), cutInto(text, sizes))
        return [sha256(...parts), { ...error }]
      }
      const plain = defineEncoding(spec)
      expect(await streamed(accelerate(plain))).toEqual(await streamed(plain))
    })
    await fc.assert(property, { numRuns: runs / 2 })
  })

  test('each byte that is no symbol is found at each place in a vector', () => {
    const fast = accelerate(defineEncoding(BASE32))
    for (let code = 0; code < 256; code++) {
      if (BASE32.symbols.includes(String.fromCharCode(code))) continue
      const text = Buffer.alloc(512, 'A')
      const position = 64 + 2 * (code % 32)
      text[position] = code
      expect(outcomeOf(() => fast.decode(text))).toMatchObject({ kind: 'symbol', position })
    }
  })

  test('a long run of ignored characters, and bytes in any guise, are read', () => {
    const fast = accelerate(defineEncoding({ ...BASE32, ignore: ' ' }))
    const bytes = seededBytes(999, 2)
    const text = fast.encode(bytes)
    expect(fast.decode(text.slice(0, 803) + ' '.repeat(40_000) + text.slice(803))).toEqual(bytes)
    for (const guise of Object.values(guisesOf(bytes))) expect(fast.encode(guise)).toBe(text)
    for (const guise of Object.values(guisesOf(latin1(text)))) expect(fast.decode(guise)).toEqual(bytes)
  })

  test('lines of any width are cut in place', () => {
    const widths = fc.oneof(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 3000 }))
    const separators = fc.constantFrom('', '\n', '\r\n', '-'.repeat(255), '-'.repeat(2000))
    const property = fc.property(widths, separators, fc.nat(), lengths, (width, separator, offset, length) => {
      const column = offset % width
      const text = hex.encode(seededBytes(length >> 1, 3)).slice(0, separator.length > 2 ? 50 * width : undefined)
      const lines = ('.'.repeat(column) + text).replace(new RegExp(`.{${width}}`, 'g'), `$&${separator}`)
      const expected = lines.slice(column)
      const buffer = Buffer.alloc(expected.length + 1, '!')
      buffer.write(text)
      expect(simd.wrapLinesInPlace(buffer, text.length, { width, separator }, column)).toBe(expected.length)
      expect(buffer.toString() === `${expected}!`).toBe(true)
    })
    fc.assert(property, { numRuns: 200 })
    expect(() => simd.wrapLinesInPlace(new Uint8Array(4), 4, { width: 2, separator: '\n' })).toThrow('at least 6 bytes')
  })

  test('a small alphabet is left as it is, and another kind of codec is rejected', () => {
    const octal = defineEncoding({ symbols: '01234567' })
    expect(simd.accelerate(octal)).toEqual({ ...octal, engine: 'plain' })
    expect(() => simd.accelerate(defineAlphabet({ symbols: 'abc' }))).toThrow('accelerate takes an Encoding')
  })
})

test('decodeBlocksInto stops before a block that is incomplete, padded or malformed', async () => {
  vi.resetModules()
  const { accelerate } = await import('../src/simd.ts')
  const { decodeBlocksInto } = accelerate(defineEncoding({ ...BASE32, ignore: '\n' }))
  for (const rest of ['', 'MZX', 'MY======', 'MZ!W6YTBMZXW6YTB']) {
    const out = Buffer.alloc(15)
    expect(decodeBlocksInto(`MZXW\n6YTB\n${rest}`, out)).toEqual({ read: 10, written: 5 })
    expect(out.toString()).toBe(`fooba${'\0'.repeat(10)}`)
  }
  expect(() => decodeBlocksInto('MZXW6YTB', new Uint8Array(4))).toThrow('at least 5 bytes')
})

test("strings stay with the platform's codec, which is faster", async () => {
  const { accelerate } = await import('../src/simd.ts')
  const native = { ...hex, encode: vi.fn(hex.encode), decode: vi.fn(hex.decode), usesPlatformCodec: () => true }
  const fast = accelerate(native)
  const text = fast.encode(seededBytes(500, 1))
  expect(fast.decode(latin1(text))).toEqual(fast.decode(text))
  expect([native.encode.mock.calls.length, native.decode.mock.calls.length]).toEqual([1, 1])
})
