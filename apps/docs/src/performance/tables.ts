import type { Entry, Ratio, Report } from '@x/bench/report'
import { comparisonsOf, entriesOf, nodeOf, only, peersOf, ratioOf } from './findings.ts'
import type { Headline } from './headlines.ts'
import { figure, multiple } from './units.ts'

/** Figures under their headings. */
export interface Table {
  columns: string[]
  rows: (string | number)[][]
}

/** Our speed, and under it a line for each peer. Empty if the run does not have the case. */
function summaryCell({ title, ours, peers }: Headline, report: Report): string {
  const entry = only('speed', entriesOf(report)).find((found) => found.title === title)
  const timing = entry?.timings.find(({ name }) => name === ours)
  if (!entry || !timing) return ''
  const ratios = entry.timings
    .filter(({ name }) => peers.includes(name))
    .map((peer) => `${multiple(ratioOf(timing, peer))} ${peer.name}`)
  return [`${figure(timing.megabytesPerSecond)} MB/s`, ...ratios].join('\n')
}

/** A row for each headline, and a column for each run. */
export function summaryTable(headlines: Headline[], reports: Report[]): Table {
  const rows = headlines.map((headline) => [headline.job, ...reports.map((report) => summaryCell(headline, report))])
  return { columns: ['Job', ...reports.map(nodeOf)], rows }
}

/** A row for each contender of ours and peer that beats it in some case of a suite. */
export function lossTable(report: Report): Table {
  const pairs = new Map<string, (Ratio & { title: string })[]>()
  for (const [suite, entries] of Object.entries(report.suites)) {
    for (const entry of only('speed', entries)) {
      for (const comparison of comparisonsOf(entry)) {
        const key = `${suite}\n${comparison.of}\n${comparison.to}`
        pairs.set(key, [...(pairs.get(key) ?? []), { ...comparison, title: entry.title }])
      }
    }
  }
  const rows = [...pairs.values()].flatMap((cases) => {
    const lost = cases.filter(({ ratio }) => ratio < 1).sort((a, b) => a.ratio - b.ratio)
    if (!lost.length) return []
    const [{ of, to, ratio, title }] = lost
    return [[of, to, `${lost.length} of ${cases.length}`, `${figure(ratio)}× in “${title}”`]]
  })
  return { columns: ['Ours', 'Faster peer', 'Cases lost', 'Our speed in the worst case'], rows }
}

/** A row for each bundle that a suite weighed. */
export function sizeTable(entries: Entry[]): Table {
  return { columns: ['Bundle', 'Bytes'], rows: only('size', entries).map(({ title, gzipBytes }) => [title, gzipBytes]) }
}

/** A row for each peer that ran, then for each that could not. */
export function peerTable(report: Report): Table {
  const skipped = only('skipped', entriesOf(report)).map(({ title, why }) => [title, `not run: ${why}`])
  return { columns: ['Peer', 'Version'], rows: [...peersOf(report), ...skipped] }
}
