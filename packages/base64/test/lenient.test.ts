import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, toHex } from '#testing'
import { base64, base64Lenient, base64UrlNoPad, isValid } from '../src/index.ts'

/** Compares with `atob`, if that reads the text. */
function expectAsAtob(text) {
  let expected: string
  try {
    expected = Buffer.from(atob(text), 'latin1').toString('hex')
  } catch {
    return 0
  }
  expect(toHex(base64Lenient.decode(text)), JSON.stringify(text)).toBe(expected)
  return 1
}

test('reads every short text that atob reads, with the same bytes', () => {
  let texts = ['']
  let compared = 0
  for (let length = 0; length <= 6; length++) {
    for (const text of texts) compared += expectAsAtob(text)
    texts = texts.flatMap((text) => [...'Q/= '].map((character) => text + character))
  }
  expect(compared).toBeGreaterThan(500)
})

test('reads long text with white space anywhere', () => {
  const spaces = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...' \t\n\f\r')), { maxLength: 8 })
  fc.assert(
    fc.property(fc.integer({ min: 280, max: 300 }), spaces, fc.boolean(), (length, insertions, isPadded) => {
      const bytes = seededBytes(length, 1)
      const characters = [...(isPadded ? base64.encode(bytes) : base64.encode(bytes).replaceAll('=', ''))]
      for (const [at, space] of insertions) characters.splice(at % (characters.length + 1), 0, space)
      expect(toHex(base64Lenient.decode(characters.join('')))).toBe(toHex(bytes))
    }),
  )
})

test.each([1, 2, 3, 1000])('reads the URL-safe text of %i bytes, and writes standard base64', (length) => {
  const bytes = seededBytes(length, 2).fill(255, 0, 2)
  expect(base64Lenient.decode(base64UrlNoPad.encode(bytes))).toEqual(bytes)
  expect(base64Lenient.encode(bytes)).toBe(base64.encode(bytes))
})

test.each(['Q', 'QQ==QQ==', 'QQ===', '=', 'QQ.', 'QQ%3D'])('rejects %s', (text) => {
  expect(isValid(base64Lenient, text)).toBe(false)
})
