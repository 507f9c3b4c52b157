import { createHash } from 'node:crypto'
import { createBase58check } from '@scure/base'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toHex } from '#testing'
import { createBase58Check, isValid } from '../src/index.ts'

const sha256 = (bytes) => createHash('sha256').update(bytes).digest()
const ours = createBase58Check(sha256)
const peer = createBase58check(sha256)
// The address in Bitcoin's first block.
const ADDRESS = '1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa'

test('writes and reads what @scure/base does, with any zeros in front', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 90, size: 'max' }), fc.nat(4), (bytes, zeros) => {
      const payload = bytes.fill(0, 0, zeros)
      expect(ours.encode(payload)).toBe(peer.encode(payload))
      expect(ours.decode(peer.encode(payload))).toEqual(payload)
    }),
    { numRuns: 300 },
  )
})

test('reads an address, and rejects a wrong or dropped character anywhere as @scure/base does', () => {
  expect(toHex(ours.decode(ADDRESS))).toBe('0062e907b15cbf27d5425399ebf6f0fb50ebb88f18')
  for (let at = 0; at < ADDRESS.length; at++) {
    for (const typed of ['', 'x']) {
      const text = ADDRESS.slice(0, at) + typed + ADDRESS.slice(at + 1)
      expect(() => ours.decode(text)).toThrow(expect.objectContaining({ kind: 'checksum' }))
      expect(() => peer.decode(text)).toThrow()
    }
  }
  for (const text of ['', '111', '0']) expect(isValid(ours, text)).toBe(false)
})

test("names a caller's mistake", () => {
  expect(() => createBase58Check()).toThrow('sha256 must be a function')
  expect(() => ours.encode(new Uint8Array(8189))).toThrow('bytes must have from 0 to 8188 bytes')
  for (const hash of [async (bytes) => sha256(bytes), (bytes) => toHex(sha256(bytes)), () => new Uint8Array(20)]) {
    expect(() => createBase58Check(hash).decode(ADDRESS)).toThrow('pass a synchronous SHA-256')
  }
})
