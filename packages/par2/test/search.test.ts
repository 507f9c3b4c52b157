import { crc32 } from '@x/support/crc32'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { createPar2, verifyPar2 } from '../src/index.ts'
import { damaged, expectRepair, file, join } from './sets.ts'

const protect = async (files, sliceSize, recoverySlices = 0) =>
  (await createPar2(files, { sliceSize, recoverySlices })).files

describe('in a file of over 16 MiB', () => {
  const SLICE = 65_536
  const large = file('large', 2 ** 24 + 3 * SLICE, 1)

  test('slices that have moved are found, even if recovery slices could replace them', async () => {
    const moved = { name: 'large', data: join(large.data.subarray(0, 2 ** 24), [1], large.data.subarray(2 ** 24)) }
    expect(await expectRepair(await protect([large], SLICE, 3), [moved], [large])).toMatchObject({ lostSlices: 0 })
  })

  test('a slice that lies across two others is found if the repair depends on it', async () => {
    const across = { name: 'across', data: large.data.slice(5.5 * SLICE, 6.5 * SLICE) }
    const par2 = await protect([large, across], SLICE)
    await expectRepair(par2, [{ name: 'large', data: join(large.data, [1]) }], [large, across])
  })
})

describe('files shorter than a slice', () => {
  test('are found under any name with bytes after them, and lost if changed', async () => {
    const fates = fc.array(fc.tuple(fc.integer({ min: 8, max: 400 }), fc.boolean()), { minLength: 1, maxLength: 12 })
    await fc.assert(
      fc.asyncProperty(fates, fc.constantFrom(404, 4096), async (fates, sliceSize) => {
        const files = fates.map(([size], i) => file(`${i}`, size, i + 1))
        const found = files.map((one, i) => ({
          name: `copy ${i}`,
          data: join((fates[i][1] ? damaged(one, 0) : one).data, [1], seededBytes(i, 99)),
        }))
        const report = await verifyPar2(await protect(files, sliceSize), found)
        expect(Object.fromEntries(report.files.map(({ name, lostSlices }) => [name, lostSlices]))).toEqual({
          ...fates.map(([, isChanged]) => Number(isChanged)),
        })
      }),
      { numRuns: 30 },
    )
  })

  test('are all found where one is the start of another, or differs only by zeros at its end', async () => {
    const data = join(seededBytes(300, 1), [0, 0])
    const files = [10, 200, 300, 302].map((size) => ({ name: `${size}`, data: data.subarray(0, size) }))
    await expectRepair(await protect(files, 512), [{ name: 'all', data: join(data, [1]) }], files)
  })

  test('cost checksums in proportion to their number when all are damaged', async () => {
    async function callsFor(count) {
      const files = Array.from({ length: count }, (_, i) => file(`${i}`, 500 + i, i + 1))
      let calls = 0
      const counting = (bytes, previous) => ++calls && crc32(bytes, previous)
      const found = files.map((one) => damaged(one, 100))
      expect(await verifyPar2(await protect(files, 2048), found, { crc32: counting })).toMatchObject({
        lostSlices: count,
      })
      return calls
    }
    expect(await callsFor(400)).toBeLessThan(11 * (await callsFor(40)))
  })
})
