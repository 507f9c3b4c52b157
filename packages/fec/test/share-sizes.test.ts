import { expect, test } from 'vitest'
import { expectedEngine, seededBytes } from '#testing'
import { bytesToIdentify, createErasureCode, identifyShares, split } from '../src/index.ts'
import { findLengthTie, shareExtentOf, split as splitZfec } from '../src/zfec.ts'

const set = { dataShards: 2, parityShards: 2 }

test('the engine is the expected one', () => expect(createErasureCode(set).engine).toBe(expectedEngine))

test('bytesToIdentify asks for enough, and for more than the header only if that is damaged', () => {
  const [share] = split(seededBytes(600_000, 1), { ...set, blockSize: 262_144 })
  const header = share.subarray(0, bytesToIdentify(new Uint8Array(0)))
  expect(identifyShares([header])[0].index).toBe(0)
  expect(bytesToIdentify(header)).toBe(header.length)
  share.fill(0, 32, 40)
  expect(identifyShares([header])[0]).toBeFalsy()
  expect(identifyShares([share.subarray(0, bytesToIdentify(header))])[0].index).toBe(0)
})

test.for([0, 1, 8192, 8193, 50_000])('the shares of %i bytes are within their extent', (length) => {
  const [share] = splitZfec(seededBytes(length, 1), set)
  const { blocks, maxSize } = shareExtentOf(length, set)
  expect(blocks).toBe(Math.ceil((share.length - 2) / 4096))
  expect(maxSize - share.length).toBe(62)
})

test.for([
  [[100, 101, 100, 101], true],
  [[100, 164, 100, 164], true],
  [[100, 165, 100, 165], false],
  [[100, 100, 100, 101], false],
  [[100, 101], false],
  [[], false],
])('sizes %j tie: %s', ([sizes, isTie]) => {
  const shares = sizes.map((size, index) => ({ index, size }))
  expect(findLengthTie(shares, set)).toEqual(isTie ? [shares[1], shares[0]] : undefined)
})
