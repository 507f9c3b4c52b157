// What the performance page says about a recorded run. Peers are the contenders that have a version.
import type { Entry, Ratio, Report, Timing } from '@x/bench/report'

/** Contenders that do a different job from the case that they are in, and only show how fast the machine is. */
const YARDSTICKS = ['libfec RS(255,223) encode', '10+4 matrix code encoding 64 KiB shards']

/** The entries of one kind. */
export type EntryOf<Kind extends Entry['kind']> = Extract<Entry, { kind: Kind }>

/** The entries of `kind` among `entries`, in order. */
export function only<Kind extends Entry['kind']>(kind: Kind, entries: Entry[]): EntryOf<Kind>[] {
  return entries.filter((entry): entry is EntryOf<Kind> => entry.kind === kind)
}

/** The entries of all suites. */
export function entriesOf(report: Report): Entry[] {
  return Object.values(report.suites).flat()
}

/** Whether a contender is someone else's code. */
export function isPeer({ version }: Timing): boolean {
  return version !== undefined
}

/** Each peer once, by name, with its version. */
export function peersOf(report: Report): string[][] {
  const peers = only('speed', entriesOf(report)).flatMap(({ timings }) => timings.filter(isPeer))
  const rows = new Map(peers.map(({ name, version = '' }) => [`${name} ${version}`, [name, version]]))
  return [...rows.values()].sort(([a], [b]) => a.localeCompare(b, 'en'))
}

/** The speed of the contender `of` over that of `to`, which is the ratio of their bars. */
export function ratioOf(of: Timing, to: Timing): number {
  return to.secondsPerCall / of.secondsPerCall
}

/** Each pair of contenders that the suite compared. */
export function chartRatiosOf({ timings, ratios }: EntryOf<'speed'>): Ratio[] {
  const named = (name: string): Timing => timings.find((timing) => timing.name === name) as Timing
  return ratios.map(({ of, to }) => ({ of, to, ratio: ratioOf(named(of), named(to)) }))
}

/** Every contender of ours against every peer that does the same job. */
export function comparisonsOf({ timings }: EntryOf<'speed'>): Ratio[] {
  const rivals = timings.filter(({ name }) => !YARDSTICKS.includes(name))
  return rivals
    .filter((timing) => !isPeer(timing))
    .flatMap((ours) =>
      rivals.filter(isPeer).map((peer) => ({ of: ours.name, to: peer.name, ratio: ratioOf(ours, peer) })),
    )
}

/** Such as `Node 26`. */
export function nodeOf({ machine }: Report): string {
  return `Node ${/\d+/.exec(machine.node)}`
}
