import { expect, test } from 'vitest'
import { expectedEngine, seededBytes } from '#testing'
import { createBch } from '../src/index.ts'
import { codePositions, flipped, slowEcc } from './slow.ts'

const integerOf = (bytes) => bytes.reduce((integer, byte, i) => integer + byte * 256 ** i, 0)

/** Every pattern of at most t flips, by the difference that it makes to the ecc. */
function patternsByDifference(bch, length, bits) {
  const positions = codePositions(bch, length, bits).sort((a, b) => a - b)
  const differences = positions.map((position) => {
    const word = flipped(new Uint8Array(length + bch.eccBytes), [position])
    return integerOf(slowEcc(bch, word, bits)) ^ integerOf(word.subarray(length))
  })
  const patterns = new Map()
  const extend = (pattern, difference, from) => {
    patterns.set(difference, pattern)
    if (pattern.length === bch.t) return
    for (let i = from; i < positions.length; i++) extend([...pattern, positions[i]], difference ^ differences[i], i + 1)
  }
  extend([], 0, 0)
  return patterns
}

test.each([
  [5, 1, 24, false],
  [5, 2, 21, false],
  [5, 2, 8, true],
  [5, 3, 16, false],
  [5, 3, 5, true],
  [5, 4, 11, false],
  [5, 5, 11, false],
  [5, 5, 8, true],
  [6, 2, 48, false],
  [6, 3, 30, true],
  [7, 2, 77, false],
  [8, 2, 202, false],
])('m = %i, t = %i, %i bits: results and refusals are those of a brute-force search', (m, t, bits, swapBits) => {
  const bch = createBch({ m, t, swapBits })
  expect(bch.engine).toBe(expectedEngine)
  const data = seededBytes(Math.ceil(bits / 8), m * t)
  const patterns = patternsByDifference(bch, data.length, bits)
  const sent = slowEcc(bch, data, bits)
  const eccPositions = codePositions(bch, 0)
  const disagreements = []
  // Every received ecc up to 14 bits, and beyond that as many spread over them all.
  for (let i = 0; i < 2 ** Math.min(14, bch.eccBits); i++) {
    const flips = eccPositions.filter((_, s) => ((i * 40503) >> s) & 1)
    const expected = patterns.get(integerOf(flipped(new Uint8Array(bch.eccBytes), flips)))
    const { positions } = bch.locate({ data, ecc: flipped(sent, flips), bits })
    if (String(positions) !== String(expected)) disagreements.push(flips)
  }
  expect(disagreements).toEqual([])
})
