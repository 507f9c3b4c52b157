import { afterAll, expect, test, vi } from 'vitest'
import { expectedEngine } from '#testing'
import { bigEndian } from '../../../tools/big-endian.ts'
import { activeEngine, createField, polynomialFromRoots, solveLocator } from '../src/index.ts'

vi.stubGlobal('Uint16Array', bigEndian(Uint16Array))
vi.stubGlobal('Int32Array', bigEndian(Int32Array))
afterAll(() => vi.unstubAllGlobals())

test.each([[[700]], [[1, 2, 900]], [[0, 5, 77, 256, 300, 1000, 1022]]])(
  'solves for %j on a big-endian host',
  (powers) => {
    const field = createField({ bits: 10 })
    expect(activeEngine()).toBe(expectedEngine)
    expect(solveLocator(field, polynomialFromRoots(field, powers.map(field.exp)).reverse())).toEqual(powers)
  },
)
