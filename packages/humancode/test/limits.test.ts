import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createEzcod } from '../src/ezcod.ts'
import { createHumanCode } from '../src/index.ts'
import { createRsKey } from '../src/rskey.ts'
import { createRsPassword } from '../src/rspwd.ts'
import { spliced } from './typos.ts'

const strict = { strict: true }

describe.each([
  ['humancode', createHumanCode, { bits: 128, ecc: 5 }, 'yyyoryarywdyqnyjbefoadeqbhix4os'],
  ['RSKEY', createRsKey, { size: 12, parity: 5 }, '9MGNEBHHCDMVY0000000MVRFN'],
  ['EZCOD', createEzcod, { parity: 3 }, 'MMFBBFGC1.2U2'],
  ['rspwd', createRsPassword, { parity: 3 }, 'sock1tkeB'],
])('%s', (_, create, options, code) => {
  const codec = create(options)
  const mistyped = spliced(code, 2, 1, 'e')

  it('strictly reads a code as it stands, and none with a typo or a missing end', () => {
    expect(codec.decode(code, strict)).toEqual(codec.decode(code))
    const property = fc.property(fc.nat(code.length - 1), fc.constantFrom('', '?', '7', '77'), (at, by) => {
      fc.pre(code[at] !== '.')
      expect(codec.decode(spliced(code, at, 1, by), strict).ok).toBe(false)
      expect(codec.decode(code.slice(0, at), strict).ok).toBe(false)
    })
    fc.assert(property, { numRuns: 300 })
  })

  it('takes strict as a default, which a call can override', () => {
    const strictCodec = create({ ...options, strict: true })
    expect([strictCodec.decode(mistyped).ok, strictCodec.decode(mistyped, { strict: false }).ok]).toEqual([false, true])
  })

  it('honours maxErrors', () => {
    expect([0, 1].map((maxErrors) => codec.decode(mistyped, { maxErrors }).ok)).toEqual([false, true])
  })
})

it('strict rejects what is otherwise accepted unchecked', () => {
  const rejections = [
    [createHumanCode({ bits: 128, ecc: 5 }), 'abcd-efgh-ijkm-nopq-rstu-wxyy-yy??-???', 'too-damaged'],
    [createHumanCode({ bits: 128, ecc: 5 }), 'yyy0-ryar-ywdy-qnyj-befo-adeq-bhix-4os', 'too-damaged'],
    [createRsKey({ size: 12, parity: 5 }), '9MGNE-MVY00-00000-MVRFN', 'too-short'],
    [createEzcod({ parity: 1 }), 'Paris', 'too-short'],
    [createRsPassword({ parity: 3 }), 'password', 'too-damaged'],
  ]
  for (const [codec, text, reason] of rejections) {
    expect([codec.decode(text).ok, codec.decode(text, strict)]).toEqual([true, { ok: false, reason }])
  }
})

it('strict enforces an explicit EZCOD precision, and checks all the parity that was typed', () => {
  const ezcod = createEzcod({ parity: 3 })
  expect(ezcod.decode('5Y T1X EGB.83U', { precision: 9 })).toMatchObject({ precision: 8, confidence: 100 })
  expect(ezcod.decode('5Y T1X EGB.83U', { precision: 9, strict: true })).toEqual({ ok: false, reason: 'too-short' })
  expect(ezcod.decode('0MMF BBF GC1.2U2', { precision: 9, strict: true })).toEqual({ ok: false, reason: 'too-long' })
  expect(ezcod.decode('05Y T1X EGB.83U', { precision: 9, strict: true }).ok).toBe(true)
  expect(ezcod.decode('MMF BBF GC1 A16.1VD', strict).precision).toBe(12)
  expect(ezcod.decode('0MMFBBFGC12U2', strict)).toEqual({ ok: false, reason: 'too-long' })

  const weak = createEzcod({ parity: 1 })
  expect(weak.decode('MMF BBF GC1.2U2', strict).ok).toBe(true)
  expect([weak.decode('R3U 1JU QUY.00').ok, weak.decode('R3U 1JU QUY.00', strict).ok]).toEqual([true, false])
})

it('the decoders that took only text can still be passed to map', () => {
  const keys = ['9MGNE-BHHCD-MVY00-00000-MVRFN', '9_GNE-BHHCD-MVY00-00000-MVRFN']
  expect(keys.map(createRsKey({ size: 12, parity: 5 }).decode)).toMatchObject([{ ok: true }, { ok: true }])
  const rspwd = createRsPassword({ parity: 3 })
  expect(['sock1tkeB', 'sack1tkeB'].map(rspwd.decode)).toMatchObject([{ password: 'sock1t' }, { password: 'sock1t' }])
  expect(() => rspwd.decode('sock1tkeB', 6, 20)).toThrow('call createRsPassword({ parity, minLength, maxLength })')
  expect(() => createRsPassword({ parity: 3, max: 20 })).toThrow('max is not an option here; use maxLength')
})
