// Runs slices through the code's matrix in bounded memory. Each position in a slice is independent of the others, so
// if the sums do not fit, they are made in several passes, each over one range of bytes of every slice.
import type { Job } from '../job.ts'
import { startProduct } from './product.ts'

/** The working memory of a call. */
export interface Workspace {
  /** The bytes of each slice that one pass covers. */
  width: number
  /** One region for each row of the matrix. */
  sums: Uint8Array[]
  /** Two batches of regions: one is read into while the other is multiplied. */
  batches: [Uint8Array[], Uint8Array[]]
}

/** One range of bytes of every slice. */
export interface Pass extends Workspace {
  offset: number
}

/** The kernel is at its best with multiples of this many inputs, and gains nothing beyond five times as many. */
const MIN_BATCH = 48
const MAX_BATCH = 240
const PREFERRED_BATCH_BYTES = 2 ** 24
const CACHE_LINE = 64

function roundDown(value: number, step: number): number {
  return Math.max(step, value - (value % step))
}

/** Divides `memory` between `rows` sums and the batches. A region never gets less than a cache line. */
export function createWorkspace(job: Job, memory: number, sliceSize: number, rows: number, columns: number): Workspace {
  const maxStride = roundDown(memory / (rows + 2 * Math.min(MIN_BATCH, columns)), CACHE_LINE)
  const evenWidth = sliceSize / Math.ceil(sliceSize / maxStride)
  const stride = CACHE_LINE * Math.ceil(evenWidth / CACHE_LINE)
  const room = Math.min((memory / stride - rows) / 2, PREFERRED_BATCH_BYTES / stride, MAX_BATCH)
  const batch = Math.min(roundDown(room, MIN_BATCH), columns)
  const width = Math.min(stride, sliceSize)
  function regions(count: number): Uint8Array[] {
    const bytes = job.allocate(count * stride)
    return Array.from({ length: count }, (_, i) => bytes.subarray(i * stride, i * stride + width))
  }
  return { width, sums: regions(rows), batches: [regions(batch), regions(batch)] }
}

/** The passes that cover a slice. They share the workspace's memory, which is not cleared between them. */
export function* passesOver({ width, sums, batches }: Workspace, sliceSize: number): Generator<Pass> {
  for (let offset = 0; offset < sliceSize; offset += width) {
    const count = Math.min(width, sliceSize - offset)
    const cut = (regions: Uint8Array[]): Uint8Array[] => regions.map((region) => region.subarray(0, count))
    yield { offset, width: count, sums: cut(sums), batches: [cut(batches[0]), cut(batches[1])] }
  }
}

/**
 * Adds to each of the pass's sums, which have these `exponents`, the terms of the slices that have these `logs`.
 * `read` fills regions with the pass's bytes of consecutive ones among those slices, from the `first`.
 */
export async function addSlices(
  job: Job,
  { sums, batches }: Pass,
  { exponents, logs }: { exponents: number[]; logs: number[] },
  read: (first: number, regions: Uint8Array[]) => Promise<void>,
): Promise<void> {
  let finish: () => Promise<void> = job.advance
  for (let first = 0, turn = 0; first < logs.length; turn++) {
    // Workers have nothing to do until a batch has been read, so theirs start small and grow.
    const limit = job.workers.length ? (turn + 1) * MIN_BATCH : MAX_BATCH
    const inputs = batches[turn % 2].slice(0, Math.min(limit, logs.length - first))
    await read(first, inputs)
    await finish()
    const matrix = { exponents, logs: logs.slice(first, first + inputs.length) }
    finish = startProduct(job, { matrix, targets: sums, inputs })
    first += inputs.length
  }
  await finish()
}
