// `pnpm api` rewrites the reports whatever has changed, so the released names are also kept in released.txt.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { publicNames } from './harness/released.ts'

const lines = readFileSync(join(import.meta.dirname, 'released.txt'), 'utf8').trim()
const current = publicNames()

test.for(lines.split('\n').map((line) => line.split(': ')))('%s still has all that was released', ([owner, names]) => {
  expect(names.split(' ').filter((name) => !current[owner]?.includes(name))).toEqual([])
})
