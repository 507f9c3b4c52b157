// The wrappers and hints of the real encodings are tested through the command, which knows them all.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, toHex } from '#testing'
import { DecodeError, defineEncoding, hex } from '../src/index.ts'
import { createPastedTextDecoder, decodePasted, PastedTextError } from '../src/pasted.ts'
import { specsAndTexts } from './arbitraries.ts'
import { cutInto, outcomeOf, thrownBy } from './cases.ts'

const HEX = { name: 'hex', codec: hex }
const symbols = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const BASE64 = { name: 'base64', codec: defineEncoding({ symbols, padding: '=' }) }

test('text without white space that decode reads keeps its bytes, in any alphabet', () => {
  const property = fc.property(specsAndTexts, fc.boolean(), ([spec, text], ignoreGarbage) => {
    const codec = defineEncoding(spec)
    const expected = outcomeOf(() => codec.decode(text))
    const outcome = outcomeOf(() => decodePasted(text, { name: 'any', codec }, { ignoreGarbage }))
    if (!expected.includes(' ') && !/\s/.test(text)) expect(outcome).toBe(expected)
  })
  fc.assert(property, { numRuns: 1000 })
})

const PEM = '-----BEGIN KEY-----\naGk=\n-----END KEY-----\n'
const HEX_TOKENS = ['68', '6', 'Ff', '0x', '\n', '\r\n', ' ', ', ', ':', '"', 'g']
const BASE64_TOKENS = ['aGVs', 'aG', 'k=', '\n', '\r\n', ' ', '"', '-----END KEY-----', '=AbCd\n', PEM]

test.each([
  ['hex', HEX, ['', '6869\n'], HEX_TOKENS],
  ['a list of hex', HEX, ['{0x68', 'a[] = {\n0x68', '[\n  0x'], [...HEX_TOKENS, ', 0x69', '}', '];\n']],
  ['base64', BASE64, ['', 'aGVs\n', 'Certificate\n', 'Certificate:\n'], BASE64_TOKENS],
  ['a PEM block', BASE64, ['-----BEGIN KEY-----\n', 'Key\n-----BEGIN KEY-----\nComment: a\n\n'], BASE64_TOKENS],
  ['a data: URL', BASE64, ['data:text/plain;base64,', '"data:;base64,'], BASE64_TOKENS],
])('the bytes and the place of a fault are the same, however %s is cut', (_, encoding, openings, tokens) => {
  let read = 0
  const texts = fc.tuple(fc.constantFrom(...openings), fc.array(fc.constantFrom(...tokens)))
  const property = fc.property(texts, fc.array(fc.nat(5), { size: 'medium' }), ([opening, parts], lengths) => {
    const text = opening + parts.join('')
    const inChunks = () => {
      const bytes = []
      const decoder = createPastedTextDecoder(encoding, (part) => bytes.push(...part))
      for (const chunk of cutInto(text, lengths)) decoder.write(chunk)
      decoder.end()
      read++
      return bytes
    }
    expect(outcomeOf(inChunks)).toBe(outcomeOf(() => decodePasted(text, encoding)))
  })
  fc.assert(property, { numRuns: 600 })
  expect(read).toBeGreaterThan(0)
})

test('a title above a PEM block is skipped, but a line of data there is not', () => {
  for (const title of ['Certificate', 'CERTIFICATE', 'cert', 'CA', 'MyKey', 'x509', 'Ed25519', 'server/PrivateKey1']) {
    expect(toHex(decodePasted(`${title}\n${PEM}`, BASE64)), title).toBe('6869')
  }
  for (const data of ['aGVs', 'Zm9vYmFy', 'AAA=', 'A'.repeat(64)]) {
    expect(thrownBy(() => decodePasted(`${data}\n${PEM}`, BASE64)).hint, data).toContain('out of place')
  }
  expect(toHex(decodePasted('cert\naGk=', BASE64))).toBe('71eaed6869')
})

test.each([
  ['68 65 6', '6', 6],
  ['6 68 65', '6', 0],
  ['68:656:6c', '656', 3],
  ['0x686', '0x686', 0],
  ['{0x68, 0x656}', '0x656', 7],
  ['\\x68\\x6', '\\x6', 4],
  ['68, 65,\n6c, 6', '6', 12],
])('%j is rejected for the odd number of digits in %j', (text, group, position) => {
  const hint = `"${group}" has an odd number of hex digits, but each byte takes two`
  expect(thrownBy(() => decodePasted(text, HEX))).toMatchObject({ kind: 'length', position, hint })
})

test('an error has the position, the line and the column in the pasted text', () => {
  const error = thrownBy(() => decodePasted('0x68,\r\n  0x69 !', HEX))
  expect(error).toBeInstanceOf(PastedTextError)
  expect(error).toBeInstanceOf(DecodeError)
  expect(error).toMatchObject({ kind: 'symbol', position: 13, line: 2, column: 7 })
  expect(error.message).toBe(`line 2, column 7: ${error.hint}`)
  expect(thrownBy(() => decodePasted(' 686\n', HEX))).toMatchObject({ kind: 'length', position: 3, column: 4 })
})

test('a codec without a spec gets the text without its quotes and line breaks', () => {
  const codec = { encode: hex.encode, decode: hex.decode }
  const text = toHex(seededBytes(20, 1))
  expect(toHex(decodePasted(` "${text.slice(0, 9)}\n${text.slice(9)}"`, { name: 'bare', codec }))).toBe(text)
  expect(thrownBy(() => decodePasted(' 6!', { name: 'bare', codec })).hint).toBe('"!" is not a bare symbol')
})

test("a caller's mistake is named", () => {
  expect(() => decodePasted('00', hex)).toThrow('encoding.name must be a string')
  expect(() => decodePasted(new Uint8Array(2), HEX)).toThrow('text must be a string')
  expect(() => decodePasted('00', HEX, [HEX])).toThrow('object of named options')
})
