import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { readInto } from '../src/files.ts'
import { createPar2, readPar2, repairPar2, repairPar2To, verifyPar2 } from '../src/index.ts'
import { keepExponents, packet, packetsOf, rewritten, withName } from './packets.ts'
import { damaged, expectRepair, file, join, states } from './sets.ts'

const a = file('a.bin', 1030, 1)
const b = file('sub/b.bin', 555, 2)
const protect = async (files, recoverySlices, sliceSize = 100) =>
  (await createPar2(files, { sliceSize, recoverySlices })).files
const upTo = (max) => fc.integer({ min: 1, max })

test('gives the state of each file, and counts slices', async () => {
  const [c, d] = [file('c', 150, 3), file('d', 100, 4)]
  const par2 = await protect([a, b, c, d], 4)
  const found = [damaged(a, 5, 250), b, { ...d, name: 'other' }]
  const result = await verifyPar2(par2, found)
  expect(result).toMatchObject({ ok: false, repairable: true, lostSlices: 4, availableSlices: 16, recoverySlices: 4 })
  expect(result.files).toEqual([
    { name: 'a.bin', size: 1030, state: 'damaged', slices: 11, lostSlices: 2 },
    { name: 'c', size: 150, state: 'missing', slices: 2, lostSlices: 2 },
    { name: 'd', size: 100, state: 'renamed', foundAs: 'other', slices: 1, lostSlices: 0 },
    { name: 'sub/b.bin', size: 555, state: 'intact', slices: 6, lostSlices: 0 },
  ])
  await expectRepair(await readPar2(par2), found, [a, c, d])
  const open = () => expect.unreachable()
  expect(await repairPar2To(par2, found.slice(0, 2), open)).toMatchObject({ ok: false, reason: 'too-few-slices' })
})

test('repairs exactly when verify says so, after any edits, at any memory limit', async () => {
  const edit = fc.record({ at: fc.nat(2000), cut: fc.nat(90), add: fc.nat(90) })
  const edited = fc.record({ size: upTo(2000), edits: fc.array(edit, { maxLength: 3 }) })
  const cases = [fc.array(edited, { minLength: 1, maxLength: 3 }), upTo(70), fc.nat(40), upTo(20_000)]
  await fc.assert(
    fc.asyncProperty(...cases, async (specs, words, recovery, memoryLimit) => {
      const files = specs.map(({ size }, i) => file(`f${i}`, size, i + 1))
      const par2 = keepExponents(await protect(files, recovery, 4 * words), (exponent) => exponent % 5 !== 3)
      const apply = (data, { at, cut, add }) =>
        join(data.subarray(0, at), seededBytes(add, 99), data.subarray(at + cut))
      const found = files.map(({ name, data }, i) => ({ name, data: specs[i].edits.reduce(apply, data) }))
      const { repairable, files: reports } = await verifyPar2(par2, found)
      const changed = files.filter(({ data }, i) => Buffer.compare(data, found[i].data))
      // Every whole slice that is still there, at any offset, is found.
      for (const [i, { data }] of files.entries()) {
        const whole = Array.from({ length: Math.floor(data.length / (4 * words)) }, (_, n) =>
          data.subarray(4 * words * n, 4 * words * (n + 1)),
        )
        const left = whole.filter((slice) => Buffer.from(found[i].data).includes(slice))
        expect(reports[i].slices - reports[i].lostSlices).toBeGreaterThanOrEqual(left.length)
      }
      if (repairable) await expectRepair(par2, found, changed, { memoryLimit })
      else expect((await repairPar2(par2, found)).ok).toBe(false)
    }),
  )
})

test('repairs hundreds of slices from scattered exponents', async () => {
  const big = file('big', 2400, 5)
  const par2 = keepExponents(await protect([big], 700, 8), (exponent) => exponent % 7 < 4)
  await expectRepair(par2, [], [big])
})

test('handles slices larger than one read', async () => {
  const big = file('big', 3_000_000, 5)
  const par2 = await protect([big], 1, 1_200_000)
  const shifted = { name: 'big', data: join([1, 2, 3], damaged(big, 7).data, [4]) }
  await expectRepair(par2, [shifted], [big], { memoryLimit: 2 ** 20 })
})

describe('names', () => {
  test('reads UniFileN, Latin-1, NFC and NFD, and backslashes', async () => {
    const par2 = await protect([a], 0)
    const stateAs = async (par2, name) => states(await verifyPar2(par2, [{ ...a, name }]))
    expect(await stateAs(withName(par2, 'caf\u00e9'), 'cafe\u0301')).toEqual({ 'caf\u00e9': 'intact' })
    expect(await stateAs(withName(par2, 'cafe\u0301'), 'caf\u00e9')).toEqual({ 'cafe\u0301': 'intact' })
    expect(await stateAs(withName(par2, Buffer.from('café', 'latin1')), 'café')).toEqual({ café: 'intact' })
    expect(await stateAs(withName(par2, 'x\\y'), 'x/y')).toEqual({ 'x/y': 'intact' })
    const { setId, body } = packetsOf(par2[0].data)[1]
    const named = (name) => [
      ...par2,
      {
        name: 'u',
        data: packet({ setId, type: 'UniFileN', body: join(body.subarray(0, 16), Buffer.from(name, 'utf16le')) }),
      },
    ]
    expect(await stateAs(named('雪😀'), '雪😀')).toEqual({ '雪😀': 'intact' })
    expect(await readPar2(named('../x'))).toMatchObject({ reason: 'unsafe-name' })
  })

  test('keeps two files apart whose names differ only in how an accent is stored', async () => {
    const files = [file('\u00e9', 50, 1), file('e\u0301', 50, 2)]
    const result = await expectRepair(await protect(files, 1), [files[0]], [files[1]])
    expect(states(result)).toEqual({ '\u00e9': 'intact', 'e\u0301': 'missing' })
  })

  const unsafe = [
    '/etc/x',
    '\\\\host\\x',
    'C:\\x',
    'c:x',
    './c:x',
    '..',
    '../x',
    'a/../../x',
    'a\\..\\..\\x',
    '.. /x',
    'a\0b',
    '',
    '.',
  ]
  test.each(unsafe)('rejects %j, and opens nothing', async (name) => {
    const par2 = withName(await protect([a], 11), name)
    expect(await repairPar2To(par2, [], () => expect.unreachable())).toMatchObject({ ok: false, reason: 'unsafe-name' })
  })

  test('rejects two files with one name', async () => {
    expect(await readPar2(withName(await protect([a, b], 0), 'x'))).toMatchObject({ reason: 'unsafe-name' })
  })
})

describe('finding data', () => {
  test('one match stands for all identical slices', async () => {
    const slice = seededBytes(100, 1)
    const repeated = {
      name: 'r',
      data: join(slice, slice, slice, slice.subarray(0, 40), new Uint8Array(60), slice.subarray(0, 40)),
    }
    const left = { name: 'r', data: join([9], slice, slice.subarray(0, 40)) }
    await expectRepair(await protect([repeated], 0), [left], [repeated])
  })

  test('finds shifted data, and a short last slice that other bytes follow', async () => {
    const par2 = await protect([a], 0)
    await expectRepair(par2, [{ name: a.name, data: join(a.data, [1]) }], [a])
    await expectRepair(par2, [{ name: 'x', data: join([1, 2, 3], a.data, [4, 5]) }], [a])
    const parts = [a.data.subarray(0, 600), a.data.subarray(550)].map((data, i) => ({ name: `part${i}`, data }))
    await expectRepair(par2, parts, [a])
  })

  test('finds slices that lie across others in periodic data', async () => {
    const periodic = { name: 'p', data: Uint8Array.from({ length: 1000 }, (_, i) => i % 251) }
    await expectRepair(await protect([periodic], 0), [{ name: 'p', data: periodic.data.subarray(150) }], [periodic])
  })

  test('finds files that were joined end to end', async () => {
    const small = file('small', 30, 9)
    const joined = { name: 'all', data: join(small.data, a.data, b.data, [1]) }
    await expectRepair(await protect([a, b, small], 0), [joined], [a, b, small])
  })

  test('bounds the time spent on false CRC matches', async () => {
    const zeros = { name: 'z', data: new Uint8Array(4000) }
    const par2 = rewritten(await protect([zeros], 0, 4000), 'IFSC', (body) => body.fill(1, 16, 32))
    let hashes = 0
    const createMd5 = () => ++hashes && createHash('md5')
    const result = await verifyPar2(par2, [{ name: 'x', data: new Uint8Array(300_000) }], { createMd5 })
    expect(result.lostSlices).toBe(1)
    expect(hashes).toBeLessThan(30)
  })

  test('matches a renamed file by its size and head, without searching other files', async () => {
    const big = file('big', 100_000, 1)
    let bytesRead = 0
    const read = (_, length) => {
      bytesRead += length
      return new Uint8Array(length)
    }
    const found = [
      { name: 'decoy', data: { size: 100_000, read } },
      { ...big, name: 'moved' },
    ]
    expect((await verifyPar2(await protect([big], 0, 1000), found)).files[0].foundAs).toBe('moved')
    expect(bytesRead).toBe(16_384)
  })

  test('repairs two files whose names were swapped', async () => {
    const swapped = [
      { ...a, name: b.name },
      { ...b, name: a.name },
    ]
    const result = await expectRepair(await protect([a, b], 0), swapped, [a, b])
    expect(result.files.map((file) => file.foundAs)).toEqual([b.name, a.name])
  })

  test('never calls an intact file the renamed copy of its twin', async () => {
    const twin = { ...a, name: 'twin' }
    expect(states(await expectRepair(await protect([a, twin], 0), [a], [twin])).twin).toBe('missing')
  })

  test('checks a file whole if its slice checksums are lost', async () => {
    const par2 = rewritten(await protect([b], 6), 'IFSC', () => null)
    expect((await verifyPar2(par2, [b])).ok).toBe(true)
    expect((await expectRepair(par2, [damaged(b, 0)], [b])).lostSlices).toBe(6)
  })

  test('reads at offsets beyond 4 GiB, and never more than 1 MiB at once', async () => {
    const sliceSize = 2 ** 20
    const size = 2 ** 32 + 10
    const reads = []
    const source = {
      name: 'huge',
      size,
      read: (offset, length) => reads.push([offset, length]) && new Uint8Array(length),
    }
    await readInto(source, new Uint8Array(2 * sliceSize), 2 ** 32 - sliceSize)
    expect(reads).toEqual([
      [2 ** 32 - sliceSize, sliceSize],
      [2 ** 32, 10],
    ])
    const par2 = rewritten(await protect([a], 0, sliceSize), 'FileDesc', (body) =>
      body.writeBigUInt64LE(BigInt(size), 48),
    )
    expect(await readPar2(par2)).toMatchObject({ sliceCount: 4097, files: [{ size }] })
  })
})

describe('recovery data', () => {
  test('any volume stands in for the index, and damaged ones are reported', async () => {
    const [, first, second] = await protect([a], 3)
    const shifted = { name: second.name, data: join([7], damaged(second, 9, 100).data) }
    const result = await expectRepair([first, shifted, file('junk.par2', 99, 1)], [damaged(a, 0, 100)], [a])
    expect(result.volumes.map((volume) => volume.damaged)).toEqual([false, true, true])
    expect(result).toMatchObject({ recoverySlices: 2, creator: 'Created by xcodec' })
  })

  test('ignores the packets of another set', async () => {
    const result = await expectRepair([...(await protect([a], 1)), ...(await protect([b], 1))], [damaged(a, 0)], [a])
    expect(result.volumes.map((volume) => volume.otherPackets)).toEqual([0, 0, 4, 5])
  })

  test('does not promise a repair from a singular matrix, and uses a spare exponent', async () => {
    const data = file('data', 384, 10)
    const par2 = await protect([data], 7, 16)
    const found = [damaged(data, ...[7, 8, 11, 22].map((slice) => 16 * slice))]
    const only = (...exponents) => keepExponents(par2, (exponent) => exponents.includes(exponent))
    expect(await verifyPar2(only(0, 3, 4, 5), found)).toMatchObject({ repairable: false, reason: 'singular' })
    await expectRepair(only(0, 3, 4, 6), found, [data])
  })

  test('notices a wrong recovery slice under a right checksum, and uses spare ones', async () => {
    const par2 = rewritten(
      await protect([a], 4),
      'RecvSlic',
      (body) => body.readUInt32LE(0) === 2 && body.fill(0, 4, 9),
    )
    await expectRepair(par2, [damaged(a, 0, 100, 200)], [a])
    const result = await repairPar2(par2, [damaged(a, 0, 100, 200, 300)])
    expect(result).toMatchObject({ ok: false, reason: 'wrong-checksum' })
    expect(result).not.toHaveProperty('repaired')
  })

  test('checks, but does not claim to repair, a file that has no slices', async () => {
    const par2 = rewritten(await protect([a], 20), 'Main', (body) => body.writeUInt32LE(0, 8))
    expect((await verifyPar2(par2, [a])).ok).toBe(true)
    expect(await repairPar2(par2, [damaged(a, 0)])).toMatchObject({ reason: 'unprotected' })
  })
})
