// Multiplies regions by a Hankel matrix, whose entry in row i and column j is h(i + j), in O(n log n) time.
//
// Suppose that h(t) is the sum over the FFT's points p of w(p) · p^t, which the right weights w make true for every t
// below their number. Row i of the product with u is then the sum of w(p) · u(p) · p^i, where u(p) is the value at p of
// the polynomial with coefficients u. So a product is one transform, the weights, and one transposed transform. A large
// matrix is cut into tiles, and the tiles of one band of rows share the transposed transform.
import { roundUpToBlocks } from '@x/support/fft/scratch'
import type { Job } from '../../job.ts'
import { type Shape, stripBytesFor } from '../costs.ts'
import type { Regions } from '../regions.ts'
import { acquire, release, type Transformer, transform, transformTransposed, weightsFor } from './transformer.ts'

/** The rows or the columns of a tile. */
export interface Run {
  /** The number that its first position stands for, such as an exponent. */
  first: number
  /** For each position, the index of its region, or -1 if it has none. */
  regions: Int32Array
  /** For each position, the symbol that its region is multiplied by, on the way in or out. */
  factors: Uint16Array
}

/** The tiles that have the same rows. */
export interface Band {
  rows: Run
  tiles: { columns: Run; weights: Uint16Array }[]
}

/** Adds a matrix times the inputs to the targets. A piece is one strip of every region. */
export interface HankelProduct {
  kind: 'hankel'
  pieces: number
  cost: number
  /** The number of points in a transform. */
  size: number
  stripBytes: number
  bands: Band[]
  targets: Regions
  inputs: Regions
}

/**
 * Groups ascending `numbers` into runs of at most `length` positions, which stand for numbers that are `stride` apart.
 * `factorAt` gives the factor for `numbers[index]`, in the run that starts at `first`.
 */
export function runsOf(
  numbers: readonly number[],
  stride: number,
  length: number,
  factorAt: (index: number, first: number) => number,
): Run[] {
  const groups: number[][] = []
  const latest: (number[] | undefined)[] = []
  for (let index = 0; index < numbers.length; index++) {
    const group = latest[numbers[index] % stride]
    if (group && numbers[index] < numbers[group[0]] + stride * length) group.push(index)
    else {
      groups.push([index])
      latest[numbers[index] % stride] = groups.at(-1)
    }
  }
  return groups.map((indices) => {
    const first = numbers[indices[0]]
    const positionOf = (index: number): number => (numbers[index] - first) / stride
    const regions = new Int32Array(positionOf(indices[indices.length - 1]) + 1).fill(-1)
    const factors = new Uint16Array(regions.length)
    for (const index of indices) {
      regions[positionOf(index)] = index
      factors[positionOf(index)] = factorAt(index, first)
    }
    return { first, regions, factors }
  })
}

/** Makes a product for any regions. */
export type Multiplier<Product = HankelProduct> = (targets: Regions, inputs: Regions) => Product

/**
 * Prepares the matrix whose tile with some rows and columns has the symbols `sequenceOf(rows, columns)` as its h.
 * Does not check that the lengths of the two runs add up to at most `shape.size + 1`.
 */
export async function prepareHankel(
  job: Job,
  { size, cost }: Shape,
  rowRuns: Run[],
  columnRuns: Run[],
  sequenceOf: (rows: Run, columns: Run) => (index: number) => number,
): Promise<Multiplier> {
  const bands = rowRuns.map((rows): Band => ({ rows, tiles: [] }))
  await job.advance()
  const transformer = acquire(size)
  try {
    for (const { rows, tiles } of bands) {
      for (const columns of columnRuns) {
        tiles.push({ columns, weights: weightsFor(transformer, sequenceOf(rows, columns)) })
        await job.advance()
      }
    }
  } finally {
    release(transformer)
  }
  return (targets, inputs): HankelProduct => {
    const stripBytes = stripBytesFor(size, inputs.width)
    const pieces = Math.ceil(inputs.width / stripBytes)
    return { kind: 'hankel', pieces, cost, size, stripBytes, bands, targets, inputs }
  }
}

/** Does `length` bytes from `start` of each region, and yields after each transform. */
function* addStrip(transformer: Transformer, product: HankelProduct, start: number, length: number): Generator<void> {
  const { scratch } = transformer
  const { size, bands, targets, inputs } = product
  const width = roundUpToBlocks(length)
  // The rows hold the values of a tile's inputs, and then the weighted sums of those.
  const sums = size * width

  function stripOf(regions: Regions, index: number): Uint8Array {
    const at = index * regions.width + start
    return regions.bytes.subarray(at, at + length)
  }

  function load({ regions, factors }: Run): void {
    for (let row = 0; row < regions.length; row++) {
      if (regions[row] < 0) scratch.bytes.fill(0, row * width, (row + 1) * width)
      else scratch.loadRow(row * width, stripOf(inputs, regions[row]), factors[row])
    }
  }

  function store({ regions, factors }: Run): void {
    for (let row = 0; row < regions.length; row++) {
      if (regions[row] >= 0) scratch.addRow(sums + row * width, stripOf(targets, regions[row]), factors[row])
    }
  }

  let transformed: Run | undefined
  for (const { rows, tiles } of bands) {
    scratch.bytes.fill(0, sums, 2 * sums)
    for (const { columns, weights } of tiles) {
      const addWeighted = (row: number): void =>
        scratch.multiplyAdd(sums + row * width, row * width, width, weights[row])
      if (columns === transformed) transformer.points.forEach(addWeighted)
      else {
        load(columns)
        transform(transformer, width, columns.regions.length, addWeighted)
        transformed = columns
      }
      yield
    }
    transformTransposed(transformer, width, size, rows.regions.length)
    store(rows)
    yield
  }
}

/** Does the pieces of a product, in short steps. */
export function* multiplyHankel(product: HankelProduct, pieces: Iterable<number>): Generator<void> {
  const { size, stripBytes, inputs } = product
  const transformer = acquire(size)
  try {
    for (const piece of pieces) {
      const start = piece * stripBytes
      yield* addStrip(transformer, product, start, Math.min(stripBytes, inputs.width - start))
    }
  } finally {
    release(transformer)
  }
}
