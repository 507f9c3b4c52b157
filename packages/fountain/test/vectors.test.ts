import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fromHex } from '#testing'
import { createMixer } from '../src/mixture.ts'
import { sha256OfWords } from '../src/sha256.ts'
import { createUrDecoder, createUrEncoder, encodeBytewords } from '../src/ur.ts'
import { createXoshiro } from '../src/xoshiro.ts'
import { slowDraws, slowFragments } from './slow.ts'
import vectors from './vectors/ur.json'

const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 })
const ascending = (numbers) => [...numbers].sort((a, b) => a - b)

test('each byte has its word', () => {
  const words = encodeBytewords(Uint8Array.from({ length: 256 }, (_, i) => i)).split(' ')
  expect(words.slice(0, 256)).toEqual(vectors.words)
})

test.for(vectors.streams)(
  'writes and reads the parts from $firstNumber of at most $maxFragmentBytes bytes',
  (stream) => {
    const { type, maxFragmentBytes, firstNumber, parts } = stream
    const data = fromHex(stream.message)
    const encoder = createUrEncoder(data, { type, maxFragmentBytes })
    expect(parts.map((_, i) => encoder.part(firstNumber + i))).toEqual(parts)
    for (const texts of [parts, parts.map((part) => part.toUpperCase()).reverse()]) {
      expect(texts.map(createUrDecoder().add).at(-1)).toEqual({ ok: true, progress: 1, type, data })
    }
  },
)

test.for(vectors.mixtures)('part $number of $k has the fragments of the reference', ({ k, crc, number, fragments }) => {
  expect(ascending(createMixer(k, crc)(number))).toEqual(ascending(fragments))
})

test('the draws equal those of BigInt arithmetic, to the last bit', () => {
  const first = (draw) => Array.from({ length: 50 }, draw)
  fc.assert(
    fc.property(uint32, uint32, (number, checksum) => {
      expect(first(createXoshiro(sha256OfWords(number, checksum)))).toEqual(first(slowDraws(number, checksum)))
    }),
  )
})

test('the fragments equal those taken from a list', () => {
  const counts = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constantFrom(127, 128, 129, 1024, 5000))
  fc.assert(
    fc.property(counts, uint32, uint32, (k, checksum, number) => {
      expect(createMixer(k, checksum)(number || 1)).toEqual(slowFragments(k, checksum, number || 1))
    }),
    { numRuns: 1000 },
  )
})
