import { crc32WithZeros } from '@x/support/crc32'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hashKernel } from '#engine/hashes'
import { seededBytes, toHex } from '#testing'
import { Md5, updateEach } from '../src/hashes/md5.ts'
import { md5 } from './packets.ts'
import { join } from './sets.ts'

const lengths = fc.array(fc.oneof(fc.nat(130), fc.nat(20_000)), { maxLength: 4 })

function slowCrc(bytes) {
  let register = -1
  for (const byte of bytes) {
    register ^= byte
    for (let bit = 0; bit < 8; bit++) register = (register >>> 1) ^ (register & 1 ? 0xedb88320 : 0)
  }
  return ~register >>> 0
}

test("MD5 equals Node's at every length around the padding", () => {
  for (let length = 0; length < 200; length++) {
    const hash = new Md5()
    hash.update(seededBytes(length, 1))
    expect(toHex(hash.digest())).toBe(toHex(md5(seededBytes(length, 1))))
  }
})

test("MD5s side by side equal Node's, however the messages are cut", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), lengths, (count, lengths) => {
      const hashes = Array.from({ length: count }, () => new Md5())
      const parts = lengths.map((length, i) => hashes.map((_, lane) => seededBytes(length, 1 + 10 * i + lane)))
      for (const messages of parts) updateEach(hashes, messages)
      const expected = hashes.map((_, lane) => toHex(md5(...parts.map((messages) => messages[lane]))))
      expect(hashes.map((hash) => toHex(hash.digest()))).toEqual(expected)
    }),
  )
})

test('CRC-32 equals the bitwise one, in pieces and with zeros appended', () => {
  expect(hashKernel().crc32(Buffer.from('123456789'), 0)).toBe(0xcbf43926)
  fc.assert(
    fc.property(lengths, fc.nat(3000), (lengths, zeros) => {
      const parts = lengths.map((length, i) => seededBytes(length, i + 1))
      const crc = parts.reduce((crc, part) => hashKernel().crc32(part, crc), 0)
      expect(crc).toBe(slowCrc(join(...parts)))
      expect(crc32WithZeros(crc, zeros)).toBe(slowCrc(join(...parts, new Uint8Array(zeros))))
    }),
  )
})
