// How well a set still protects its files, apart from whether those are intact.
import { utimesSync } from 'node:fs'
import type { Par2VolumeReport } from '@x/par2'
import { entryAt, orNothing } from '../disk/facts.ts'
import type { Problem } from '../problems.ts'
import type { Subject } from './subject.ts'
import { isPar2Path, type OpenSet, type Volume } from './volumes.ts'

/**
 * - `damaged-volume`: a .par2 file is damaged, cut short or unreadable.
 * - `no-recovery`: there is no recovery slice. `missing-recovery`: some between the others are missing.
 * - `uncovered`: the given folders have files that the set does not protect.
 */
export type Par2Weakness = Problem<'damaged-volume' | 'no-recovery' | 'missing-recovery' | 'uncovered'>

/** A run of exponents, which number the recovery slices. */
export interface Run {
  firstExponent: number
  count: number
}

/** Whether a file is, by its name or its packets, one of the set's, and is not whole. */
export function isDamaged({ isOwn }: Volume, { packets, damaged, truncated, unreadable }: Par2VolumeReport): boolean {
  return packets ? damaged || truncated || unreadable !== undefined : isOwn
}

/** The runs that are missing between the exponents. */
export function gapsAmong(exponents: number[]): Run[] {
  const sorted = [...new Set(exponents)].sort((a, b) => a - b)
  return sorted
    .slice(1)
    .flatMap((next, i) => (next > sorted[i] + 1 ? { firstExponent: sorted[i] + 1, count: next - sorted[i] - 1 } : []))
}

/** What is wrong with the .par2 files. It cannot tell that the last volume is gone, since nothing records it. */
export function weaknessesOf({ set, reports, unreadable }: OpenSet): Par2Weakness[] {
  const damaged = [...reports].filter(([volume, report]) => isDamaged(volume, report))
  const missing = gapsAmong(set.volumes.flatMap(({ exponents }) => exponents)).reduce(
    (sum, { count }) => sum + count,
    0,
  )
  const weaknesses = [
    ...unreadable.map((problem): Par2Weakness => ({ ...problem, reason: 'damaged-volume' })),
    ...damaged.map(
      ([{ name }]): Par2Weakness => ({ reason: 'damaged-volume', message: `${name} is damaged`, path: name }),
    ),
  ]
  if (!set.recoverySlices) {
    weaknesses.push({ reason: 'no-recovery', message: 'there are no recovery slices, so damage could not be repaired' })
  } else if (missing) {
    const message = `${missing} recovery ${missing > 1 ? 'slices are' : 'slice is'} missing from between the others`
    weaknesses.push({ reason: 'missing-recovery', message })
  }
  return weaknesses
}

/** When the set was last known to match its files, in nanoseconds. Damage can give a volume a later time. */
export function timeOf({ reports }: OpenSet): bigint {
  const own = [...reports].filter(([{ isOwn }, { packets }]) => isOwn && packets)
  const whole = own.filter(([volume, report]) => !isDamaged(volume, report))
  const times = (whole.length ? whole : own).map(([{ facts }]) => facts.modified).sort((a, b) => (a < b ? -1 : 1))
  return whole.length ? times[times.length - 1] : times[0]
}

/**
 * Records that every file matches the set now, in the time of its first whole .par2 file. Otherwise a file that is
 * newer than the set, because it was repaired or merely touched, could rot and be taken for an edit.
 */
export function markAsCurrent({ reports }: Subject): void {
  const [first] = [...reports].filter(
    ([volume, report]) => volume.isOwn && isPar2Path(volume.name) && !isDamaged(volume, report),
  )
  if (first && orNothing(() => entryAt(first[0].path))?.kind === 'file')
    orNothing(() => utimesSync(first[0].path, new Date(), new Date()))
}
