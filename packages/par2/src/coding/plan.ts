// Chooses how slices go through the code's matrix in bounded memory: by which method, how many at a time, and in how
// many passes. Each position in a slice is independent of the others, so a pass covers one range of bytes of every slice.
import { BLOCK_BYTES, roundUpToBlocks } from '@x/support/fft/scratch'
import { cheapestShape, FFT_START_COST, matrixCost, type Shape, type Side, sideOf } from './costs.ts'
import type { CodeMatrix } from './field.ts'

/** What a call has to do, and what it has to do it with. */
export interface Needs {
  matrix: CodeMatrix
  sliceSize: number
  memory: number
  /** The regions that hold the sums. */
  sumRows: number
  /** The least number of other regions, which hold a batch of slices or whatever the caller likes between passes. */
  spareRows: number
  /** Whether several passes make the caller read everything once more. */
  readsAgain: boolean
}

/** How to do it. */
export interface Plan {
  /** The bytes of each slice that one pass covers. */
  width: number
  sumRows: number
  spareRows: number
  /** The most slices in a batch, and the widest span of their logarithms. */
  batch: Side
  /** Absent if the matrix kernel is quicker than the FFT. */
  shape?: Shape
  cost: number
}

// In nanoseconds: to touch a byte of new memory, and to read a byte again.
const TOUCH_COST = 1
const READ_AGAIN_COST = 1.5
/** A batch costs this much whatever its size, since the threads wait for each other at its end. */
const BATCH_COST = 1e6
/** Logarithms are coprime to 65,535, as 32,768 of that many numbers are. Some spans have a few more than their share. */
const DENSITY = 32768 / 65535
const MAX_SURPLUS = 4

/** To start one more read. The larger the input, the likelier it is to be on a slow disk and not in the system's cache. */
function seekCost(inputBytes: number): number {
  return Math.min(10_000 + inputBytes / 25_000, 2e6)
}

/** The width of the equal passes for which `rows` regions fit in `memory`. A region never gets less than a block. */
function widthFor(memory: number, rows: number, sliceSize: number): number {
  if (rows * sliceSize <= memory) return sliceSize
  const widest = BLOCK_BYTES * Math.max(1, Math.floor(memory / rows / BLOCK_BYTES))
  return Math.min(sliceSize, roundUpToBlocks(sliceSize / Math.ceil(sliceSize / widest)))
}

function planFor(needs: Needs, batches: number): Plan {
  const { matrix, sliceSize, memory, sumRows, readsAgain } = needs
  const exponents = sideOf(matrix.exponents)
  const slices = sideOf(matrix.logs)
  const span = Math.ceil(slices.span / batches)
  const count = Math.min(slices.count, span, Math.ceil(span * DENSITY) + MAX_SURPLUS)
  const spareRows = Math.max(needs.spareRows, count)
  const width = widthFor(memory, sumRows + spareRows, sliceSize)
  const passes = Math.ceil(sliceSize / width)
  const rounds = passes * batches
  const average = { count: Math.ceil(slices.count / batches), span }
  const byMatrix = rounds * matrixCost(exponents.count, average.count, width)
  const shape = byMatrix > FFT_START_COST ? cheapestShape(exponents, average, width) : undefined
  const byFft = shape ? rounds * shape.cost + FFT_START_COST : byMatrix
  const seeking = (passes - 1) * seekCost(slices.count * sliceSize)
  const reading = seeking + (passes > 1 && readsAgain ? sliceSize * READ_AGAIN_COST : 0)
  const overheads = slices.count * reading + (sumRows + spareRows) * width * TOUCH_COST + rounds * BATCH_COST
  const cost = Math.min(byMatrix, byFft) + overheads
  return { width, sumRows, spareRows, batch: { count, span }, shape: byFft < byMatrix ? shape : undefined, cost }
}

/** The plan that should take the least time. Larger batches need less arithmetic, but more memory or more passes. */
export function planPasses(needs: Needs): Plan {
  let best = planFor(needs, 1)
  const { span } = sideOf(needs.matrix.logs)
  for (let batches = 2; batches <= span && batches * BATCH_COST < best.cost; batches += Math.ceil(batches / 8)) {
    const plan = planFor(needs, batches)
    if (plan.cost < best.cost) best = plan
  }
  return best
}
