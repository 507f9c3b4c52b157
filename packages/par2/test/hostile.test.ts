// Packets that are damaged, or wrong under a right checksum.
import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toHex } from '#testing'
import { createPar2, readPar2, repairPar2 } from '../src/index.ts'
import { md5, packet, packetsOf, rewritten } from './packets.ts'
import { damaged, expectRepair, file, join } from './sets.ts'

const files = [file('a.bin', 330, 1), file('sub/b', 20, 2)]
const found = [damaged(files[0], 70)]
const { files: par2 } = await createPar2(files, { sliceSize: 64, recoverySlices: 3 })

test.each([
  ['Main', (body) => body.writeBigUInt64LE(0n, 0), 'no-main-packet'],
  ['Main', (body) => body.writeBigUInt64LE(66n, 0), 'no-main-packet'],
  ['Main', (body) => body.writeBigUInt64LE(2n ** 60n, 0), 'over-limit'],
  ['Main', (body) => body.writeBigUInt64LE(2n ** 32n, 0), 'too-few-slices'],
  ['Main', (body) => body.writeUInt32LE(2 ** 32 - 1, 8), 'no-main-packet'],
  ['Main', (body) => join(body, new Uint8Array(16 * 65536)), 'over-limit'],
  ['Main', () => null, 'no-main-packet'],
  ['FileDesc', (body) => body.writeBigUInt64LE(2n ** 64n - 1n, 48), 'over-limit'],
  ['FileDesc', (body) => body.subarray(0, 40), 'missing-description'],
  ['FileDesc', (body) => body.fill(0, 16, 32), 'wrong-checksum'],
  ['RecvSlic', (body) => body.subarray(0, 60), 'too-few-slices'],
])('a wrong %s packet (%#) is a result', async (type, change, reason) => {
  const result = await repairPar2(rewritten(par2.slice(2), type, change), found)
  expect(result).toMatchObject({ ok: false, reason, message: expect.any(String), creator: 'Created by xcodec' })
})

test('any mutation under a right checksum gives a result, and a success has the MD5s that the set states', async () => {
  const packets = par2.flatMap(({ data }) => packetsOf(data))
  const distinct = [...new Map(packets.map((p) => [toHex(p.whole), p])).values()]
  const word = fc.oneof(fc.constantFrom(0, 1, 4, 65535, 2 ** 30, 2 ** 31, 2 ** 32 - 1), fc.nat(2 ** 31))
  const mutation = fc.record({
    which: fc.nat(distinct.length - 1),
    at: fc.nat(20),
    word,
    resize: fc.constantFrom(0, 0, 0, -4, 4, 16, 20),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
      const bodies = distinct.map(({ body }) => Buffer.from(body))
      for (const { which, at, word, resize } of mutations) {
        bodies[which].writeUInt32LE(word, (4 * at) % bodies[which].length)
        bodies[which] = Buffer.concat([bodies[which]], bodies[which].length + resize)
      }
      const mutated = [{ name: 'x', data: join(...distinct.map((p, i) => packet({ ...p, body: bodies[i] }))) }]
      const result = await repairPar2(mutated, found, { signal: AbortSignal.timeout(20_000) })
      if (!result.ok) return void expect(result.message).toMatch(/\w/)
      const stated = new Map((await readPar2(mutated)).files.map((file) => [file.name, file.md5]))
      for (const { name, data } of result.repaired) if (data.length) expect(toHex(md5(data))).toBe(stated.get(name))
    }),
    { numRuns: 300 },
  )
})

test('bytes changed, added or removed in the .par2 files never give a wrong file', async () => {
  const edit = fc.record({ at: fc.nat(5000), cut: fc.nat(80), add: fc.uint8Array({ maxLength: 9 }) })
  const whole = join(...par2.map(({ data }) => data))
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 25, size: 'max' }), async (edits) => {
      const data = edits.reduce(
        (data, { at, cut, add }) => join(data.subarray(0, at), add, data.subarray(at + cut)),
        whole,
      )
      const result = await repairPar2([{ name: 'x', data }], found)
      if (result.ok) expect(result.repaired).toEqual(files)
      else expect(['no-main-packet', 'missing-description', 'too-few-slices']).toContain(result.reason)
    }),
  )
})

test('a file of false headers is hashed a bounded number of times, and the packets after them are found', async () => {
  const headers = Buffer.alloc(64 * 3000)
  for (let at = 0; at < headers.length; at += 64) {
    headers.write('PAR2\0PKT', at)
    headers.writeUInt32LE(headers.length - at, at + 8)
  }
  let hashed = 0
  function createMd5() {
    const hash = createHash('md5')
    function update(bytes) {
      hashed += bytes.length
      hash.update(bytes)
    }
    return { update, digest: () => hash.digest() }
  }
  await expectRepair([{ name: 'x', data: join(headers, par2[2].data) }], found, files, { createMd5 })
  expect(hashed).toBeLessThan(8 * headers.length)
})
