import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromHex, guisesOf, seededBytes, sha256 } from '#testing'
import { createFountainDecoder, createFountainEncoder } from '../src/index.ts'
import { readPart, writePart } from '../src/part.ts'
import { slowFragments, slowRank } from './slow.ts'

const refused = (reason) => ({ ok: false, reason })
const numbers = (first, count) => Array.from({ length: count }, (_, i) => first + i)
const corrupt = (part) => part.map((byte, i) => (i === part.length - 2 ? byte ^ 1 : byte))

function sender(fragments, seed, maxFragmentBytes = 10) {
  const data = seededBytes(fragments * maxFragmentBytes, seed)
  return { ...createFountainEncoder(data, { maxFragmentBytes }), data, done: { ok: true, progress: 1, data } }
}

/** The results of adding parts from `first` on, up to the first that has data. */
function scan(decoder, { part, fragmentCount }, first = 1) {
  const results = []
  while (!results.at(-1)?.data && results.length < 3 * fragmentCount + 50) {
    results.push(decoder.add(part(first + results.length)))
  }
  return results
}

describe('one message', () => {
  test('progress is the rank, and the data comes with the first part that makes it full', () => {
    const sizes = [fc.integer({ min: 1, max: 700 }), fc.integer({ min: 7, max: 60 })]
    fc.assert(
      fc.property(...sizes, fc.infiniteStream(fc.nat(999)), (length, maxFragmentBytes, picks) => {
        const data = seededBytes(length, length)
        const { part, fragmentCount } = createFountainEncoder(data, { maxFragmentBytes })
        const { checksum } = readPart(part(1))
        const [decoder, rankWith] = [createFountainDecoder(), slowRank()]
        for (let progress = 0; progress < 1; ) {
          const number = 1 + (picks.next().value % (4 * fragmentCount))
          progress = rankWith(slowFragments(fragmentCount, checksum, number)) / fragmentCount
          expect(decoder.add(part(number))).toStrictEqual({ ok: true, progress, ...(progress === 1 && { data }) })
        }
      }),
    )
  })

  test('2,000 fragments need few parts more after a late start', () => {
    const source = sender(2000, 1, 33)
    const results = scan(createFountainDecoder(), source, 2 ** 32 - 3000)
    expect(sha256(results.at(-1).data)).toBe(sha256(source.data))
    expect(results.length).toBeLessThan(2100)
  })

  test.for(['buffer', 'unaligned', 'otherRealm'])('takes bytes as %s, and keeps no reference to them', (guise) => {
    const source = sender(5, 1, 7)
    const message = guisesOf(source.data)[guise]
    const encoder = createFountainEncoder(message, { maxFragmentBytes: 7 })
    message.fill(0)
    const decoder = createFountainDecoder()
    for (const number of numbers(3, 30)) {
      const part = guisesOf(encoder.part(number))[guise]
      decoder.add(part).data?.fill(0)
      expect([...part]).toEqual([...source.part(number)])
      part.fill(0)
    }
    expect(decoder.add(source.part(1))).toEqual(source.done)
  })
})

describe('several messages', () => {
  const [a, b] = [sender(30, 1), sender(20, 2)]

  test.for([
    ['another message', (i) => b.part(i)],
    ['a still code of one part', () => sender(1, 3).part(1)],
    ['ever new messages', (i) => sender(3, i).part(1)],
    ['the same message in other fragments', (i) => createFountainEncoder(a.data, { maxFragmentBytes: 50 }).part(i)],
  ])('parts of %s between ours change none of our results', ([, stray]) => {
    const decoder = createFountainDecoder()
    for (const [i, expected] of scan(createFountainDecoder(), a, 40).entries()) {
      if (i) expect(decoder.add(stray(i))).toEqual(refused('other-message'))
      expect(decoder.add(a.part(40 + i))).toEqual(expected)
    }
  })

  test('a stray frame that is read many times does not take over, and neither do many strays in a row', () => {
    const decoder = createFountainDecoder()
    decoder.add(a.part(1))
    const strays = [...numbers(0, 50).map(() => b.part(1)), ...numbers(5, 50).map((seed) => sender(2, seed).part(1))]
    for (const stray of strays) expect(decoder.add(stray)).toEqual(refused('other-message'))
    expect(decoder.add(a.part(2))).toEqual({ ok: true, progress: 2 / 30 })
  })

  test.for([
    [1, 1],
    [4, 4],
    [29, 7],
  ])('after %i parts of one message, %i of the next are set aside, and none is wasted', ([before, setAside]) => {
    const decoder = createFountainDecoder()
    for (const number of numbers(1, before)) decoder.add(a.part(number))
    const results = scan(decoder, b)
    expect(results.findIndex(({ ok }) => ok)).toBe(setAside)
    expect(results.slice(19)).toEqual([b.done])
  })

  test('a sender that changes to a still code is followed', () => {
    const [decoder, still] = [createFountainDecoder(), sender(1, 3)]
    for (const number of numbers(1, 10)) decoder.add(a.part(number))
    expect(numbers(0, 8).map(() => decoder.add(still.part(1)).ok)).toEqual([...Array(7).fill(false), true])
  })

  test('a frozen frame that stays in view does not hold the scan', () => {
    const decoder = createFountainDecoder()
    const results = numbers(1, 20).map((number) => decoder.add(a.part(1)) && decoder.add(b.part(number)))
    expect(results.at(-1)).toEqual(b.done)
  })

  test('an interrupted scan resumes, and a finished one gives way at once', () => {
    const decoder = createFountainDecoder()
    for (const number of numbers(1, 25)) decoder.add(a.part(number))
    for (const number of numbers(1, 10)) decoder.add(b.part(number))
    expect(scan(decoder, a, 26).slice(4)).toEqual([a.done])
    expect(decoder.add(b.part(11))).toEqual({ ok: true, progress: 11 / 20 })
  })

  test('only a few messages are remembered', () => {
    const decoder = createFountainDecoder()
    for (const number of numbers(1, 5)) decoder.add(a.part(number))
    for (const seed of numbers(5, 4)) scan(decoder, sender(12, seed))
    expect(decoder.add(a.part(6))).toEqual({ ok: true, progress: 1 / 30 })
  })
})

describe('bad parts', () => {
  const source = sender(6, 1)

  test('a corrupt last part is rejected, however often it comes, and the right one finishes', () => {
    const decoder = createFountainDecoder()
    for (const number of numbers(1, 5)) decoder.add(source.part(number))
    for (let i = 0; i < 5; i++) expect(decoder.add(corrupt(source.part(6)))).toEqual(refused('checksum'))
    expect(decoder.add(source.part(1))).toEqual({ ok: true, progress: 5 / 6 })
    expect(decoder.add(source.part(6))).toEqual(source.done)
  })

  test.for([1, 7, 100])('after a corrupt early part, the scan finishes with the parts from %i', (first) => {
    const decoder = createFountainDecoder()
    decoder.add(corrupt(source.part(1)))
    expect(numbers(2, 5).map((number) => decoder.add(source.part(number)))[4]).toEqual(refused('checksum'))
    const results = scan(decoder, source, first)
    expect(results.at(-1)).toEqual(source.done)
    expect(results).toHaveLength(scan(createFountainDecoder(), source, first).length)
  })

  test('a first part with a corrupt length does not stall the scan', () => {
    const decoder = createFountainDecoder()
    decoder.add(writePart({ ...readPart(source.part(1)), messageBytes: 59 }))
    expect(scan(decoder, source).slice(5)).toEqual([source.done])
  })

  test.for([
    ['nothing', ''],
    ['four items', '84 01 02 03 00 42 0000'],
    ['the number 0', '85 00 02 03 00 42 0000'],
    ['no fragments', '85 01 00 00 00 42 0000'],
    ['too many fragments for its length', '85 01 03 03 00 42 0000'],
    ['too few', '85 01 01 03 00 42 0000'],
    ['an empty fragment', '85 01 02 03 00 40'],
    ['a negative number', '85 20 02 03 00 42 0000'],
    ['a number of 33 bits', '85 1b0000000100000000 02 03 00 42 0000'],
    ['a reserved head', `85 1c${'00'.repeat(15)}01 02 03 00 42 0000`],
    ['text for a fragment', '85 01 02 03 00 62 0000'],
    ['a short fragment', '85 01 02 03 00 42 00'],
    ['a trailing byte', '85 01 02 03 00 42 0000 00'],
  ])('a part with %s is malformed', ([, hex]) => {
    const decoder = createFountainDecoder()
    expect(decoder.add(fromHex(hex.replaceAll(' ', '')))).toEqual(refused('malformed'))
    expect(decoder.add(fromHex('8501020300420000'))).toEqual({ ok: true, progress: 0.5 })
  })

  test('each limit is exact, and can be raised', () => {
    const claim = (fragmentCount, length, messageBytes = fragmentCount * length) =>
      writePart({ number: 2 ** 31, fragmentCount, messageBytes, checksum: 0, payload: new Uint8Array(length) })
    const outcome = (part, options) => createFountainDecoder(options).add(part).reason
    expect(outcome(claim(10_000, 1))).toBeUndefined()
    expect(outcome(claim(10_001, 1))).toBe('too-large')
    expect(outcome(claim(10_001, 1), { maxFragmentCount: 10_001 })).toBeUndefined()
    expect(outcome(claim(4096, 4096))).toBeUndefined()
    expect(outcome(claim(4097, 4096, 2 ** 24 + 1))).toBe('too-large')
    expect(outcome(claim(4097, 4096), { maxMessageBytes: 2 ** 25 })).toBeUndefined()
    expect(outcome(claim(2 ** 32 - 1, 1))).toBe('too-large')
    expect(outcome(claim(1, 101, 1), { maxMessageBytes: 100 })).toBe('too-large')
  })

  test('mutated parts get a result, never give wrong data, and do not stall the scan', () => {
    const mutation = fc.record({
      number: fc.integer({ min: 1, max: 20 }),
      at: fc.nat(),
      byte: fc.nat(255),
      cut: fc.nat(9),
    })
    fc.assert(
      fc.property(fc.array(mutation, { maxLength: 30, size: 'max' }), (mutations) => {
        const decoder = createFountainDecoder()
        for (const { number, at, byte, cut } of mutations) {
          const part = source.part(number)
          part[at % part.length] = byte
          const { data = source.data } = decoder.add(cut ? part : part.subarray(0, at % part.length))
          expect(data).toEqual(source.data)
        }
        expect(scan(decoder, source, 21).at(-1)).toEqual(source.done)
      }),
      { numRuns: 500 },
    )
  })
})

test.for([
  [() => createFountainEncoder('text'), TypeError, 'message must be a Uint8Array'],
  [() => createFountainEncoder(new Uint8Array(0)), RangeError, 'message must have from 1'],
  [() => createFountainEncoder(new Uint8Array(9), 100), TypeError, '{ maxFragmentBytes }'],
  [() => createFountainEncoder(new Uint8Array(9), { maxFragmentLength: 5 }), TypeError, 'use maxFragmentBytes'],
  [() => createFountainEncoder(new Uint8Array(9), { maxFragmentBytes: 0 }), RangeError, 'maxFragmentBytes must'],
  [() => sender(2, 1).part(0), RangeError, 'number must be an integer from 1'],
  [() => sender(2, 1).part(2 ** 32), RangeError, 'number must be an integer from 1'],
  [() => createFountainDecoder(1000), TypeError, 'maxMessageBytes'],
  [() => createFountainDecoder({ maxMessageBytes: Number.NaN }), RangeError, 'maxMessageBytes must'],
  [() => createFountainDecoder({ maxFragmentCount: '9' }), TypeError, 'maxFragmentCount must'],
  [() => createFountainDecoder().add('ur:bytes/…'), TypeError, 'part must be a Uint8Array'],
])('mistake %# is named', ([call, kind, message]) => {
  expect(call).toThrow(kind)
  expect(call).toThrow(message)
})
