// What the performance page says about a recorded run. Peers are the contenders that have a version.
import type { Entry, Ratio, Report, Timing } from '@x/bench/report'

/** Peers that do a different job from the case that they are in, and only show how fast the machine is. */
const YARDSTICKS = ['libfec RS(255,223) encode']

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

/** The speed of the contender `of` over that of `to`: as recorded, or else from their medians. */
export function ratioOf({ ratios }: EntryOf<'speed'>, of: Timing, to: Timing): number {
  const recorded = ratios.find((ratio) => ratio.of === of.name && ratio.to === to.name)
  return recorded?.ratio ?? to.secondsPerCall / of.secondsPerCall
}

/** Our first contender against every peer that does the same job, and each other recorded ratio to such a peer. */
export function comparisonsOf(entry: EntryOf<'speed'>): Ratio[] {
  const ours = entry.timings.filter((timing) => !isPeer(timing))
  const peers = entry.timings.filter((timing) => isPeer(timing) && !YARDSTICKS.includes(timing.name))
  return peers.flatMap((peer) =>
    ours
      .filter(({ name }, i) => i === 0 || entry.ratios.some(({ of, to }) => of === name && to === peer.name))
      .map((timing) => ({ of: timing.name, to: peer.name, ratio: ratioOf(entry, timing, peer) })),
  )
}

/** Such as `Node 26`. */
export function nodeOf({ machine }: Report): string {
  return `Node ${/\d+/.exec(machine.node)}`
}
