import fc from 'fast-check'
import { expect, it, onTestFinished, vi } from 'vitest'
import { createRsPassword } from '../src/rspwd.ts'
import { slowRsPassword } from './slow.ts'
import { edited, overwriting } from './typos.ts'

const codec = createRsPassword({ parity: 3 })
const parities = fc.integer({ min: 1, max: 5 })

it('reads back any password, up to the longest', () => {
  const property = fc.property(
    parities,
    fc.string({ unit: 'binary', minLength: 1, maxLength: 14 }),
    (parity, password) => {
      const sized = createRsPassword({ parity, minLength: 1 })
      for (const typed of [password, 'x'.repeat(63 - parity - Buffer.byteLength(password)) + password]) {
        const code = sized.encode(typed)
        expect(sized.decode(code)).toEqual({ ok: true, password: typed, code, edits: [], confidence: 100 })
      }
    },
  )
  fc.assert(property, { numRuns: 500 })
})

it('corrects and rejects what brute force does', () => {
  const passwords = fc.string({ minLength: 1, maxLength: 2 })
  const property = fc.property(
    parities,
    passwords,
    overwriting('aZ9+._ *~q', 3),
    fc.nat(5),
    (parity, meant, typo, cut) => {
      const small = createRsPassword({ parity, minLength: 1, maxLength: 2 })
      const text = typo(small.encode(meant)).slice(0, 7 - cut)
      const result = small.decode(text)
      expect(result).toMatchObject(slowRsPassword(text, parity) ?? { ok: false })
      if (result.ok) expect(edited(text, result)).toBe(result.code)
    },
  )
  fc.assert(property, { numRuns: 2000 })
})

it('tells where it mended, in UTF-16 units', () => {
  const strong = createRsPassword({ parity: 5 })
  const code = strong.encode('😀café')
  expect(strong.decode(`😀cafè${code.slice(6, -2)}é`)).toMatchObject({
    password: '😀café',
    edits: [
      { kind: 'wrong', position: 5, end: 6, typed: 'è', meant: 'é' },
      { kind: 'unreadable', position: 9, end: 10, typed: 'é', meant: code.slice(-2) },
    ],
  })
  expect(codec.decode('sock1tke').edits).toEqual([{ kind: 'missing', position: 8, end: 8, typed: '', meant: 'B' }])
})

it('has the limits of its format', () => {
  expect(codec.decode('sockqtkeB')).toMatchObject({ password: 'sockqt', confidence: 100 })
  expect(codec.decode('sockltkeB')).toMatchObject({ password: 'sockqt', confidence: 34 })
  expect(codec.decode('sock1t')).toMatchObject({ password: 'sick', confidence: 0 })
})

it('rejects what no password within its bounds could be', () => {
  const bounded = createRsPassword({ parity: 2, minLength: 7, maxLength: 7 })
  const reasons = ['short', 'OHAzt6jUW', 'far too long', 'OHAzt6\ud800'].map((text) => bounded.decode(text).reason)
  expect(reasons).toEqual(['too-short', 'too-damaged', 'too-long', 'too-damaged'])
})

it('needs no TextEncoder or TextDecoder', () => {
  onTestFinished(() => vi.unstubAllGlobals())
  vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined)
  expect(codec.decode(codec.encode('aevé93')).code).toBe('aevé93P9E')
})

it("names a caller's mistake, but never the password", () => {
  const bounded = createRsPassword({ parity: 3, minLength: 8, maxLength: 10 })
  expect(() => bounded.encode('secret')).toThrow(/^the UTF-8 of password must have from 8 to 10 bytes, got 6$/)
  expect(() => bounded.encode('éééééé')).toThrow(/got 12$/)
  expect(() => codec.encode('secret\ud800')).toThrow(
    /^password must be well-formed Unicode, got half a surrogate pair$/,
  )
  expect(() => createRsPassword({ parity: 6 })).toThrow('parity must be an integer from 1 to 5')
  expect(() => createRsPassword({ parity: 3, minLength: 8, maxLength: 7 })).toThrow(
    'maxLength must be an integer of at least 8',
  )
})
