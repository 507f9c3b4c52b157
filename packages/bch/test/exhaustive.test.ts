import { expect, test } from 'vitest'
import { expectedEngine, seededBytes } from '#testing'
import { createBch, createWordBch } from '../src/index.ts'
import { codePositions, flipped, range, slowEcc, slowGenerator } from './slow.ts'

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
  [3, 1, 4, false],
  [3, 2, 1, true],
  [4, 1, 8, false],
  [4, 2, 7, true],
  [4, 3, 5, false],
  [4, 3, 2, false],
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

/** Every code over GF(2^3) and GF(2^4) at every shortening, and some shortened ones over larger fields. */
const smallCodes = [
  ...[
    [3, 1],
    [6, 2],
    [6, 3],
    [4, 1],
    [8, 2],
    [10, 3],
    [14, 4],
    [14, 7],
  ].flatMap(([eccBits, t], i) => range((i < 3 ? 7 : 15) - eccBits, 1).map((k) => [k + eccBits, k, t])),
  [13, 8, 1],
  [14, 4, 2],
  [15, 3, 2],
]

test.each(smallCodes)('BCH(%i, %i, %i) decodes exactly the words within t flips of a codeword', (n, k, t) => {
  const code = createWordBch({ n, k, t })
  expect(code.engine).toBe(expectedEngine)
  const generator = Number.parseInt(slowGenerator(code).join(''), 2)
  const bitsOf = (word) => range(n).filter((bit) => (word >> bit) & 1)
  const patterns = range(2 ** n).filter((pattern) => bitsOf(pattern).length <= t)
  const expected = new Map()
  for (const factor of range(2 ** k)) {
    const codeword = bitsOf(factor).reduce((product, bit) => product ^ (generator << bit), 0)
    const value = codeword >> (n - k)
    if (code.encode(value) !== codeword) expect.fail(`encode(${value})`)
    for (const pattern of patterns) expected.set(codeword ^ pattern, `${value} ${bitsOf(pattern)}`)
  }
  const disagreements = range(2 ** n).filter((word) => {
    const { ok, value, corrected } = code.decode(word)
    return (ok ? `${value} ${corrected}` : undefined) !== expected.get(word)
  })
  expect(disagreements).toEqual([])
})
