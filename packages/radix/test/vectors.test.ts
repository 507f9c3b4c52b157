import { expect } from 'vitest'
import { defineEncoding, hex, hexLower, hexUpper, hexUpperPermissive } from '../src/index.ts'
import { checkCase, testVectors, thrownBy } from './cases.ts'
import vectors from './vectors/text-encodings.json'

const NAMED = {
  HEXLOWER: hexLower,
  HEXLOWER_PERMISSIVE: hex,
  HEXUPPER: hexUpper,
  HEXUPPER_PERMISSIVE: hexUpperPermissive,
}
const encodingOf = ({ encoding, spec }) => (spec ? defineEncoding(spec) : NAMED[encoding])

testVectors(vectors, {
  pow2: (vector) => checkCase(encodingOf(vector), vector),
  spec(vector) {
    if (!vector.error) return expect(encodingOf(vector).isCanonical).toBe(vector.canonical)
    const error = thrownBy(() => encodingOf(vector))
    expect(error).toBeInstanceOf(RangeError)
    expect(error.reason).toBe(vector.error.replace(/\B[A-Z]/, '-$&').toLowerCase())
  },
})
