// Turns the options of a set into its slice size, its exponents and its volumes, as par2cmdline does.
import { checkInteger, checkType, rejectArgument } from '@x/guards'
import { sum } from '../bytes.ts'
import type { Source } from '../files.ts'
import type { Job } from '../job.ts'
import { EXPONENTS, MAX_SLICES } from '../limits.ts'
import { nameRuleOf, type Par2NameOptions } from '../names.ts'
import type { Par2Options } from '../options.ts'
import type { Par2Set } from '../set.ts'
import { describeExisting, existingSet } from './existing.ts'
import { checkNames, type Description, describeNew, vitalSizes } from './members.ts'
import { checkSliceSize, countSlices, DEFAULT_SLICE_COUNT, MIN_COPIES, sliceSizeForCount } from './slice-size.ts'
import {
  bitLength,
  checkVolumes,
  completeVolumes,
  consecutiveVolumes,
  type Par2VolumePlan,
  type Volume,
  volumeCounts,
} from './volumes.ts'

/** How to make a set. Each option names its par2cmdline flag, and has the same default. */
export interface CreatePar2Options extends Par2Options, Par2NameOptions {
  /** The name of the index, with or without `.par2`. Default: the first file's name, without its folder. */
  name?: string
  /** The bytes in a slice, a multiple of 4 (`-s`). Damage anywhere in a slice loses all of it. */
  sliceSize?: number
  /** Instead of `sliceSize`: use the smallest size that gives at most this many slices (`-b`). Default: 2000. */
  sliceCount?: number
  /**
   * Keeps the set small where checksums would outweigh the recovery data, as they do for small files. It chooses fewer
   * slices and volumes, unless you give those, and repeats the checksums less often. Default: true for over 2,000 files
   * with neither `sliceSize` nor `sliceCount`.
   */
  compact?: boolean
  /**
   * Makes volumes for a set that `readPar2` returned, with its id and slice size. The call fails unless the files are
   * those of that set, and intact.
   */
  set?: Par2Set
  /** The recovery slices as a percentage of the slices, above 0 (`-r`). Default: 5. */
  redundancy?: number
  /** Instead of `redundancy`: the number of recovery slices (`-c`). With 0, files can be verified but not repaired. */
  recoverySlices?: number
  /** Instead of `redundancy`: about how many bytes the volumes should have together (`-rk`, `-rm`, `-rg`). */
  recoverySize?: number
  /** The exponent of the first recovery slice (`-f`), for adding volumes to a set. Default: 0. */
  firstExponent?: number
  /**
   * The number of volumes (`-n`). Default: as many as sizes of 1, 2, 4 and so on need. Or a list of exactly the files
   * to write, in place of the options for the amount of recovery data.
   */
  volumes?: number | readonly Par2VolumePlan[]
  /**
   * Whether each volume is twice the size of the one before, all are `uniform` (`-u`), or they double but are
   * `limited` to the size of the largest file (`-l`). Default: `doubling`, or `uniform` if there are too many
   * `volumes` for that.
   */
  volumeSizes?: 'doubling' | 'uniform' | 'limited'
}

/** The shape of a set. */
export interface Plan extends Description {
  sliceSize: number
  sliceCount: number
  volumes: Volume[]
  /** The bytes of recovery data that the options ask for. */
  requestedSize: number
}

const DEFAULT_REDUNDANCY = 5

function checkAtMostOne(options: Record<string, unknown>): void {
  const [first, second] = Object.keys(options).filter((name) => options[name] !== undefined)
  if (second) throw new TypeError(`${first} and ${second} cannot be used together; give one of them`)
}

function isCompact(fileCount: number, { compact, sliceSize, sliceCount }: CreatePar2Options): boolean {
  if (compact === undefined)
    return fileCount > DEFAULT_SLICE_COUNT && sliceSize === undefined && sliceCount === undefined
  checkType('compact', compact, 'boolean')
  return compact
}

function chooseSliceSize(sizes: number[], options: CreatePar2Options): number {
  const { sliceSize, sliceCount } = options
  if (!sizes.length) throw new RangeError('there is nothing to protect: give at least one file that is not empty')
  if (sizes.length > MAX_SLICES) throw new RangeError(`a set holds at most ${MAX_SLICES} files, got ${sizes.length}`)
  if (sliceCount !== undefined) return sliceSizeForCount(sizes, sliceCount, false)
  if (sliceSize !== undefined) {
    checkSliceSize(sizes, sliceSize)
    return sliceSize
  }
  // With one slice a file, every slice would be as large as the largest file.
  const most = sizes.length > DEFAULT_SLICE_COUNT ? MAX_SLICES : DEFAULT_SLICE_COUNT
  return sliceSizeForCount(sizes, most, isCompact(sizes.length, options))
}

/** par2cmdline's estimate: 70 bytes beside each recovery slice, and in each volume 21 for each slice of the files. */
function countForSize(size: number, sliceSize: number, sliceCount: number, volumes: number | undefined): number {
  const fitting = (volumes: number): number =>
    Math.max(1, Math.floor((size - 21 * sliceCount * volumes) / (sliceSize + 70)))
  return fitting(volumes ?? bitLength(fitting(15)))
}

function chooseRecoveryCount(
  sliceSize: number,
  sliceCount: number,
  volumes: number | undefined,
  options: CreatePar2Options,
): number {
  const { recoverySlices, recoverySize, redundancy = DEFAULT_REDUNDANCY } = options
  checkAtMostOne({ redundancy: options.redundancy, recoverySlices, recoverySize })
  if (recoverySlices !== undefined) {
    checkInteger('recoverySlices', recoverySlices, 0, EXPONENTS)
    return recoverySlices
  }
  if (recoverySize !== undefined) {
    checkInteger('recoverySize', recoverySize, 1, Number.MAX_SAFE_INTEGER)
    const count = countForSize(recoverySize, sliceSize, sliceCount, volumes)
    if (count <= EXPONENTS) return count
    throw new RangeError(`recoverySize needs ${count} recovery slices, and ${EXPONENTS} is the most; use larger slices`)
  }
  checkType('redundancy', redundancy, 'number')
  if (!(redundancy > 0 && redundancy < Infinity))
    rejectArgument(RangeError, 'redundancy', 'a percentage above 0', redundancy)
  const count = Math.max(1, Math.floor((sliceCount * redundancy + 50) / 100))
  if (count <= EXPONENTS) return count
  throw new RangeError(`redundancy needs ${count} recovery slices, and ${EXPONENTS} is the most; use larger slices`)
}

/** The volumes to write. `affordable` gives the copies of the vital packets that they may hold together. */
function chooseVolumes(
  sizes: number[],
  sliceSize: number,
  affordable: (recoverySlices: number) => number,
  options: CreatePar2Options,
): readonly Par2VolumePlan[] {
  const { volumes, volumeSizes, firstExponent = 0 } = options
  if (Array.isArray(volumes)) {
    for (const name of ['redundancy', 'recoverySlices', 'recoverySize', 'firstExponent', 'volumeSizes'] as const) {
      checkAtMostOne({ 'a list of volumes': volumes, [name]: options[name] })
    }
    checkVolumes(volumes)
    return volumes
  }
  if (volumes !== undefined) checkInteger('volumes', volumes, 1, EXPONENTS)
  const total = chooseRecoveryCount(sliceSize, countSlices(sizes, sliceSize), volumes, options)
  checkInteger('firstExponent', firstExponent, 0, EXPONENTS - total)
  if (total && volumeSizes === 'limited') checkAtMostOne({ volumes, "volumeSizes: 'limited'": true })
  const largestFile = Math.ceil(sizes.reduce((a, b) => Math.max(a, b)) / sliceSize)
  const count = volumes ?? Math.min(bitLength(total), affordable(total))
  return consecutiveVolumes(firstExponent, volumeCounts(total, largestFile, count, volumeSizes))
}

async function describe(
  job: Job,
  files: Source[],
  options: CreatePar2Options,
): Promise<Description & { sliceSize: number }> {
  const rule = nameRuleOf(options)
  checkAtMostOne({ set: options.set, sliceSize: options.sliceSize, sliceCount: options.sliceCount })
  if (options.set !== undefined) {
    const set = existingSet(options.set)
    return { ...describeExisting(set, files), sliceSize: set.summary.sliceSize }
  }
  await checkNames(job, files, rule)
  const sources = files.filter(({ size }) => size)
  const sliceSize = chooseSliceSize(
    sources.map(({ size }) => size),
    options,
  )
  await job.advance()
  return { ...(await describeNew(job, sources, sliceSize)), sliceSize }
}

/** Checks the options against the files, and reads only the heads of those. Empty files are left out of a new set. */
export async function planSet(job: Job, files: Source[], options: CreatePar2Options): Promise<Plan> {
  const description = await describe(job, files, options)
  await job.advance()
  const { sliceSize, members } = description
  const { name = files.filter(({ size }) => size)[0].name.replace(/.*\//s, ''), redundancy = DEFAULT_REDUNDANCY } =
    options
  checkType('name', name, 'string')
  const sizes = members.map(({ source }) => source.size)
  const compact = isCompact(sizes.length, options)
  const vitalBytes = sum(vitalSizes(description))
  // With the copy in the index, the vital packets of a compact set may take half as much as its recovery data.
  const affordable = (recoverySlices: number): number =>
    compact ? Math.max(MIN_COPIES, Math.floor((recoverySlices * sliceSize) / 2 / vitalBytes)) - 1 : Infinity

  const plans = chooseVolumes(sizes, sliceSize, affordable, options)
  const total = sum(plans.map(({ count }) => count))
  const mostCopies = Math.max(1, Math.floor(affordable(total) / plans.filter(({ count }) => count).length))
  const isCounted = options.recoverySlices !== undefined || Array.isArray(options.volumes)
  return {
    ...description,
    sliceCount: countSlices(sizes, sliceSize),
    volumes: completeVolumes(name, plans, mostCopies),
    requestedSize: options.recoverySize ?? (isCounted ? total * sliceSize : Math.ceil((sum(sizes) * redundancy) / 100)),
  }
}
