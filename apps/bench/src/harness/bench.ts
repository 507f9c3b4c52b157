import { bundleSize } from '../../../../tools/bundle-size.ts'
import { type Comparison, measure } from './measure.ts'
import type { Entry } from './report.ts'

/** The seconds for measuring again that a suite starts with. */
const FIRST_ALLOWANCE = 8

/** A bundle to weigh. */
export interface SizeCase {
  title: string
  /** For example `export { hex } from '@x/radix'`. */
  source: string
  /** The budget, in bytes. */
  atMost?: number
  /** Where `source` resolves from: a peer's `folder`. Default: this app. */
  folder?: string
}

/** What a suite's `run(bench)` is given. Each method adds to the report, and does nothing for a title filtered out. */
export interface Bench {
  /** Whether the filter lets `title` through, for skipping costly preparation. */
  wants(title: string): boolean
  compare(comparison: Comparison): Promise<void>
  size(sizeCase: SizeCase): Promise<void>
  /** Any other figures. */
  table(title: string, columns: string[], rows: (string | number)[][]): void
  /** What `load` returns, or `undefined` with the peer named as skipped if it throws. */
  peer<Peer>(name: string, load: () => Peer | Promise<Peer>): Promise<Peer | undefined>
}

/** A bench that hands each entry to `record`, for the titles that contain `filter`. */
export function createBench(record: (entry: Entry) => void, filter: string = ''): Bench {
  const wants = (title: string): boolean => title.includes(filter)
  const allowance = { seconds: FIRST_ALLOWANCE }
  return {
    wants,
    async compare(comparison: Comparison): Promise<void> {
      if (wants(comparison.title)) record(await measure(comparison, allowance))
    },
    async size({ title, source, atMost, folder = import.meta.dirname }: SizeCase): Promise<void> {
      if (wants(title)) record({ kind: 'size', title, atMost, ...(await bundleSize(source, folder)) })
    },
    table(title: string, columns: string[], rows: (string | number)[][]): void {
      if (wants(title)) record({ kind: 'table', title, columns, rows })
    },
    async peer<Peer>(name: string, load: () => Peer | Promise<Peer>): Promise<Peer | undefined> {
      try {
        return await load()
      } catch (error) {
        record({ kind: 'skipped', title: name, why: String((error as Error).message).split('\n')[0] })
        return undefined
      }
    },
  }
}

/** Whether two arrays hold the same numbers, for `verify`. */
export function same(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}
