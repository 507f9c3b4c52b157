// Chooses the size of a new set's slices.
import { checkInteger, rejectArgument } from '@x/guards'
import { sum } from '../bytes.ts'
import { MAX_SLICE_SIZE, MAX_SLICES } from '../limits.ts'
import { RECOVERY_DATA, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'

/** par2cmdline's default, which it cannot use for more files than this. */
export const DEFAULT_SLICE_COUNT = 2000
/** A compact set has its checksums at least this often: in the index and in two volumes. */
export const MIN_COPIES = 3
/** Slices are sized for this redundancy whatever was asked for, so that volumes made later fit the same set. */
const TYPICAL_REDUNDANCY = 0.1
/** Smaller slices survive more scattered damage, which is worth this much output beside the least possible. */
const TOLERATED_GROWTH = 1.2

/** The slices of files with these sizes. */
export function countSlices(sizes: number[], sliceSize: number): number {
  return sizes.reduce((count, size) => count + Math.ceil(size / sliceSize), 0)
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

/** Small slices need many checksums, and large ones are mostly the zeros that fill the end of each file. */
function compactSliceSize(sizes: number[], mostSlices: number): number {
  const candidates: { size: number; output: number }[] = []
  const total = sum(sizes)
  for (let size = leastSliceSize(sizes, mostSlices); ; size = 4 * Math.ceil((1.1 * size) / 4)) {
    const count = countSlices(sizes, size)
    const recovery = Math.max(1, TYPICAL_REDUNDANCY * count) * (RECOVERY_DATA + size)
    candidates.push({ size, output: recovery + MIN_COPIES * SLICE_CHECKSUM_BYTES * count })
    if (size >= total) break
  }
  const least = Math.min(...candidates.map(({ output }) => output))
  return candidates.filter(({ output }) => output <= TOLERATED_GROWTH * least)[0].size
}

/** The size for at most `count` slices: the least one, or with `compact` one that keeps the set small. */
export function sliceSizeForCount(sizes: number[], count: number, compact: boolean): number {
  checkInteger('sliceCount', count, 1, MAX_SLICES)
  if (count < sizes.length)
    rejectArgument(RangeError, 'sliceCount', `at least ${sizes.length}, one for each file`, count)
  const size = compact ? compactSliceSize(sizes, count) : leastSliceSize(sizes, count)
  if (size > MAX_SLICE_SIZE) throw new RangeError('the slices would be over 4 GiB each; use a larger sliceCount')
  return size
}

/** Rejects a size that the format, or these files, cannot have. */
export function checkSliceSize(sizes: number[], sliceSize: number): void {
  checkInteger('sliceSize', sliceSize, 4, MAX_SLICE_SIZE)
  if (sliceSize % 4) rejectArgument(RangeError, 'sliceSize', 'a multiple of 4', sliceSize)
  if (countSlices(sizes, sliceSize) > MAX_SLICES) {
    const allowed = `at least ${leastSliceSize(sizes, MAX_SLICES)} for these files`
    rejectArgument(RangeError, 'sliceSize', allowed, sliceSize, `a set holds at most ${MAX_SLICES} slices`)
  }
}
