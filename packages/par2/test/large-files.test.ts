// A repair gives up the MD5 of a large file at its first wrong slice.
import { expect, test } from 'vitest'
import { createPar2, repairPar2, verifyPar2 } from '../src/index.ts'
import { rewritten } from './packets.ts'
import { damaged, expectRepair, file, states } from './sets.ts'

const SIZE = 2_500_001
const large = file('large', SIZE, 1)
const protect = async (files, recoverySlices, sliceSize = 100_000) =>
  (await createPar2(files, { sliceSize, recoverySlices })).files

/** The bytes that a repair counts while it hashes whole files. */
async function bytesVerified(par2, found, expected) {
  const reports = []
  await expectRepair(par2, [found], expected, { onProgress: (progress) => reports.push(progress) })
  return reports.findLast(({ stage }) => stage === 'verifying').done
}

test.each([1000, 2 ** 20, 1_200_000])('stops soon after the first wrong slice of %i bytes', async (sliceSize) => {
  const par2 = await protect([large], 1, sliceSize)
  expect(await bytesVerified(par2, damaged(large, 20_000), [large])).toBeLessThan(sliceSize + 20_000)
  expect(await bytesVerified(par2, damaged(large, SIZE - 1), [large])).toBe(SIZE)
  expect(await bytesVerified(par2, large, [])).toBe(SIZE)
})

test('still finds files whose names were swapped, even if they begin alike', async () => {
  const twin = { ...damaged(large, 500_000), name: 'twin' }
  const swapped = [
    { ...large, name: 'twin' },
    { ...twin, name: 'large' },
  ]
  const result = await expectRepair(await protect([large, twin], 0), swapped, [large, twin])
  expect(states(result)).toEqual({ large: 'renamed', twin: 'renamed' })
})

test("never fails for an intact file whose slices' checksums are wrong", async () => {
  const par2 = rewritten(await protect([large], 1), 'IFSC', (body) => body.fill(1, 16, 76))
  expect((await verifyPar2(par2, [large])).ok).toBe(true)
  expect(await repairPar2(par2, [large])).toMatchObject({ ok: true, repaired: [], lostSlices: 0 })
  expect((await repairPar2(par2, [damaged(large, 0)])).reason).toBe('too-few-slices')
})

test('never counts one input both as intact and as a renamed file', async () => {
  const [copy, lost] = [{ ...large, name: 'copy' }, file('lost', 10, 2)]
  const par2 = rewritten(await protect([large, copy, lost], 0), 'IFSC', (body) => body.copyWithin(20, 0, 16))
  for (const found of [large, copy]) {
    const { files } = await repairPar2(par2, [found])
    expect(files.filter(({ state }) => state === 'intact' || state === 'renamed')).toHaveLength(1)
  }
})
