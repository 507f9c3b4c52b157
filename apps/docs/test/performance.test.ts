import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import results from '@x/bench/results.json'
import { expect, test } from 'vitest'
import { lossTable, missTable, peerTable } from '../src/performance/tables.ts'
import { duration } from '../src/performance/units.ts'
import { builtSite } from './pages.ts'

const timing = (name, secondsPerCall, version) => ({ name, version, secondsPerCall })
const report = {
  suites: {
    one: [
      {
        kind: 'speed',
        title: 'mixed',
        timings: [timing('ours', 2), timing('plain', 8), timing('native', 1, '3.0'), timing('slow', 4, '1.0')],
        ratios: [
          { of: 'ours', to: 'slow', ratio: 2, atLeast: 3 },
          { of: 'plain', to: 'slow', ratio: 0.5, atLeast: 0.5 },
          { of: 'plain', to: 'ours', ratio: 0.25 },
        ],
      },
      { kind: 'size', title: 'large', gzipBytes: 11, atMost: 10 },
      { kind: 'size', title: 'exact', gzipBytes: 10, atMost: 10 },
    ],
    two: [
      { kind: 'speed', title: 'won', timings: [timing('ours', 1), timing('slow', 4, '1.0')], ratios: [] },
      { kind: 'skipped', title: 'absent', why: 'no compiler' },
    ],
  },
}

test('a faster peer is a loss, whether or not the suite recorded the ratio', () => {
  expect(lossTable(report).rows).toEqual([['mixed', 'ours is 0.5× native\nplain is 0.5× slow']])
})

test('targets and budgets are missed only beyond their limit', () => {
  expect(missTable(report).rows).toEqual([
    ['mixed', 'ours is 2× slow', '3×'],
    ['large', '11 bytes', '10 bytes'],
  ])
})

test('each peer is listed once, and so is one that did not run', () => {
  expect(peerTable(report).rows).toEqual([
    ['native', '3.0'],
    ['slow', '1.0'],
    ['absent', 'not run: no compiler'],
  ])
})

test('a time takes the unit that suits it', () => {
  expect([12.345, 0.02, 3e-6, 5e-10].map(duration)).toEqual(['12.3 s', '20 ms', '3 µs', '0.5 ns'])
})

test('the page has a bar for every recorded timing', () => {
  const timings = Object.values(results.suites).flatMap((entries) => entries.flatMap(({ timings = [] }) => timings))
  const page = readFileSync(join(builtSite(), 'performance.html'), 'utf8')
  expect(page.match(/class="bar" style="width:[\d.e-]+%/g)).toHaveLength(timings.length)
})
