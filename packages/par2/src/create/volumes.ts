// Shares out a new set's recovery slices between its volumes, and names those, as par2cmdline does.
import { checkChoice, checkInteger, checkObject, checkType, rejectArgument } from '@x/guards'
import { EXPONENTS } from '../limits.ts'

/** A .par2 file to write. */
export interface Par2VolumePlan {
  /** Default: the index's name if `count` is 0, and otherwise that name with the two numbers. */
  name?: string
  /** Of its first recovery slice. */
  firstExponent: number
  /** Its recovery slices. The index has none. */
  count: number
}

/** A file of a new set. */
export interface Volume extends Required<Par2VolumePlan> {
  /** How often it holds the vital packets, if it has recovery slices. */
  copies: number
}

/** How the sizes of volumes relate. */
export type VolumeSizes = 'doubling' | 'uniform' | 'limited'

/** The number of binary digits, which is also how many volumes of 1, 2, 4 and so on hold that many slices. */
export function bitLength(count: number): number {
  return 32 - Math.clz32(count)
}

/** Sizes that double, from the least power of two with which `volumes` of them hold `total`. */
function doublingCounts(total: number, volumes: number): number[] {
  let least = 1
  while (least * (2 ** volumes - 1) < total) least *= 2
  return Array.from({ length: volumes }, (_, i) => Math.min(least * 2 ** i, total - least * (2 ** i - 1)))
}

/** The recovery slices in each volume. `largestFile` is in slices. */
export function volumeCounts(total: number, largestFile: number, volumes: number, given?: VolumeSizes): number[] {
  const sizes = given === undefined ? (volumes > bitLength(total) ? 'uniform' : 'doubling') : given
  checkChoice('volumeSizes', sizes, ['doubling', 'uniform', 'limited'])
  if (!total) return []
  if (sizes === 'limited') {
    const full = Math.max(0, Math.floor(total / largestFile) - 1)
    const rest = total - full * largestFile
    return doublingCounts(rest, bitLength(rest)).concat(new Array<number>(full).fill(largestFile))
  }
  const most = sizes === 'uniform' ? total : bitLength(total)
  if (volumes > most) {
    const advice = volumes <= total ? "more need volumeSizes: 'uniform'" : undefined
    rejectArgument(RangeError, 'volumes', `at most ${most} for ${total} recovery slices`, volumes, advice)
  }
  if (sizes === 'doubling') return doublingCounts(total, volumes)
  return Array.from({ length: volumes }, (_, i) => Math.floor(total / volumes) + (i < total % volumes ? 1 : 0))
}

/** The index, and then volumes of these sizes whose exponents follow each other. */
export function consecutiveVolumes(firstExponent: number, counts: number[]): Par2VolumePlan[] {
  const volumes = [{ firstExponent, count: 0 }]
  for (const [i, count] of counts.entries()) {
    volumes.push({ firstExponent: volumes[i].firstExponent + volumes[i].count, count })
  }
  return volumes
}

/** Checks the volumes that a caller has listed. */
export function checkVolumes(volumes: readonly Par2VolumePlan[]): void {
  if (!volumes.length) throw new RangeError('volumes is empty; list at least one')
  let total = 0
  for (const [i, volume] of volumes.entries()) {
    checkObject(`volumes[${i}]`, volume)
    if (volume.name !== undefined) checkType(`volumes[${i}].name`, volume.name, 'string')
    checkInteger(`volumes[${i}].count`, volume.count, 0, EXPONENTS - total)
    checkInteger(`volumes[${i}].firstExponent`, volume.firstExponent, 0, EXPONENTS - volume.count)
    total += volume.count
  }
}

/** Names the volumes. Each gets a copy of the vital packets for each binary digit of its count, up to `mostCopies`. */
export function completeVolumes(indexName: string, plans: readonly Par2VolumePlan[], mostCopies: number): Volume[] {
  const base = indexName.replace(/\.par2$/i, '')
  const padded = (value: number, largest: number): string => `${value}`.padStart(`${largest}`.length, '0')
  const end = plans.reduce((most, { firstExponent, count }) => Math.max(most, firstExponent + count), 0)
  const largest = plans.reduce((most, { count }) => Math.max(most, count), 0)
  const names = new Set<string>()
  return plans.map(({ name: given, firstExponent, count }) => {
    const name = given ?? `${base}${count ? `.vol${padded(firstExponent, end)}+${padded(count, largest)}` : ''}.par2`
    if (names.has(name)) throw new RangeError(`two volumes have the name "${name}"`)
    names.add(name)
    return { name, firstExponent, count, copies: Math.min(bitLength(count), mostCopies) }
  })
}
