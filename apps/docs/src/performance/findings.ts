// What the performance page says about a recorded run. Peers are the contenders that have a version.
import type { Entry, Ratio, Report, Timing } from '@x/bench/report'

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

/** Whether a ratio has a target and falls short of it. */
export function isMissed({ ratio, atLeast }: Ratio): boolean {
  return atLeast !== undefined && ratio < atLeast
}

/** Each peer once, by name, with its version. */
export function peersOf(report: Report): string[][] {
  const peers = only('speed', entriesOf(report)).flatMap(({ timings }) => timings.filter(isPeer))
  const rows = new Map(peers.map(({ name, version = '' }) => [`${name} ${version}`, [name, version]]))
  return [...rows.values()].sort(([a], [b]) => a.localeCompare(b, 'en'))
}

/** The recorded ratios below 1 to a peer, and those of our first contender to any faster peer with none recorded. */
export function lossesOf({ timings, ratios }: EntryOf<'speed'>): Ratio[] {
  const ours = timings.find((timing) => !isPeer(timing))
  if (!ours) return []
  return timings.filter(isPeer).flatMap(({ name, secondsPerCall }) => {
    const known = ratios.filter(({ to }) => to === name)
    if (!known.some(({ of }) => of === ours.name)) {
      known.unshift({ of: ours.name, to: name, ratio: secondsPerCall / ours.secondsPerCall })
    }
    return known.filter(({ ratio }) => ratio < 1)
  })
}
