// Turns the options of a new set into its slice size, its exponents and its volumes, as par2cmdline 0.8.1 does.
import { checkChoice, checkInteger, checkType, rejectArgument } from '@x/guards'
import { sum } from '../bytes.ts'
import { EXPONENTS, MAX_SLICE_SIZE, MAX_SLICES } from '../limits.ts'
import type { Par2Options } from '../options.ts'

/** How to make a set. Each option names its par2cmdline flag, and has the same default. */
export interface CreatePar2Options extends Par2Options {
  /** The name of the index, with or without `.par2`. Default: the first file's name, without its folder. */
  name?: string
  /** The bytes in a slice, a multiple of 4 (`-s`). Damage anywhere in a slice loses all of it. */
  sliceSize?: number
  /** Instead of `sliceSize`: use the smallest size that gives at most this many slices (`-b`). Default: 2000. */
  sliceCount?: number
  /** The recovery slices as a percentage of the slices, above 0 and up to 100 (`-r`). Default: 5. */
  redundancy?: number
  /** Instead of `redundancy`: the number of recovery slices (`-c`). With 0, files can be verified but not repaired. */
  recoverySlices?: number
  /** Instead of `redundancy`: about how many bytes the volumes should have together (`-rk`, `-rm`, `-rg`). */
  recoverySize?: number
  /** The exponent of the first recovery slice (`-f`), for adding volumes to a set. Default: 0. */
  firstExponent?: number
  /** The number of volumes (`-n`). Default: as many as sizes of 1, 2, 4 and so on need. */
  volumes?: number
  /**
   * Whether each volume is twice the size of the one before, all are `uniform` (`-u`), or they double but are
   * `limited` to the size of the largest file (`-l`). Default: `doubling`.
   */
  volumeSizes?: 'doubling' | 'uniform' | 'limited'
}

/** A file of a new set, and the recovery slices in it. The index has none. */
export interface Volume {
  name: string
  /** The place of its first recovery slice among those of the set. */
  first: number
  count: number
}

/** The shape of a new set. */
export interface Plan {
  sliceSize: number
  sliceCount: number
  firstExponent: number
  recoverySlices: number
  /** The index comes first. */
  volumes: Volume[]
}

/** The number of binary digits, which is also how many volumes of 1, 2, 4 and so on hold that many slices. */
export function bitLength(count: number): number {
  return 32 - Math.clz32(count)
}

function checkAtMostOne(options: Record<string, unknown>): void {
  const [first, second] = Object.keys(options).filter((name) => options[name] !== undefined)
  if (second) throw new TypeError(`${first} and ${second} cannot be used together; give one of them`)
}

function countSlices(sizes: number[], sliceSize: number): number {
  return sum(sizes.map((size) => Math.ceil(size / sliceSize)))
}

/** The least multiple of 4 that gives at most `count` slices. There must be no more files than that. */
function leastSliceSize(sizes: number[], count: number): number {
  let tooSmall = 0
  let enough = Math.ceil(sizes.reduce((a, b) => Math.max(a, b)) / 4)
  while (enough - tooSmall > 1) {
    const middle = Math.floor((tooSmall + enough) / 2)
    if (countSlices(sizes, 4 * middle) > count) tooSmall = middle
    else enough = middle
  }
  return 4 * enough
}

function chooseSliceSize(sizes: number[], { sliceSize, sliceCount }: CreatePar2Options): number {
  checkAtMostOne({ sliceSize, sliceCount })
  if (sizes.length > MAX_SLICES) throw new RangeError(`a set holds at most ${MAX_SLICES} files, got ${sizes.length}`)
  if (sliceSize === undefined) {
    if (sliceCount !== undefined) checkInteger('sliceCount', sliceCount, 1, MAX_SLICES)
    if (sliceCount !== undefined && sliceCount < sizes.length) {
      rejectArgument(RangeError, 'sliceCount', `at least ${sizes.length}, one for each file`, sliceCount)
    }
    // With one slice a file, every slice would be as large as the largest file.
    const size = leastSliceSize(sizes, sliceCount ?? (sizes.length > 2000 ? MAX_SLICES : 2000))
    if (size > MAX_SLICE_SIZE) throw new RangeError('the slices would be over 4 GiB each; use a larger sliceCount')
    return size
  }
  checkInteger('sliceSize', sliceSize, 4, MAX_SLICE_SIZE)
  if (sliceSize % 4) rejectArgument(RangeError, 'sliceSize', 'a multiple of 4', sliceSize)
  if (countSlices(sizes, sliceSize) > MAX_SLICES) {
    const allowed = `at least ${leastSliceSize(sizes, MAX_SLICES)} for these files`
    rejectArgument(RangeError, 'sliceSize', allowed, sliceSize, `a set holds at most ${MAX_SLICES} slices`)
  }
  return sliceSize
}

/** par2cmdline's estimate: 70 bytes beside each recovery slice, and in each volume 21 for each slice of the files. */
function countForSize(size: number, sliceSize: number, sliceCount: number, volumes: number | undefined): number {
  const fitting = (volumes: number): number =>
    Math.max(1, Math.floor((size - 21 * sliceCount * volumes) / (sliceSize + 70)))
  return fitting(volumes ?? bitLength(fitting(15)))
}

function chooseRecoveryCount(sliceSize: number, sliceCount: number, options: CreatePar2Options): number {
  const { recoverySlices, recoverySize, redundancy = 5 } = options
  checkAtMostOne({ redundancy: options.redundancy, recoverySlices, recoverySize })
  if (recoverySlices !== undefined) {
    checkInteger('recoverySlices', recoverySlices, 0, EXPONENTS)
    return recoverySlices
  }
  if (recoverySize !== undefined) {
    checkInteger('recoverySize', recoverySize, 1, Number.MAX_SAFE_INTEGER)
    const count = countForSize(recoverySize, sliceSize, sliceCount, options.volumes)
    if (count <= EXPONENTS) return count
    throw new RangeError(`recoverySize needs ${count} recovery slices, and ${EXPONENTS} is the most; use larger slices`)
  }
  checkType('redundancy', redundancy, 'number')
  if (!(redundancy > 0 && redundancy <= 100)) {
    rejectArgument(RangeError, 'redundancy', 'a percentage above 0 and up to 100', redundancy)
  }
  return Math.max(1, Math.floor((sliceCount * redundancy + 50) / 100))
}

/** Sizes that double, from the least power of two with which `volumes` of them hold `total`. */
function doublingCounts(total: number, volumes: number): number[] {
  let least = 1
  while (least * (2 ** volumes - 1) < total) least *= 2
  return Array.from({ length: volumes }, (_, i) => Math.min(least * 2 ** i, total - least * (2 ** i - 1)))
}

function volumeCounts(total: number, largestFile: number, options: CreatePar2Options): number[] {
  const { volumeSizes = 'doubling', volumes = bitLength(total) } = options
  checkChoice('volumeSizes', volumeSizes, ['doubling', 'uniform', 'limited'])
  if (!total) return []
  if (volumeSizes === 'limited') {
    checkAtMostOne({ volumes: options.volumes, "volumeSizes: 'limited'": true })
    const full = Math.max(0, Math.floor(total / largestFile) - 1)
    const rest = total - full * largestFile
    return doublingCounts(rest, bitLength(rest)).concat(new Array<number>(full).fill(largestFile))
  }
  const most = volumeSizes === 'uniform' ? total : bitLength(total)
  if (volumes > most) {
    const advice = volumes <= total ? "more need volumeSizes: 'uniform'" : undefined
    rejectArgument(RangeError, 'volumes', `at most ${most} for ${total} recovery slices`, volumes, advice)
  }
  if (volumeSizes === 'doubling') return doublingCounts(total, volumes)
  return Array.from({ length: volumes }, (_, i) => Math.floor(total / volumes) + (i < total % volumes ? 1 : 0))
}

function nameVolumes(indexName: string, firstExponent: number, counts: number[]): Volume[] {
  const base = indexName.replace(/\.par2$/i, '')
  const padded = (value: number, largest: number): string => `${value}`.padStart(`${largest}`.length, '0')
  const end = firstExponent + sum(counts)
  const largest = counts.reduce((a, b) => Math.max(a, b), 0)
  const volumes = [{ name: `${base}.par2`, first: 0, count: 0 }]
  let first = 0
  for (const count of counts) {
    volumes.push({
      name: `${base}.vol${padded(firstExponent + first, end)}+${padded(count, largest)}.par2`,
      first,
      count,
    })
    first += count
  }
  return volumes
}

/** Checks the options against the files, of which there is at least one and none is empty. */
export function planSet(files: { name: string; size: number }[], options: CreatePar2Options): Plan {
  const { name = files[0].name.replace(/.*\//s, ''), firstExponent = 0, volumes } = options
  checkType('name', name, 'string')
  if (volumes !== undefined) checkInteger('volumes', volumes, 1, EXPONENTS)
  const sizes = files.map((file) => file.size)
  const sliceSize = chooseSliceSize(sizes, options)
  const sliceCount = countSlices(sizes, sliceSize)
  const recoverySlices = chooseRecoveryCount(sliceSize, sliceCount, options)
  checkInteger('firstExponent', firstExponent, 0, EXPONENTS - recoverySlices)
  const largestFile = Math.ceil(sizes.reduce((a, b) => Math.max(a, b)) / sliceSize)
  const counts = volumeCounts(recoverySlices, largestFile, options)
  return { sliceSize, sliceCount, firstExponent, recoverySlices, volumes: nameVolumes(name, firstExponent, counts) }
}
