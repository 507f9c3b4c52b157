import { expect, test } from 'vitest'
import { createBench } from '../src/harness/bench.ts'
import { measure } from '../src/harness/measure.ts'
import { formatEntry, mergeReports } from '../src/harness/report.ts'

const taking = (name, secondsPerCall, log = []) => ({
  name,
  verify: () => true,
  sample: () => log.push(name) && secondsPerCall,
})

async function entriesOf(suite, filter) {
  const entries = []
  await suite(createBench((entry) => entries.push(entry), filter))
  return entries
}

test('takes turns, and compares with the fastest peer named', async () => {
  const log = []
  const [entry] = await entriesOf((bench) =>
    bench.compare({
      title: 'job',
      bytes: 1e6,
      rounds: 2,
      contenders: [taking('a', 0.5, log), undefined, taking('b', 2, log), taking('c', 1, log)],
      targets: [
        { of: 'a', to: ['b', 'c'], atLeast: 3 },
        { of: 'a', to: 'skipped' },
      ],
    }),
  )
  expect(log.join('')).toBe('abc' + 'abc' + 'bca')
  expect(entry.timings.map((timing) => timing.megabytesPerSecond)).toEqual([2, 0.5, 1])
  expect(entry.ratios).toEqual([{ of: 'a', to: 'c', ratio: 2, atLeast: 3 }])
  expect(formatEntry(entry)).toContain('a is 2x c (target 3x: MISSED)')
})

/** Two contenders whose times, after one call to warm up, are those listed. */
function scripted(a, b) {
  const contender = (name, times) => ({ name, verify: () => true, sample: () => times.shift() })
  const contenders = [contender('a', [0, ...a]), contender('b', [0, ...b])]
  return { title: 'job', bytes: 1e6, rounds: 3, contenders, targets: [{ of: 'a', to: 'b' }] }
}
const figuresOf = ({ timings, ratios, noisy }) => [...timings.map((t) => t.secondsPerCall), ratios[0].ratio, noisy]

test('measures noisy rounds again, until they are steady', async () => {
  const [entry] = await entriesOf((bench) =>
    bench.compare(scripted([1, 1, 2, 1, 1, 1, 5, 5, 5], [2, 4, 4, 3, 3, 3, 5, 5, 5])),
  )
  expect(figuresOf(entry)).toEqual([1, 3, 3, undefined])
})

test('keeps the steadiest of three noisy attempts, and marks it', async () => {
  const entry = await measure(scripted([1, 1, 2, 2, 2, 3, 1, 1, 4, 1, 1, 1], [2, 4, 4, 4, 6, 6, 2, 8, 8, 1, 1, 1]), {
    seconds: 60,
  })
  expect(figuresOf(entry)).toEqual([2, 6, 3, true])
  expect(formatEntry(entry)).toContain('job (NOISY)')
})

test('with no time to measure again, a ratio is still that of the speeds', async () => {
  const entry = await measure(scripted([1, 1, 2, 1, 1, 1], [2, 4, 4, 3, 3, 3]), { seconds: 0 })
  expect(figuresOf(entry)).toEqual([1, 4, 4, true])
})

test('refuses to time a wrong answer', async () => {
  const contenders = [{ ...taking('a', 1), verify: () => false }]
  await expect(entriesOf((bench) => bench.compare({ title: 'job', bytes: 1, contenders }))).rejects.toThrow(
    'wrong answer',
  )
})

test('names a peer that cannot be had as skipped', async () => {
  const entries = await entriesOf((bench) => bench.peer('far', () => Promise.reject(new Error('not here\nat all'))))
  expect(entries.map(formatEntry)).toEqual(['far: skipped, not here'])
})

test('weighs only what the filter lets through', async () => {
  const entries = await entriesOf(async (bench) => {
    await bench.size({ title: 'small', source: 'export const a = 1', atMost: 100 })
    await bench.size({ title: 'other', source: 'export const a = 1' })
  }, 'small')
  expect(entries.map(formatEntry)).toEqual([expect.stringMatching(/^small: \d+ bytes .*budget 100: met/)])
})

test('leads with the newest Node, and keeps the suites that were not run again', () => {
  const report = (node, suites) => ({ machine: { node }, suites })
  const results = mergeReports([
    report('20.1.0', { fec: 'old', bch: 'kept' }),
    report('26.0.0', { fec: 'current' }),
    report('20.2.0', { fec: 'new' }),
  ])
  expect(results).toEqual({
    ...report('26.0.0', { fec: 'current' }),
    older: [report('20.2.0', { fec: 'new', bch: 'kept' })],
  })
})
