import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, toHex } from '#testing'
import { decoderStream, defineEncoding, encoderStream, hex, hexLower } from '../src/index.ts'
import { specs, specsAndTexts } from './arbitraries.ts'
import { cutInto, outcomeOf, runStream } from './cases.ts'

const cuts = fc.array(fc.nat(20), { maxLength: 12 })

test('the encoder writes what encode does, however the bytes are cut', async () => {
  const property = fc.asyncProperty(
    specs,
    fc.uint8Array({ maxLength: 150, size: 'max' }),
    cuts,
    async (spec, bytes, lengths) => {
      const encoding = defineEncoding(spec)
      const { parts } = await runStream(encoderStream(encoding), cutInto(bytes, lengths))
      expect(parts.join('')).toBe(encoding.encode(bytes))
    },
  )
  await fc.assert(property, { numRuns: 300 })
})

test('the decoder gives the same bytes and the error of decode, however the text is cut', async () => {
  const property = fc.asyncProperty(specsAndTexts, cuts, async ([spec, text], lengths) => {
    const encoding = defineEncoding(spec)
    const outputs = new Set()
    for (const chunks of [[text], text.split(''), cutInto(text, lengths)]) {
      const { parts, error } = await runStream(decoderStream(encoding), chunks)
      const bytes = Buffer.concat(parts)
      expect(error ? `${error.kind} ${error.position}` : toHex(bytes)).toBe(outcomeOf(() => encoding.decode(text)))
      expect(error?.written ?? bytes.length).toBe(bytes.length)
      outputs.add(toHex(bytes))
    }
    expect(outputs.size).toBe(1)
  })
  await fc.assert(property, { numRuns: 1000 })
})

test('the decoder takes ASCII bytes, and a chunk may be reused once it is written', async () => {
  const chunk = new Uint8Array(3)
  const { readable, writable } = decoderStream(hex)
  const parts = []
  const reading = readable.pipeTo(new WritableStream({ write: (part) => void parts.push(part) }))
  const writer = writable.getWriter()
  for (const text of ['c0f', 'FEE']) await writer.write(new TextEncoder().encodeInto(text, chunk) && chunk)
  await writer.close()
  await reading
  expect(toHex(Buffer.concat(parts))).toBe('c0ffee')
})

test.each([
  ['ignores something', defineEncoding({ ...hexLower.spec, ignore: '\n' }), 3],
  ['ignores nothing', hexLower, 20],
])('an endless source does not hide a fault from an encoding that %s', async (_, encoding, mostChunks) => {
  let count = 0
  function* endless() {
    yield '00!0'
    for (; ; count++) yield '0'.repeat(65536)
  }
  const { parts, error } = await runStream(decoderStream(encoding), endless())
  expect(parts).toEqual([Uint8Array.of(0)])
  expect(error).toMatchObject({ kind: 'symbol', position: 2, read: 2, written: 1 })
  expect(count).toBeLessThan(mostChunks)
})

test('a chunk of the wrong type, or a codec without blocks, is refused', async () => {
  expect((await runStream(encoderStream(hex), ['text'])).error).toBeInstanceOf(TypeError)
  expect((await runStream(decoderStream(hex), [7])).error).toBeInstanceOf(TypeError)
  expect(() => encoderStream({ encode: hex.encode, decode: hex.decode })).toThrow('one that works in blocks')
})

test('a slow reader gets the bytes before a fault', async () => {
  const stream = decoderStream(defineEncoding({ ...hexLower.spec, ignore: ' ' }))
  // A read that is given up leaves the next bytes waiting in the stream.
  const impatient = stream.readable.getReader()
  impatient.read().catch(() => {})
  await new Promise((resolve) => setTimeout(resolve))
  impatient.releaseLock()
  await expect(stream.writable.getWriter().write('c0ffee!!')).rejects.toMatchObject({ position: 6 })
  const reader = stream.readable.getReader()
  expect(toHex((await reader.read()).value)).toBe('c0ffee')
  await expect(reader.read()).rejects.toMatchObject({ kind: 'symbol', position: 6 })
})

test('the encoder cuts a large chunk, whose text might not fit in one string', async () => {
  const bytes = seededBytes(2_500_001, 1)
  const octal = defineEncoding({ symbols: '01234567' })
  const { parts } = await runStream(encoderStream(octal), [bytes])
  expect(parts.length).toBeGreaterThan(2)
  expect(parts.join('') === octal.encode(bytes)).toBe(true)
})
