/** One contender's median in a comparison. */
export interface Timing {
  name: string
  /** A peer's version; ours have none. */
  version?: string
  secondsPerCall: number
  megabytesPerSecond: number
}

/** The ratio of two of a comparison's timings. */
export interface Ratio {
  of: string
  to: string
  ratio: number
  /** Absent where the ratio is only reported. */
  atLeast?: number
}

/** One thing measured. A run's JSON is a list of these for each suite. */
export type Entry =
  | { kind: 'speed'; title: string; bytes: number; timings: Timing[]; ratios: Ratio[]; noisy?: true }
  | { kind: 'size'; title: string; gzipBytes: number; atMost?: number; webAssembly: boolean }
  | { kind: 'table'; title: string; columns: string[]; rows: (string | number)[][] }
  | { kind: 'skipped'; title: string; why: string }

/** The suites as they ran on one version of Node. */
export interface Report {
  machine: { cpu: string; cores: number; node: string }
  suites: Record<string, Entry[]>
}

/** What `--json` and `--save` write: the report from the newest Node, and those from the others, newest first. */
export interface Results extends Report {
  older: Report[]
}

/** The reports in one record. A later report replaces the same suites of an earlier one from the same major Node. */
export function mergeReports(reports: Report[]): Results {
  const byMajor = new Map<number, Report>()
  for (const { machine, suites } of reports) {
    const major = Number.parseInt(machine.node, 10)
    byMajor.set(major, { machine, suites: { ...byMajor.get(major)?.suites, ...suites } })
  }
  const [newest, ...older] = [...byMajor].sort(([a], [b]) => b - a).map(([, report]) => report)
  return { ...newest, older }
}

function aligned(rows: (string | number)[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)))
  const pad = (cell: string | number, column: number): string =>
    column ? String(cell).padStart(widths[column]) : String(cell).padEnd(widths[column])
  return rows.map((row) => `  ${row.map(pad).join('  ')}`).join('\n')
}

function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 })
}

function duration(seconds: number): string {
  if (seconds < 1e-6) return `${figure(seconds * 1e9)} ns`
  return seconds < 1e-3 ? `${figure(seconds * 1e6)} us` : `${figure(seconds * 1e3)} ms`
}

function formatTiming({ name, version, megabytesPerSecond, secondsPerCall }: Timing): string[] {
  return [version ? `${name} ${version}` : name, `${figure(megabytesPerSecond)} MB/s`, duration(secondsPerCall)]
}

function formatRatio({ of, to, ratio, atLeast }: Ratio): string {
  const verdict = atLeast === undefined ? '' : ` (target ${atLeast}x: ${ratio >= atLeast ? 'met' : 'MISSED'})`
  return `  > ${of} is ${figure(ratio)}x ${to}${verdict}`
}

/** An entry as text for a terminal. Changes nothing. */
export function formatEntry(entry: Entry): string {
  switch (entry.kind) {
    case 'speed': {
      const title = entry.noisy ? `${entry.title} (NOISY)` : entry.title
      return [title, aligned(entry.timings.map(formatTiming)), ...entry.ratios.map(formatRatio)].join('\n')
    }
    case 'size': {
      const { title, gzipBytes, atMost, webAssembly } = entry
      const verdict = atMost === undefined ? '' : ` (budget ${atMost}: ${gzipBytes <= atMost ? 'met' : 'MISSED'})`
      return `${title}: ${gzipBytes} bytes minified and gzipped${webAssembly ? ', with WebAssembly' : ''}${verdict}`
    }
    case 'table':
      return `${entry.title}\n${aligned([entry.columns, ...entry.rows])}`
    case 'skipped':
      return `${entry.title}: skipped, ${entry.why}`
  }
}

/** A cell for a table: a measured figure, and whether it keeps to its target. */
export function againstLimit(value: number, atMost: number): string {
  return `${figure(value)} (at most ${atMost}: ${value <= atMost ? 'met' : 'MISSED'})`
}
