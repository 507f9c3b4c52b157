// The volumes that a set had when it was whole, as far as those that are left show it. No packet records them, so the
// loss of the last volume cannot be seen.
import { basename } from 'node:path'
import { gapsAmong, isDamaged, type Run } from '../condition.ts'
import { isPar2Path, type OpenSet, parseVolumeName } from '../volumes.ts'

/** A .par2 file of the set. The index has a `count` of 0. */
export interface Slot extends Run {
  name: string
  isWhole: boolean
  /** Set if it holds another set, as after a killed renewal. Its name then says nothing about this one. */
  isForeign?: boolean
}

const endOf = ({ firstExponent, count }: Run): number => firstExponent + count
const exponentsOf = (run: Run): number[] => Array.from({ length: run.count }, (_, i) => run.firstExponent + i)

/** The size of the first volume, if each of these is twice the one before, apart from the last. */
function doublingUnit(volumes: Run[]): number | undefined {
  const [first] = volumes
  const unit = first.count - first.firstExponent
  const isDoubling = volumes.every(({ firstExponent, count }, i) =>
    i < volumes.length - 1 ? count === firstExponent + unit : count <= firstExponent + unit,
  )
  return unit > 0 && Number.isInteger(Math.log2(unit)) && isDoubling ? unit : undefined
}

/** Whether the volumes have one size, as a single volume has. */
export function areUniform(volumes: Run[]): boolean {
  return volumes.every(
    ({ count }) => Math.abs(count - volumes[0].count) <= (volumes.length > 2 || volumes[0].count > 1 ? 1 : 0),
  )
}

/** Cuts a gap into volumes like those around it. */
function fillGap(gap: Run, volumes: Run[]): Run[] {
  const unit = doublingUnit(volumes)
  const pieces = Math.max(1, Math.round(gap.count / volumes[0].count))
  const runs: Run[] = []
  for (let at = gap.firstExponent; at < endOf(gap); at += runs[runs.length - 1].count) {
    const left = endOf(gap) - at
    const count = unit ? at + unit : areUniform(volumes) ? Math.ceil(left / (pieces - runs.length)) : left
    runs.push({ firstExponent: at, count: Math.min(count, left) })
  }
  return runs
}

/** The set's own .par2 files, and those that are missing before or between them. The index comes first. */
export function slotsOf({ stem, reports, unreadable, set }: OpenSet): Slot[] {
  const own = [...reports].filter(([{ isOwn, name }]) => isOwn && isPar2Path(name))
  const found = [
    ...own.map(([volume, report]) => ({
      path: volume.name,
      isWhole: !isDamaged(volume, report),
      isForeign: !report.packets && report.otherPackets > 0,
      held: report.exponents,
    })),
    ...unreadable.map(({ path = '' }) => ({ path, isWhole: false, isForeign: false, held: [] })),
  ].map(({ path, held, ...state }): Slot => {
    const { firstExponent, count } = parseVolumeName(path) ?? { firstExponent: held[0] ?? 0, count: held.length }
    return { name: basename(path), firstExponent, count, ...state }
  })
  const index = found.find(({ name }) => !parseVolumeName(name)) ?? {
    name: `${stem}.par2`,
    firstExponent: 0,
    count: 0,
    isWhole: false,
  }
  const volumes = found
    .filter((slot) => slot !== index && slot.count > 0)
    .sort((a, b) => a.firstExponent - b.firstExponent)
  if (!volumes.length) return [index]

  const exponents = [...volumes.flatMap(exponentsOf), ...set.volumes.flatMap((volume) => volume.exponents)]
  // A set may begin at any exponent, so a large gap before the first volume is taken to be meant.
  const first = exponents.reduce((least, exponent) => Math.min(least, exponent))
  const gaps = gapsAmong(first <= 2 * new Set(exponents).size ? [-1, ...exponents] : exponents)
  const [firstDigits, countDigits] = parseVolumeName(volumes[0].name)?.digits ?? []
  const missing = gaps
    .flatMap((gap) => fillGap(gap, volumes))
    .map((run): Slot => {
      const numbers = `${`${run.firstExponent}`.padStart(firstDigits, '0')}+${`${run.count}`.padStart(countDigits, '0')}`
      return { ...run, name: `${stem}.vol${numbers}.par2`, isWhole: false }
    })
  return [index, ...[...volumes, ...missing].sort((a, b) => a.firstExponent - b.firstExponent)]
}

/** The number of different recovery slices in the slots. */
export function recoverySlicesOf(slots: Run[]): number {
  return new Set(slots.flatMap(exponentsOf)).size
}
