import { createNandCodec, nandLayouts } from '@x/bch'
import { expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { findLayout, recover } from '../../src/recipes/nand-page.ts'

const geometry = { pageBytes: 2048, spareBytes: 64 }
const PAGES = 16

test.each([
  ['Linux', nandLayouts.linux({ ...geometry, t: 4 })],
  ['OMAP', nandLayouts.omap({ ...geometry, t: 8 })],
  [
    'an unusual controller',
    nandLayouts.linux({
      ...geometry,
      step: 1024,
      t: 12,
      polynomial: 0x4443,
      swapBits: true,
      mask: false,
      eccOffset: 8,
    }),
  ],
])('recovers a dump of %s with erased pages, flips in every step and a dead step', async (_, written) => {
  const data = seededBytes(PAGES * 2048, 1)
    .fill(0xff, 0, 2048)
    .fill(0xff, 7 * 2048, 9 * 2048)
  const dump = createNandCodec(written).encode(data)
  const steps = written.steps.length
  const step = 2048 / steps
  for (let page = 0; page < PAGES; page++) {
    for (let i = 0; i < steps; i++) dump[2112 * page + step * i + 7 * page] ^= 0b1001
  }
  dump.fill(0, 2112, 2112 + step)

  const parts = []
  const report = await recover(new Blob([dump]).stream(), findLayout(dump, geometry), (part) => parts.push(part))
  expect(report).toEqual({ correctedBits: 2 * (PAGES * steps - 1), erasedSteps: 3 * steps, lost: [steps] })
  expect(sha256(...parts)).toBe(sha256(data.fill(0, 2048, 2048 + step)))
})

test('finds no layout in an erased dump', () => {
  expect(findLayout(new Uint8Array(4 * 2112).fill(0xff), geometry)).toBeUndefined()
})
