// Estimates how long a product takes by each method, in nanoseconds, so that the quicker one can be chosen. The bytes
// are the same either way. The figures were measured on Node 20 and an AMD EPYC; only their ratios matter.
import { activeEngine, type Engine } from '@x/galois'
import { roundUpToBlocks } from '@x/support/fft/scratch'
import { MAX_STRIP_BYTES, TRANSFORM_LIMITS } from './fft/kernel.ts'

/** The rows or the columns of a matrix, which stand for integers. */
export interface Side {
  count: number
  /** From the least of them to the greatest, both included. */
  span: number
  /** All of them, ascending, if they may come in clusters. Otherwise they are taken to be spread evenly. */
  numbers?: readonly number[]
}

/** How the FFT cuts a matrix into tiles, and what a product then costs. */
export interface Shape {
  /** The number of points in a transform. */
  size: number
  /** How far apart the logarithms of a tile's slices are. */
  stride: number
  /** The most positions on each side of a tile. Together they are at most `size + 1`. */
  exponentRun: number
  sliceRun: number
  cost: number
}

interface Costs {
  /** The matrix kernel: to prepare an entry, to multiply a byte by it, and to take in a byte of an input or a target. */
  entry: number
  entryByte: number
  regionByte: number
  /** The FFT: for a row of a transform, for a byte of it in each layer, and to copy a byte of a slice in or out. */
  row: number
  layerByte: number
  copyByte: number
}

const COSTS: Record<Engine, Costs> = {
  simd: { entry: 20, entryByte: 0.037, regionByte: 0.4, row: 100, layerByte: 0.06, copyByte: 0.3 },
  plain: { entry: 20, entryByte: 0.3, regionByte: 2, row: 2000, layerByte: 0.7, copyByte: 2 },
}

/** To build the FFT's tables and compile its kernel. */
export const FFT_START_COST = 1e7
const STRIDES = [1, 3, 15]
/** The number of remainders that logarithms can have modulo each stride. */
const REMAINDERS: Record<number, number> = { 1: 1, 3: 2, 15: 8 }
const MIN_SIZE = 16

/** The side that has these ascending numbers. */
export function sideOf(numbers: readonly number[]): Side {
  return { count: numbers.length, span: numbers.length && numbers[numbers.length - 1] - numbers[0] + 1, numbers }
}

/** How many runs of `length` positions, which are `stride` apart, it takes to cover a side. */
function runCount({ count, span, numbers }: Side, stride: number, length: number): number {
  if (!numbers) return Math.min(count, REMAINDERS[stride] * Math.ceil(span / (stride * length)))
  const ends: number[] = new Array(stride).fill(0)
  let runs = 0
  for (let i = 0; i < count; i++) {
    if (numbers[i] < ends[numbers[i] % stride]) continue
    ends[numbers[i] % stride] = numbers[i] + stride * length
    runs++
  }
  return runs
}

/** The width of the equal strips that transforms of `size` points cut regions of `width` bytes into. */
export function stripBytesFor(size: number, width: number): number {
  const widest = Math.min(MAX_STRIP_BYTES, TRANSFORM_LIMITS[activeEngine()].bytes / size)
  return roundUpToBlocks(width / Math.ceil(width / widest))
}

/** The cost of a product by the matrix kernel, on regions of `width` bytes. */
export function matrixCost(rows: number, columns: number, width: number): number {
  const { entry, entryByte, regionByte } = COSTS[activeEngine()]
  const bytes = roundUpToBlocks(width)
  return rows && rows * columns * (entry + bytes * entryByte) + (rows + columns) * bytes * regionByte
}

/**
 * The cheapest way for the FFT to multiply regions of `width` bytes. In a matrix that is Hankel as it stands, the
 * `slices` are just its other side, and `maxStride` must be 1.
 */
export function cheapestShape(exponents: Side, slices: Side, width: number, maxStride: number = 15): Shape {
  const engine = activeEngine()
  const { row, layerByte, copyByte } = COSTS[engine]
  const bytes = roundUpToBlocks(width)
  const copying = (exponents.count + slices.count) * bytes * copyByte
  let best: Shape | undefined
  for (let size = MIN_SIZE; size <= TRANSFORM_LIMITS[engine].rows; size *= 2) {
    // Finding the weights takes about as long as one more strip.
    const strips = Math.ceil(width / stripBytesFor(size, width)) + 1
    const transform = size * (strips * row + bytes * layerByte * (Math.log2(size) + 1))
    for (const longest of [size, size / 2]) {
      const exponentRun = Math.ceil(exponents.span / Math.ceil(exponents.span / longest))
      const sliceRun = size + 1 - exponentRun
      const bands = Math.min(exponents.count, Math.ceil(exponents.span / exponentRun))
      for (const stride of STRIDES.filter((each) => each <= maxStride)) {
        const cost = bands * ((runCount(slices, stride, sliceRun) + 1) * transform + copying)
        if (!best || cost < best.cost) best = { size, stride, exponentRun, sliceRun, cost }
      }
    }
  }
  return best as Shape
}
