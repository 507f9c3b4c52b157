import { expect, test } from 'vitest'
import { toHex } from '#testing'
import { formatUuid, parseUuid } from '../src/index.ts'

const UUID = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'
const BARE = UUID.replaceAll('-', '')

test.each([UUID, UUID.toUpperCase(), BARE])('%s is read, and written in the usual form', (text) => {
  expect(toHex(parseUuid(text))).toBe(BARE)
  expect(formatUuid(parseUuid(text))).toBe(UUID)
})

test('other text and other lengths are rejected', () => {
  for (const text of [UUID.replace('-', ''), `${UUID}\n`, BARE.slice(2)])
    expect(() => parseUuid(text)).toThrow(RangeError)
  expect(() => formatUuid(new Uint8Array(15))).toThrow('16 bytes')
})
