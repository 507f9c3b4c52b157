import { describe, expect, test } from 'vitest'
import { createPar2, readPar2, verifyPar2 } from '../src/index.ts'
import { packetsOf, renamed, withEntry } from './packets.ts'
import { damaged, digests, expectRepair, file, join } from './sets.ts'

const [a, b] = [file('a', 1000, 1), file('b', 250, 2)]
const made = await createPar2([a, b], { sliceSize: 100, recoverySlices: 7 })
const par2 = made.files

describe('reports on volumes', () => {
  const last = par2[3]
  const reportOn = async (data) => (await readPar2([par2[0], { name: 'any name', data }])).volumes[1]

  test('list the exponents of each, even where another has them too', async () => {
    const { volumes } = await readPar2([...par2, last])
    expect(volumes.map(({ exponents }) => exponents)).toEqual([[], [0], [1, 2], [3, 4, 5, 6], [3, 4, 5, 6]])
    for (const volume of volumes) expect(volume).toMatchObject({ damaged: false, strayBytes: 0, truncated: false })
  })

  test('tell wrong and stray bytes from a cut', async () => {
    const wrong = { damaged: true, truncated: false }
    expect(await reportOn(damaged(last, 80).data)).toMatchObject({ ...wrong, strayBytes: 168, exponents: [4, 5, 6] })
    expect(await reportOn(join(last.data, [1, 2, 3]))).toMatchObject({ ...wrong, strayBytes: 3 })
    expect(await reportOn(damaged(last, last.data.length - 5).data)).toMatchObject(wrong)
  })

  test('notice a cut at every length', async () => {
    const { data } = par2[1]
    for (let length = 0; length < data.length; length += length < 240 ? 1 : 4) {
      expect((await reportOn(data.subarray(0, length))).truncated, `${length}`).toBe(true)
    }
  })

  test('PAR1 is named, from its first 8 bytes', async () => {
    const old = { name: 'old.par', data: Buffer.from('PAR\0\0\0\0\0') }
    expect(await readPar2([old])).toMatchObject({ reason: 'par1', message: expect.stringContaining('not supported') })
    expect(await verifyPar2([old], [])).toMatchObject({ reason: 'par1', checked: false })
    expect((await readPar2([{ ...old, data: old.data.subarray(0, 7) }])).reason).toBe('no-main-packet')
    expect(await verifyPar2([old, ...par2], [a, b])).toMatchObject({ ok: true, checked: true })
  })
})

describe('volumes for an existing set', () => {
  test('are the same bytes again', async () => {
    const volumes = [
      { firstExponent: 3, count: 4 },
      { firstExponent: 0, count: 0 },
      { firstExponent: 0, count: 1 },
    ]
    const again = await createPar2([a, b], { set: await readPar2(par2), volumes })
    expect(digests(again.files)).toEqual(digests([par2[3], par2[0], par2[1]]))
    expect(again).toMatchObject({ setId: made.setId, recoverySlices: 5, requestedSize: 500 })
  })

  test("keep another program's names and folders", async () => {
    const set = await readPar2(withEntry(renamed(par2, { b: Buffer.from('x\\\x92', 'latin1') }), 'empty/'))
    const moved = { ...b, name: 'x/’' }
    const added = await createPar2([a, moved], { set, firstExponent: 7, recoverySlices: 3, volumes: 1 })
    const result = await expectRepair([added.files[1]], [a], [moved])
    expect(result).toMatchObject({ setId: set.setId, folders: ['empty'], volumes: [{ exponents: [7, 8, 9] }] })
  })

  test('are refused for other files, or with options that contradict the set', async () => {
    const set = await readPar2(par2)
    const create = (files, options) => createPar2(files, { set, ...options })
    await expect(create([a, damaged(b, 9)])).rejects.toThrow('b is not as the set describes it')
    await expect(create([a, file('b', 251, 2)])).rejects.toThrow('b is not as the set describes it')
    await expect(create([a])).rejects.toThrow('files lacks "b"')
    await expect(create([a, b, file('c', 1, 1)])).rejects.toThrow('does not protect "c"')
    await expect(create([a, b], { sliceSize: 100 })).rejects.toThrow('cannot be used together')
    await expect(create([a, b], { set: { ...set } })).rejects.toThrow('what readPar2 returned')
    const one = { firstExponent: 0, count: 1 }
    await expect(create([a, b], { volumes: [one], redundancy: 5 })).rejects.toThrow('cannot be used together')
    await expect(create([a, b], { volumes: [one, one] })).rejects.toThrow('two volumes have the name')
    await expect(create([a, b], { volumes: [{ firstExponent: 65535, count: 1 }] })).rejects.toThrow('firstExponent')
    await expect(create([a, b], { volumes: [] })).rejects.toThrow('volumes is empty')
  })
})

describe('the size of a new set', () => {
  test('redundancy may pass 100, and many volumes are of equal size', async () => {
    const result = await createPar2([a, b], { sliceSize: 100, redundancy: 250, volumes: 11 })
    expect((await readPar2(result.files)).volumes.map(({ exponents }) => exponents.length)).toEqual([
      0,
      ...Array(11).fill(3),
    ])
    expect(result).toMatchObject({
      requestedSize: 3125,
      totalSize: join(...result.files.map(({ data }) => data)).length,
    })
    await expectRepair(result.files.slice(7), [], [a, b])
    await expect(createPar2([a], { sliceSize: 4, redundancy: 1e5 })).rejects.toThrow('65535 is the most')
  })

  test('is small for thousands of small files, and every volume still stands in for the index', async () => {
    const files = Array.from({ length: 2001 }, (_, i) => file(`folder/file-${i}.txt`, 1 + ((i * i) % 1201), i + 1))
    const result = await createPar2(files, { redundancy: 10 })
    const copiesIn = ({ data }) => packetsOf(data).filter(({ type }) => type === 'Main').length
    expect(result.files.map(copiesIn)).toEqual([1, 1, 1])
    expect(result.sliceCount).toBeLessThan(8000)
    await expectRepair(result.files.slice(2), files.slice(3), files.slice(0, 3))
  })

  test('is small for one small file with compact, whose slices do not depend on the redundancy', async () => {
    const small = file('small', 45_000, 1)
    const result = await createPar2([small], { redundancy: 10, compact: true })
    expect(result.totalSize).toBeLessThan(2 * result.requestedSize)
    expect(result.recoverySlices).toBeGreaterThan(1)
    expect((await createPar2([small], { redundancy: 70, compact: true })).setId).toBe(result.setId)
  })
})
