import type { Report } from '@x/bench/report'
import { entriesOf, isMissed, lossesOf, only, peersOf } from './findings.ts'
import { figure } from './units.ts'

/** Figures under their headings. */
export interface Table {
  columns: string[]
  rows: (string | number)[][]
}

/** A row for each comparison in which a peer is faster than a contender of ours. */
export function lossTable(report: Report): Table {
  const rows = only('speed', entriesOf(report)).flatMap((entry) => {
    const losses = lossesOf(entry).map(({ of, to, ratio }) => `${of} is ${figure(ratio)}× ${to}`)
    return losses.length ? [[entry.title, losses.join('\n')]] : []
  })
  return { columns: ['Case', 'Our speed'], rows }
}

/** A row for each speed below its target and each size above its budget. */
export function missTable(report: Report): Table {
  const speeds = only('speed', entriesOf(report)).flatMap(({ title, ratios }) =>
    ratios
      .filter(isMissed)
      .map(({ of, to, ratio, atLeast = 0 }) => [title, `${of} is ${figure(ratio)}× ${to}`, `${figure(atLeast)}×`]),
  )
  const sizes = only('size', entriesOf(report))
    .filter(({ gzipBytes, atMost = Infinity }) => gzipBytes > atMost)
    .map(({ title, gzipBytes, atMost }) => [title, `${gzipBytes} bytes`, `${atMost} bytes`])
  return { columns: ['Case', 'Measured', 'Target'], rows: [...speeds, ...sizes] }
}

/** A row for each bundle that was weighed. */
export function sizeTable(report: Report): Table {
  const rows = only('size', entriesOf(report)).map(({ title, gzipBytes, atMost = '', webAssembly }) => [
    title,
    gzipBytes,
    atMost,
    webAssembly ? 'yes' : 'no',
  ])
  return { columns: ['Bundle', 'Bytes', 'Budget', 'WebAssembly'], rows }
}

/** A row for each peer that ran, then for each that could not. */
export function peerTable(report: Report): Table {
  const skipped = only('skipped', entriesOf(report)).map(({ title, why }) => [title, `not run: ${why}`])
  return { columns: ['Peer', 'Version'], rows: [...peersOf(report), ...skipped] }
}
