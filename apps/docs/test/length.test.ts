import { expect, test } from 'vitest'
import { pages } from './markdown.ts'

const WORD_LIMIT = 31_000

test('the manual stays short enough to read, counted as wc counts', () => {
  const manual = pages.filter(({ path }) => path.startsWith('apps/docs/'))
  const words = manual.flatMap(({ text }) => text.match(/\S+/g))
  expect(manual.map(({ path }) => path)).toContain('apps/docs/guide/fec.md')
  expect(words.length).toBeLessThan(WORD_LIMIT)
})
