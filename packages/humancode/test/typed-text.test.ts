import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createEzcod } from '../src/ezcod.ts'
import { createHumanCode } from '../src/index.ts'
import { createLongCode } from '../src/long.ts'
import { createRsKey } from '../src/rskey.ts'
import { createRsPassword } from '../src/rspwd.ts'
import { edited, spliced } from './typos.ts'

const FORMATS = [
  ['humancode', createHumanCode({ bits: 128, ecc: 5 }), 'yyyo-ryar-ywdy-qnyj-befo-adeq-bhix-4os'],
  ['long code', createLongCode({ bytes: 5 }), createLongCode({ bytes: 5 }).encode(Uint8Array.of(1, 2, 3, 4, 5))],
  ['RSKEY', createRsKey({ size: 12, parity: 5 }), '9MGNE-BHHCD-MVY00-00000-MVRFN'],
  ['EZCOD', createEzcod({ parity: 3 }), 'MMF BBF GC1.2U2'],
]

const PLANE = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code))
const SEPARATORS = PLANE.filter((character) => /[\s\p{Pd}\u0085\u2043\u2212\u30fc]/u.test(character))
const INVISIBLES = [...'\u00ad\u180e\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\u2066\ufe0f\ufeff\u{e0001}']
const fullWidth = (text) => text.replace(/[!-~]/g, (ascii) => String.fromCharCode(ascii.charCodeAt(0) + 0xfee0))

describe.each(FORMATS)('pasted %s', (_, codec, code) => {
  const clean = codec.decode(code)

  it.each([
    ['in capitals', code.toUpperCase()],
    ['in lower case', code.toLowerCase()],
    ['with no separators', code.replace(/[- ]/g, '')],
    ['with a final newline', `${code}\r\n`],
    ['in full-width letters', fullWidth(code)],
    ['in full-width capitals', fullWidth(code.toUpperCase())],
  ])('reads the same %s', (_, text) => {
    expect(codec.decode(text)).toEqual(clean)
    expect(clean).toMatchObject({ ok: true, code, edits: [] })
  })

  it('reads the same with every space, dash and zero-width character', () => {
    for (const separator of [...SEPARATORS, '\u{10ead}', ...INVISIBLES]) {
      expect(codec.decode(code.replace(/[- ]/g, separator))).toEqual(clean)
      expect(codec.decode(['', ...code, ''].join(separator))).toEqual(clean)
    }
  })

  it('makes no letter of what Unicode only maps to one', () => {
    for (const typed of '\u212a\u0131\u0130\u017fß\u0179\u014d') {
      const result = codec.decode(spliced(code, 0, 1, typed))
      expect(result.ok ? result.edits[0].kind : result.reason).toMatch(/unreadable|bad-character/)
    }
  })
})

describe.each([...FORMATS, ['rspwd', createRsPassword({ parity: 3 }), 'sock1tkeB']])('%s', (_, codec, code) => {
  it('gives a result for any text, with edits that lead to its code', () => {
    const unit = fc.oneof(fc.constantFrom(...code, ...'?_.! 0\ud800é😀'), fc.string({ unit: 'binary', maxLength: 1 }))
    const property = fc.property(fc.nat(code.length), fc.nat(3), fc.string({ unit, maxLength: 3 }), (at, count, by) => {
      const text = spliced(code, at, count, by)
      const result = codec.decode(text)
      if (!result.ok) expect(result.reason).toMatch(/^(too-(short|long|damaged)|bad-character)$/)
      else if (result.confidence !== 0) {
        expect(codec.decode(edited(text, result))).toMatchObject({ code: result.code, edits: [] })
      }
    })
    fc.assert(property, { numRuns: 3000 })
  })

  it('rejects empty text, and very long text unread', () => {
    expect(codec.decode('')).toEqual({ ok: false, reason: 'too-short' })
    expect(codec.decode(code.padEnd(10_000_000))).toEqual({ ok: false, reason: 'too-long' })
  })

  it('throws for what is not text', () => {
    expect(() => codec.decode(null)).toThrow(new TypeError('text must be a string, got null'))
  })
})
