// The wrappers and hints of the real encodings are tested through the command, which knows them all.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, toHex } from '#testing'
import { DecodeError, defineEncoding, hex } from '../src/index.ts'
import { createPastedTextDecoder, decodePasted, PastedTextError } from '../src/pasted.ts'
import { specsAndTexts } from './arbitraries.ts'
import { cutInto, outcomeOf, thrownBy } from './cases.ts'

const HEX = { name: 'hex', codec: hex }

test('text without white space that decode reads keeps its bytes, in any alphabet', () => {
  const property = fc.property(specsAndTexts, fc.boolean(), ([spec, text], ignoreGarbage) => {
    const codec = defineEncoding(spec)
    const expected = outcomeOf(() => codec.decode(text))
    const outcome = outcomeOf(() => decodePasted(text, { name: 'any', codec }, { ignoreGarbage }))
    if (!expected.includes(' ') && !/\s/.test(text)) expect(outcome).toBe(expected)
  })
  fc.assert(property, { numRuns: 1000 })
})

test('the bytes and the place of a fault are the same, however the text is cut', () => {
  const tokens = fc.array(fc.constantFrom('68', '6', 'Ff', '0x', '\n', '\r\n', ' ', ', ', ':', '"', 'g'), {
    size: 'medium',
  })
  const property = fc.property(tokens, fc.array(fc.nat(5)), (parts, lengths) => {
    const text = `6869\n${parts.join('')}`
    const inChunks = () => {
      const bytes = []
      const decoder = createPastedTextDecoder(HEX, (part) => bytes.push(...part))
      for (const chunk of cutInto(text, lengths)) decoder.write(chunk)
      decoder.end()
      return bytes
    }
    expect(outcomeOf(inChunks)).toBe(outcomeOf(() => decodePasted(text, HEX)))
  })
  fc.assert(property, { numRuns: 1000 })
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
