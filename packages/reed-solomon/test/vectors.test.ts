import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex } from '#testing'
import * as library from '../src/index.ts'
import { cases } from './vectors/reed-solomon.json'

const symbolsOf = (written) => (typeof written === 'string' ? fromHex(written) : Uint16Array.from(written))

function presetOf({ preset, m }) {
  return preset === 'ezpwd'
    ? library.ezpwd(m)
    : Reflect.get(
        library,
        preset.replace(/-(.)/g, (_, first) => first.toUpperCase()),
      )
}

describe.each(cases)('$preset, $m bits, $nroots parity', (vector) => {
  const rs = library.createReedSolomon({
    symbolBits: vector.m,
    polynomial: vector.poly,
    firstRoot: vector.fcr,
    rootStep: vector.prim,
    parity: vector.nroots,
    dualBasis: vector.dual,
  })
  const data = symbolsOf(vector.data)
  const parity = symbolsOf(vector.parity)
  const codeword = data.constructor.of(...data, ...parity)

  test('encodes', () => {
    expect(rs.engine).toBe(expectedEngine)
    expect(rs.parityOf(data)).toEqual(parity)
    expect(rs.encode(data)).toEqual(codeword)
    expect(rs.check(codeword)).toBe(true)
    if (vector.preset) {
      expect(library.createReedSolomon({ parity: vector.nroots, ...presetOf(vector) }).parityOf(data)).toEqual(parity)
    }
  })

  test.each(vector.decode)('decodes $kind', ({ at, xor, erasures, ok }) => {
    const damaged = codeword.slice()
    for (const [i, symbol] of symbolsOf(xor).entries()) damaged[at[i]] ^= symbol
    const errors = at.filter((position) => !erasures.includes(position)).length
    const outcome = ok
      ? { ok, corrected: at.toSorted((a, b) => a - b), spare: vector.nroots - 2 * errors - erasures.length }
      : { ok, reason: erasures.length > vector.nroots ? 'too-many-erasures' : 'too-damaged' }

    const whole = damaged.slice()
    expect(rs.check(whole)).toBe(at.length === 0)
    expect(rs.decode(whole, { erasures })).toEqual(ok ? { ...outcome, data } : outcome)
    expect(whole).toEqual(damaged)
    expect(rs.correct(whole, { erasures })).toEqual(outcome)
    expect(whole).toEqual(ok ? codeword : damaged)

    const apart = { data: damaged.slice(0, data.length), parity: damaged.slice(data.length) }
    expect(rs.correct(apart, { erasures })).toEqual(outcome)
    expect([...apart.data, ...apart.parity]).toEqual([...whole])
  })
})
