import { describe, expect, test } from 'vitest'
import { watchedBlob } from '#testing'
import { createPar2, readPar2, repairPar2, verifyPar2 } from '../src/index.ts'
import { damaged, digests, expectRepair, file, join, onDisk } from './sets.ts'

const SECTOR = 4096
const protect = async (files, recoverySlices) => (await createPar2(files, { sliceSize: SECTOR, recoverySlices })).files
const a = file('a', 10 * SECTOR + 100, 1)

describe('bad sectors', () => {
  test('cost their own slices, and are reported', async () => {
    const result = await expectRepair(await protect([a], 2), [onDisk(a, SECTOR + 5, 10 * SECTOR)], [a])
    expect(result.files[0]).toMatchObject({
      state: 'damaged',
      lostSlices: 2,
      unreadable: { bytes: SECTOR + 100, error: { message: 'EIO' } },
    })
  })

  test.each([
    ['a whole slice', SECTOR, 2 * SECTOR, SECTOR],
    ['the last, short slice', 10 * SECTOR, Infinity, 10 * SECTOR],
  ])('are not taken for the zeros that they hold, in %s', async (_, from, to, bad) => {
    const zeros = { name: 'z', data: a.data.slice().fill(0, from, to) }
    for (const name of ['z', 'renamed']) {
      const found = [onDisk({ ...zeros, name }, bad)]
      expect(await verifyPar2(await protect([zeros], 0), found)).toMatchObject({ repairable: false, lostSlices: 1 })
      await expectRepair(await protect([zeros], 1), found, [zeros])
    }
  })

  test('do not hide readable zeros from the search', async () => {
    const zeros = { name: 'z', data: new Uint8Array(SECTOR) }
    const other = { name: 'other', data: join(new Uint8Array(3 * SECTOR), [1], zeros.data, [1]) }
    await expectRepair(await protect([zeros], 0), [onDisk(other, 0, SECTOR, 2 * SECTOR)], [zeros])
  })

  test('damage a volume, even within a recovery slice of zeros', async () => {
    const zeros = { name: 'z', data: new Uint8Array(3 * SECTOR) }
    const { files } = await createPar2([zeros], { sliceSize: 3 * SECTOR, recoverySlices: 2, volumes: 1 })
    const result = await expectRepair([onDisk(files[1], SECTOR)], [], [zeros])
    expect(result.volumes).toMatchObject([{ damaged: true, exponents: [1], unreadable: { bytes: SECTOR } }])
  })

  test('make a new set fail', async () => {
    await expect(createPar2([onDisk(a, 9 * SECTOR)])).rejects.toThrow('EIO')
  })

  test('are not all tried on a dead disk, and the call can be aborted among them', async () => {
    const par2 = await protect([a], 11)
    let reads = 0
    const dead = { name: 'a', data: { size: 2e7, read: () => Promise.reject(new Error(`EIO ${++reads}`)) } }
    expect((await expectRepair(par2, [dead], [a])).files[0].unreadable.bytes).toBe(2e7)
    expect(reads).toBeLessThan(500)
    const controller = new AbortController()
    reads = 0
    const aborting = { name: 'a', data: { size: 2e7, read: () => controller.abort() ?? dead.data.read() } }
    await expect(verifyPar2(par2, [aborting], { signal: controller.signal })).rejects.toThrow('aborted')
    expect(reads).toBeLessThan(3)
  })
})

test('a fatal error stops every call', async () => {
  const error = Object.assign(new Error('EMFILE'), { fatal: true })
  const broken = { name: 'a', data: { size: a.data.length, read: () => Promise.reject(error) } }
  const par2 = await protect([a], 11)
  await expect(readPar2([broken])).rejects.toBe(error)
  await expect(repairPar2(par2, [broken])).rejects.toBe(error)
  await expect(createPar2([broken])).rejects.toBe(error)
})

test('a source that gives at most a sector at a time is read in full', async () => {
  const short = ({ name, data }) => ({
    name,
    data: { size: data.length, read: (at, length) => data.subarray(at, at + Math.min(length, SECTOR)) },
  })
  const par2 = await protect([short(a)], 1)
  expect(digests(par2)).toEqual(digests(await protect([a], 1)))
  await expectRepair(par2.map(short), [short(damaged(a, 0))], [a])
})

describe('Blobs', () => {
  const watch = ({ name, data }, bad) => ({ name, data: watchedBlob(data, bad) })

  test('are read in a few large pieces', async () => {
    const large = file('large', 9e6, 1)
    const [whole, broken] = [watch(large), watch(damaged(large, 3e6))]
    const volumes = (await createPar2([whole])).files.map((volume) => watch(volume))
    await expectRepair(volumes, [broken], [large])
    for (const { data } of [whole, broken, ...volumes]) expect(data.reads.length).toBeLessThan(5)
  })

  test('that are small are fetched side by side, and once', async () => {
    const small = Array.from({ length: 20 }, (_, i) => file(`${i}`, 1000, i + 1))
    const par2 = await protect(small, 0)
    for (const call of [createPar2, (files, options) => verifyPar2(par2, files, options)]) {
      const files = small.map((one) => watch(one))
      const counts = new Set()
      const count = () => counts.add(files.flatMap(({ data }) => data.reads).length)
      await call(files, { onProgress: count })
      expect([...counts].filter(Boolean)).toEqual([20])
    }
  })

  test('lose only the slice of a bad sector', async () => {
    const result = await expectRepair(await protect([a], 1), [watch(a, [SECTOR + 5])], [a])
    expect(result.files[0]).toMatchObject({ lostSlices: 1, unreadable: { bytes: SECTOR } })
  })
})
