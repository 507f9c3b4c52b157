import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromHex, guisesOf, seededBytes } from '#testing'
import { randomCode } from '../src/index.ts'
import { createPairCode } from '../src/long/pair-code.ts'
import { repairsOf } from '../src/long/repair.ts'
import { createLongCode } from '../src/long.ts'
import { createReader } from '../src/shared/typed-text.ts'
import fixtures from './fixtures/long.json'
import { slowLongCode, spelt, ZBASE32 } from './slow.ts'
import { CHANGES, dataOf, edited, mistyped, seededBelow, spliced } from './typos.ts'

const codec = createLongCode({ bytes: 32 })
const KEY = dataOf(256, 1)
const CODE = codec.encode(KEY)
const KINDS = Object.keys(CHANGES)

const rawOf = (code) => code.replaceAll('-', '')
const anyKinds = (count, below) => Array.from({ length: count }, () => KINDS[below(KINDS.length)])

/** Reads `text` as `code`, with edits that lead there. */
function expectRecovered(sized, text, code) {
  const result = sized.decode(text)
  expect(result.code, text).toBe(code)
  expect(rawOf(edited(text, result))).toBe(rawOf(code))
  return result
}

describe('the format', () => {
  it.each(fixtures.codes)('still writes and reads $bytes bytes (%#)', ({ data, code, ...options }) => {
    const sized = createLongCode(options)
    expect(sized.encode(fromHex(data))).toBe(code)
    expect(sized.decode(code, { strict: true })).toMatchObject({ data: fromHex(data), code })
  })

  it('is what the specification says, at every small size and at the largest', () => {
    for (const bytes of [...Array.from({ length: 70 }, (_, i) => i + 1), 1023, 1024]) {
      const options = { bytes, typos: bytes % 7, prefix: [undefined, 'Key', 'a-B2'][bytes % 3] }
      const [sized, data] = [createLongCode(options), seededBytes(bytes, bytes)]
      const body = slowLongCode(data, options)
      expect(sized.encode(data, { group: 0 })).toBe(options.prefix ? `${options.prefix}-${body}` : body)
      expect(sized.decode(body)).toMatchObject({ data, edits: [], spare: 2 * options.typos + 4 })
    }
  })

  it('takes 76 characters for a 256-bit key', () => expect([codec.length, rawOf(CODE).length]).toEqual([76, 76]))

  it.each(Object.entries(guisesOf(KEY)))('takes bytes as %s', (_, data) => expect(codec.encode(data)).toBe(CODE))

  it.each([
    [1, [0, 1]],
    [4, [0, 0, 0, 0, 0, 0, 1, 0]],
    [4, [0, 0, 0, 0, 0, 0, 0, 16]],
  ])('rejects a codeword of %i bytes whose fill bits are set', (bytes, symbols) => {
    const word = createPairCode(bytes, 4, '').encode(Uint8Array.from(symbols))
    expect(createLongCode({ bytes }).decode(spelt([...word], ZBASE32)).ok).toBe(false)
  })
})

describe('typos', () => {
  it('recovers any four, and reports no more edits than were made', () => {
    for (let seed = 1; seed <= 2000; seed++) {
      const [code, below] = [codec.encode(dataOf(256, seed)), seededBelow(seed)]
      const { edits, spare } = expectRecovered(codec, mistyped(code, anyKinds(4, below), below), code)
      expect(edits.length <= 4 && spare >= 4).toBe(true)
    }
  })

  it.each([
    [1, 4],
    [17, 1],
    [100, 10],
    [1024, 4],
    [1024, 64],
  ])('recovers as many as it is made for, at %i bytes and %i typos', (bytes, typos) => {
    const sized = createLongCode({ bytes, typos })
    for (let seed = 1; seed <= (bytes > 100 ? 5 : 100); seed++) {
      const [code, below] = [sized.encode(seededBytes(bytes, seed)), seededBelow(seed)]
      expectRecovered(sized, mistyped(code, anyKinds(typos, below), below), code)
    }
  })

  it('recovers every group that is left out, repeated or swapped with the next', () => {
    const groups = CODE.split('-')
    for (const [i, group] of groups.entries()) {
      for (const [count, ...inserted] of [[1], [0, group], [2, groups[i + 1] ?? '', group]]) {
        expectRecovered(codec, groups.toSpliced(i, count, ...inserted).join('-'), CODE)
      }
    }
  })

  it('recovers every two swaps of neighbours', () => {
    const swapped = (text, at) => spliced(text, at, 2, text[at + 1] + text[at])
    for (let first = 0; first < 75; first++) {
      for (let second = first; second < 75; second++) {
        expect(codec.decode(swapped(swapped(rawOf(CODE), first), second)).code).toBe(CODE)
      }
    }
  })

  it('recovers any two without hyphens, or after a field has regrouped them', () => {
    for (let seed = 1; seed <= 500; seed++) {
      const below = seededBelow(seed)
      const text = mistyped(rawOf(CODE), anyKinds(2, below), below)
      expectRecovered(codec, seed % 2 ? text : text.match(/.{1,4}/g).join('-'), CODE)
    }
  })

  it('finds a drop anywhere in the longest code without hyphens', () => {
    const sized = createLongCode({ bytes: 1024 })
    const code = sized.encode(seededBytes(1024, 1))
    for (const at of [0, 800, sized.length - 1]) expectRecovered(sized, spliced(rawOf(code), at, 1), code)
  })

  it('uses groups of another size', () => {
    for (let seed = 1; seed <= 300; seed++) {
      const below = seededBelow(seed)
      expectRecovered(codec, mistyped(codec.encode(KEY, { group: 5 + (seed % 4) }), anyKinds(3, below), below), CODE)
    }
  })

  it('always keeps four pairs of parity', () => {
    const erased = (count) => '?'.repeat(count) + rawOf(CODE).slice(count)
    expect([codec.decode(erased(16)).spare, codec.decode(erased(17)).reason]).toEqual([4, 'too-damaged'])
    const fiveWrong = rawOf(CODE).replace(/./g, (symbol, i) => (i % 16 ? symbol : symbol === 'y' ? 'b' : 'y'))
    expect(codec.decode(fiveWrong).reason).toBe('too-damaged')
  })

  it('gives no wrong data for nine typos, swapped halves, or a code with other options', () => {
    const others = [{ typos: 3 }, { prefix: 'A' }, { bytes: 31 }].map((other) =>
      createLongCode({ bytes: 32, ...other }),
    )
    for (let seed = 1; seed <= 300; seed++) {
      const [code, below] = [codec.encode(dataOf(256, seed)), seededBelow(seed)]
      expect([undefined, code]).toContain(codec.decode(mistyped(code, anyKinds(9, below), below)).code)
      expect(codec.decode(`${code.slice(50)}-${code.slice(0, 49)}`).ok).toBe(false)
      for (const other of others) expect(other.decode(code).ok).toBe(false)
    }
  })

  it('bounds the guesses, which long uneven groups multiply', () => {
    const code = createPairCode(32, 4, '')
    let guesses = 0
    const counting = { ...code, correct: () => void guesses++ }
    const text = [15, 16, 15, 16, 15].map((size) => 'y'.repeat(size)).join('-')
    repairsOf(counting, createReader(codec.layout)(text), 4)
    expect(guesses).toBe(2 * code.length)
  })

  it('gives a result for any text', () => {
    const unit = fc.constantFrom(...'yb?-- .😀')
    const property = fc.property(fc.string({ unit, minLength: 60, maxLength: 200 }), (text) => !codec.decode(text).ok)
    fc.assert(property, { numRuns: 1000 })
  })
})

it('has the limits, the prefix and the style of a short code', () => {
  const key = createLongCode({ bytes: 32, prefix: 'KEY', upperCase: true, group: 5 })
  const { code, data } = randomCode(key)
  expect(code).toMatch(/^KEY(-[A-Z\d]{5}){15}-.$/)
  for (const text of [code.slice(4), `KYE${code.slice(3)}`, `KE${spliced(code, 11, 1).slice(3)}`]) {
    expect(key.decode(text)).toMatchObject({ data, code })
  }
  expect(key.decode(`CARD${code.slice(3)}`).reason).toBe('wrong-prefix')
  const dropped = spliced(code, 11, 1)
  const limits = [{ strict: true }, { maxErrors: 0 }, { maxErrors: 1 }]
  expect(limits.map((limit) => key.decode(dropped, limit).reason)).toEqual(['too-short', 'too-short', undefined])
})

it.each([
  [() => createLongCode({ bytes: 1025 }), 'bytes must be an integer from 1 to 1024, got 1025'],
  [() => createLongCode({ bytes: 32, typos: 65 }), 'typos must be an integer from 0 to 64, got 65'],
  [() => createLongCode({ bits: 256 }), 'bits is not an option here; use bytes'],
  [() => createLongCode({ bytes: 32, ecc: 5 }), 'ecc is not an option here; use typos'],
  [() => createLongCode(32), 'call createLongCode({ bytes })'],
  [() => codec.encode(KEY.subarray(1)), 'data must have 32 bytes, got 31'],
])("names a caller's mistake (%#)", (call, message) => expect(call).toThrow(message))
