import * as scure from '@scure/base'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { guisesOf, seededBytes, toHex } from '#testing'
import { bech32, bech32m, isValid } from '../src/bech32.ts'

const SYMBOLS = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'
const VISIBLE = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i))
// From BIP 173.
const ADDRESS = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4'

const prefixes = fc.string({ unit: fc.constantFrom(...VISIBLE), minLength: 1, maxLength: 12 })
const replaced = (text, at, by) => text.slice(0, at) + by + text.slice(at + 1)

function attempt(call) {
  try {
    return call()
  } catch {
    return 'rejected'
  }
}

describe.each([
  ['bech32', bech32, scure.bech32],
  ['bech32m', bech32m, scure.bech32m],
])('%s', (_, ours, peer) => {
  test('writes and reads what @scure/base does', () => {
    fc.assert(
      fc.property(prefixes, fc.uint8Array({ maxLength: 200, size: 'max' }), (prefix, data) => {
        const limit = { limit: Infinity }
        const words = peer.toWords(data)
        const text = peer.encode(prefix, words, false)
        expect([ours.encode(prefix, data, limit), ours.encodeWords(prefix, words, limit)]).toEqual([text, text])
        expect([ours.toWords(data), ours.fromWords(words)]).toEqual([words, data])
        expect(ours.decode(text.toUpperCase(), limit)).toEqual({ prefix: prefix.toLowerCase(), data })
        expect(attempt(() => ours.encode(prefix, data))).toBe(attempt(() => peer.encode(prefix, words)))
      }),
      { numRuns: 300 },
    )
  })

  test('accepts and rejects the same words and texts as @scure/base', () => {
    const words = fc.array(fc.nat(31), { maxLength: 90, size: 'max' })
    const typed = fc.constantFrom('', '1', 'q', 'qq', 'Q', 'b', ' ', '\u212a', '\x7f')
    fc.assert(
      fc.property(prefixes, words, fc.nat(150), typed, (prefix, words, at, by) => {
        const valid = peer.encode(prefix, words, false)
        const text = at < valid.length ? replaced(valid, at, by) : valid
        expect(attempt(() => ours.decodeWords(text))).toEqual(attempt(() => peer.decode(text, 90)))
        expect(attempt(() => ours.fromWords(words))).toEqual(attempt(() => peer.fromWords(words)))
      }),
      { numRuns: 1000 },
    )
  })

  test('locates any one or two typos after the prefix', () => {
    const typo = fc.tuple(fc.nat(), fc.constantFrom(...SYMBOLS, ...'1bio ?é'))
    const typos = fc.array(typo, { maxLength: 2 })
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 50, size: 'max' }), typos, fc.boolean(), (data, typos, isUpper) => {
        const valid = ours.encode('a1b', data)
        const text = typos.reduce((text, [at, by]) => replaced(text, 4 + (at % (text.length - 4)), by), valid)
        const expected = [...valid].flatMap((character, i) => (character === text[i] ? [] : [i]))
        expect(ours.findTypos(isUpper ? text.toUpperCase() : text)).toEqual(expected)
      }),
      { numRuns: 500 },
    )
  })
})

test('a Bitcoin address is a version word and a program', () => {
  const { prefix, words } = bech32.decodeWords(ADDRESS)
  expect([prefix, words[0]]).toEqual(['bc', 0])
  expect(toHex(bech32.fromWords(words.slice(1)))).toBe('751e76e8199196d454941c45d1b3a323f1433bd6')
})

test('takes bytes in any guise, and text as bytes', () => {
  const data = seededBytes(20, 1)
  const text = bech32.encode('a', data)
  for (const guise of Object.values(guisesOf(data))) expect(bech32.encode('a', guise)).toBe(text)
  for (const guise of Object.values(guisesOf(Buffer.from(text)))) expect(bech32.decode(guise).data).toEqual(data)
  expect([isValid(bech32, text), isValid(bech32m, text)]).toEqual([true, false])
})

test.each([
  [replaced(ADDRESS, 9, 'q'), 'checksum', 36, 'has a typo'],
  [bech32m.encode('a', Uint8Array.of(1)), 'checksum', 4, 'is bech32m, not bech32'],
  [ADDRESS, 'trailing', 35, 'call decodeWords'],
  [replaced(ADDRESS, 4, 'W'), 'symbol', 4, 'cannot be mixed'],
  [replaced(ADDRESS, 4, 'b'), 'symbol', 4, 'position 4'],
  [`${ADDRESS}\n`, 'symbol', 42, 'position 42'],
  [ADDRESS.slice(3), 'length', 0, 'prefix'],
  ['a1qqqqq', 'length', 7, 'at least 6'],
  [ADDRESS.repeat(3), 'length', 90, 'higher limit'],
])('names the fault in %j', (text, kind, position, cause) => {
  const message = expect.stringContaining(cause)
  expect(() => bech32.decode(text)).toThrow(expect.objectContaining({ name: 'DecodeError', kind, position, message }))
})

test('findTypos counts a letter in the other case, and does not guess', () => {
  expect(bech32.findTypos(replaced(ADDRESS, 0, 'B'))).toEqual([0])
  expect(bech32.findTypos(replaced(ADDRESS.toUpperCase(), 4, 'w'))).toEqual([4])
  for (const text of ['', ADDRESS.slice(0, -1), replaced(ADDRESS, 0, 't'), `bc1bbb${ADDRESS.slice(6)}`]) {
    expect(bech32.findTypos(text)).toBeUndefined()
  }
  const long = replaced(bech32.encode('a', seededBytes(300, 1), { limit: 500 }), 400, 'b')
  expect([bech32.findTypos(long), bech32.findTypos(long, { limit: 500 })]).toEqual([undefined, [400]])
})

test.each([
  [() => bech32.encode('a', bech32.toWords(Uint8Array.of(1))), TypeError, 'pass words to encodeWords'],
  [() => bech32.decode(ADDRESS, 1000), TypeError, 'call decode(text, { limit })'],
  [() => bech32.encodeWords('a', [1], false), TypeError, 'call encodeWords(prefix, words, { limit })'],
  [() => bech32.encodeWords('a', [32]), RangeError, 'each word must be an integer from 0 to 31'],
  [() => bech32.encodeWords('a', '12'), TypeError, 'words must be an array'],
  [() => bech32.encode('', Uint8Array.of(1)), RangeError, 'prefix must be'],
  [() => bech32.encode('a b', Uint8Array.of(1)), RangeError, 'prefix must be'],
  [() => bech32.encode('a', new Uint8Array(52)), RangeError, '92 characters, more than 90'],
  [() => bech32.decode(null), TypeError, 'text must be'],
])("names a caller's mistake (%#)", (call, kind, message) => {
  expect(call).toThrow(kind)
  expect(call).toThrow(message)
})
