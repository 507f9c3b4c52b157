import { describe, expect, test } from 'vitest'
import { seededBytes, sha256, watchedBlob } from '#testing'
import * as xcodec from '../src/index.ts'
import * as zfec from '../src/zfec.ts'
import { collector, diskOf, flipped, sourceOf } from './streams.ts'

const counts = { dataShards: 3, parityShards: 2 }
const file = seededBytes(2_000_001, 1)

describe.each([
  ['xcodec', xcodec],
  ['zfec', zfec],
])('in the format %s', (_, format) => {
  const shares = format.split(file, counts)

  async function expectJoin(given, expected = file, options = {}) {
    const output = collector()
    const report = await format.joinTo(given, output, options)
    expect(sha256(...output.state.chunks)).toBe(sha256(expected))
    return report
  }

  test('every call that takes sources takes arrays, beside the other kinds', async () => {
    const given = [null, shares[0], Buffer.from(flipped(shares[1], 9000)), ...shares.slice(2)]
    const { data: _, ...joined } = format.join(given)
    expect(await format.inspect(given)).toEqual(joined)
    await expectJoin([shares[0], new Blob([shares[2]]), sourceOf(shares[4], 100_000)])
    expect((await format.joinRange(shares, { offset: 5, length: 9 })).data).toEqual(file.slice(5, 14))
    const output = collector()
    await format.repairTo(shares.slice(1), [output, null, null, null, null])
    expect(sha256(...output.state.chunks)).toBe(sha256(shares[0]))
  })

  test.each([
    ['at once', (fill) => fill()],
    ['in a promise', async (fill) => fill()],
    ['a while before they return it', (fill) => new Promise((resolve) => setTimeout(resolve, 1, fill()))],
  ])('sources may all fill one buffer of 1 MiB, %s', async (_, finish) => {
    const buffer = new Uint8Array(2 ** 20)
    const sharing = (share) => ({
      size: share.length,
      read: (offset, length) =>
        finish(() => {
          buffer.set(share.subarray(offset, offset + length))
          return buffer.subarray(0, length)
        }),
    })
    for (const options of [{}, { timeout: 60_000 }]) {
      expect(await expectJoin(shares.slice(2).map(sharing), file, options)).toMatchObject({ ok: true, damaged: [] })
    }
    await expectJoin([sharing(format.split(file, { dataShards: 1, parityShards: 1 })[1])])
  })

  test('sources with memory of their own are read at the same time', async () => {
    let [running, most] = [0, 0]
    const slow = (share) => ({
      size: share.length,
      async read(offset, length) {
        running++
        await new Promise((resolve) => setTimeout(resolve))
        if (offset) most = Math.max(most, running)
        running--
        return share.subarray(offset, offset + length)
      },
    })
    await expectJoin(shares.map(slow))
    expect(most).toBe(5)
  })

  test('a fatal error stops the call, and is not damage', async () => {
    const error = Object.assign(new Error('EMFILE'), { fatal: true })
    const broken = { size: shares[0].length, read: () => Promise.reject(error) }
    await expect(format.inspect([broken, ...shares.slice(1)])).rejects.toBe(error)
  })

  test('a bad sector is damage even where the share holds zeros', async () => {
    const zeros = new Uint8Array(300_000)
    const given = format.split(zeros, counts).map((share, i) => diskOf(share, i === 1 ? [[8192, 8193]] : []))
    const report = await expectJoin(given, zeros)
    expect(report).toMatchObject({ ok: true, damaged: [1] })
    expect(report.shares[1]).toMatchObject({ status: 'damaged', error: { message: 'EIO' } })
  })

  test('an unreadable start is not taken for a header of zeros', async () => {
    const dead = diskOf(shares[0], [[0, Infinity]])
    expect(await format.inspect([dead])).toMatchObject({ reason: 'no-shares', shares: [{ status: 'unreadable' }] })
  })

  test('Blobs are read in a few large pieces, and lose only their bad sectors', async () => {
    const blobs = shares.map((share) => watchedBlob(share))
    await expectJoin(blobs)
    expect(blobs.map(({ reads }) => reads.length)).toEqual([1, 1, 1, 1, 1])
    const report = await expectJoin(shares.map((share, i) => watchedBlob(share, [50_000 + 100_000 * i])))
    expect(report).toMatchObject({ ok: true, damaged: [0, 1, 2, 3, 4] })
  })

  test('a long range takes few reads, and not many more bytes than it has', async () => {
    const large = format.split(seededBytes(16e6, 2), counts)
    const disks = large.map((share) => diskOf(share))
    expect((await format.joinRange(disks, { offset: 1e6, length: 8e6 })).ok).toBe(true)
    expect(Math.max(...disks.map(({ state }) => state.reads))).toBeLessThan(40)
    expect(disks.reduce((total, { state }) => total + state.read, 0)).toBeLessThan(format === zfec ? 16e6 : 10e6)
  })
})
