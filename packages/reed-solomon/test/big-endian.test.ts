import { afterAll, expect, test, vi } from 'vitest'
import { expectedEngine } from '#testing'
import { bigEndian } from '../../../tools/big-endian.ts'
import { createReedSolomon, ezpwd } from '../src/index.ts'
import { randomSymbols, seededBelow, slowEncoder } from './slow.ts'

vi.stubGlobal('Uint16Array', bigEndian(Uint16Array))
afterAll(() => vi.unstubAllGlobals())

test.each([9, 12, 16])('encodes %i-bit symbols on a big-endian host, before and after it builds its tables', (bits) => {
  const code = { ...ezpwd(bits), parity: 3 }
  const rs = createReedSolomon(code)
  const encode = slowEncoder(code)
  const below = seededBelow(bits)
  expect(rs.engine).toBe(expectedEngine)
  for (let i = 0; i < 12; i++) {
    const data = randomSymbols(below, 20, bits)
    expect([...rs.encode(data)]).toEqual(encode([...data]))
  }
})
