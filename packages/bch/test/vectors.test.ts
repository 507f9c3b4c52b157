import { expect, test } from 'vitest'
import { expectedEngine, fromHex, toHex } from '#testing'
import { createBch } from '../src/index.ts'
import { flipped, xor } from './slow.ts'
import vectors from './vectors/bch.json'

const refusal = { ok: false, reason: 'too-damaged' }

test.each(vectors.cases)('m = $m, t = $t, swapBits $swapBits', (vector) => {
  const { m, t, poly, swapBits, eccBits, eccBytes } = vector
  const bch = createBch({ m, t, swapBits, polynomial: vector.defaultPoly ? undefined : poly })
  expect(bch).toMatchObject({ polynomial: poly, eccBits, eccBytes, engine: expectedEngine })
  const sent = fromHex(vector.data)
  const { length } = sent
  expect(toHex(bch.eccOf(sent))).toBe(vector.ecc)
  expect(toHex(bch.encode(sent))).toBe(vector.data + vector.ecc)

  for (const { flips, errloc, calcEcc, syn } of vector.decode) {
    const received = flipped(bch.encode(sent), flips)
    const repaired = flipped(received, errloc ?? [])
    const data = received.subarray(0, length)
    const ecc = received.subarray(length)
    const calculated = bch.eccOf(data)
    if (calcEcc) expect(toHex(calculated)).toBe(calcEcc)

    const inputs = [
      { data, ecc },
      { length, ecc, calculated },
      { length, difference: xor(ecc, calculated) },
    ]
    for (const input of syn ? [...inputs, { length, syndromes: syn }] : inputs) {
      expect(bch.locate(input)).toEqual(errloc ? { ok: true, positions: errloc } : refusal)
    }
    const decoded = errloc ? { ok: true, data: repaired.slice(0, length), corrected: errloc } : refusal
    expect(bch.decode(received)).toEqual(decoded)
    expect(toHex(flipped(received, flips))).toBe(vector.data + vector.ecc)

    expect(bch.correct(data, ecc)).toEqual(errloc ? { ok: true, corrected: errloc } : refusal)
    expect(received).toEqual(repaired)
  }
})

test.each(vectors.invalid)('refuses m = $m, t = $t, polynomial $poly', ({ m, t, poly }) => {
  expect(() => createBch({ m, t, polynomial: poly })).toThrow(RangeError)
})
