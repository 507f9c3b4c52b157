import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import { createReedSolomon, createUncheckedCode } from '../src/index.ts'
import { distinct, randomSymbols, seededBelow } from './slow.ts'

test.each([
  [5, 4],
  [8, 7],
])('the unchecked code of %i bits and %i parity agrees with the checked one', (symbolBits, parity) => {
  const rs = createReedSolomon({ symbolBits, parity })
  const unchecked = createUncheckedCode(symbolBits, parity)
  const below = seededBelow(symbolBits)
  expect(rs.engine).toBe(expectedEngine)
  for (let i = 0; i < 200; i++) {
    const data = randomSymbols(below, 1 + below(20), symbolBits)
    const word = unchecked.encode(data)
    expect(word).toEqual(rs.encode(data))
    const hits = distinct(below, below(parity + 1), word.length)
    for (const at of hits) word[at] ^= 1 + below(31)
    const [copy, erasures] = [word.slice(), hits.slice(below(4))]
    expect(unchecked.check(word)).toBe(hits.length === 0)
    expect(unchecked.correct(word, erasures)).toEqual(rs.correct(copy, { erasures }))
    expect(word).toEqual(copy)
  }
})
