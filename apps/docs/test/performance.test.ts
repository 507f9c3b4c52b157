import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import results from '@x/bench/results.json'
import { expect, test } from 'vitest'
import { chartRatiosOf } from '../src/performance/findings.ts'
import { HEADLINES } from '../src/performance/headlines.ts'
import { lossTable, peerTable, summaryTable } from '../src/performance/tables.ts'
import { duration } from '../src/performance/units.ts'
import { builtSite } from './pages.ts'

const timing = (name, secondsPerCall, version) => ({
  name,
  version,
  secondsPerCall,
  megabytesPerSecond: 8 / secondsPerCall,
})
const reports = [results, ...(results.older ?? [])]
const report = {
  machine: { node: 'v26.1.0' },
  suites: {
    one: [
      {
        kind: 'speed',
        title: 'mixed',
        timings: [timing('ours', 2), timing('plain', 8), timing('native', 1, '3.0'), timing('slow', 4, '1.0')],
        ratios: [
          { of: 'ours', to: 'slow', ratio: 2.6, atLeast: 3 },
          { of: 'plain', to: 'slow', ratio: 0.5, atLeast: 0.5 },
          { of: 'plain', to: 'ours', ratio: 0.25 },
        ],
      },
    ],
    two: [
      { kind: 'speed', title: 'won', timings: [timing('ours', 1), timing('slow', 4, '1.0')], ratios: [] },
      {
        kind: 'speed',
        title: 'other job',
        timings: [timing('ours', 2), timing('libfec RS(255,223) encode', 1, '1.0')],
        ratios: [],
      },
      { kind: 'skipped', title: 'absent', why: 'no compiler' },
    ],
  },
}

test('a faster peer is a loss, whether or not the suite recorded the ratio, unless it does another job', () => {
  expect(lossTable(report).rows).toEqual([
    ['ours', 'native', '1 of 1', '0.5× in “mixed”'],
    ['plain', 'native', '1 of 1', '0.125× in “mixed”'],
    ['plain', 'slow', '1 of 1', '0.5× in “mixed”'],
  ])
})

test('a chart’s ratios are those of its bars', () => {
  expect(chartRatiosOf(report.suites.one[0]).map(({ ratio }) => ratio)).toEqual([2, 0.5, 0.25])
})

test('the summary gives our speed, and its ratio to each peer named', () => {
  const headline = { job: 'A job', title: 'mixed', ours: 'ours', peers: ['native', 'slow'] }
  expect(summaryTable([headline], [report])).toEqual({
    columns: ['Job', 'Node 26'],
    rows: [['A job', '4 MB/s\n0.5× native\n2× slow']],
  })
})

test.for(HEADLINES)('each recorded run has the summary’s $job', (headline) => {
  const [[, ...cells]] = summaryTable([headline], reports).rows
  for (const cell of cells) for (const part of ['MB/s', ...headline.peers]) expect(cell).toContain(part)
})

test('each peer is listed once, and so is one that did not run', () => {
  expect(peerTable(report).rows).toEqual([
    ['libfec RS(255,223) encode', '1.0'],
    ['native', '3.0'],
    ['slow', '1.0'],
    ['absent', 'not run: no compiler'],
  ])
})

test('a time takes the unit that suits it', () => {
  expect([12.345, 0.02, 3e-6, 5e-10].map(duration)).toEqual(['12.3 s', '20 ms', '3 µs', '0.5 ns'])
})

test('the page has a bar for every recorded timing', () => {
  const timings = reports.flatMap(({ suites }) => Object.values(suites).flat()).flatMap(({ timings = [] }) => timings)
  const page = readFileSync(join(builtSite(), 'performance.html'), 'utf8')
  expect(page.match(/class="bar" style="width:[\d.e-]+%/g)).toHaveLength(timings.length)
})
