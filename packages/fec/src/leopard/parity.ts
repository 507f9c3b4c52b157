// Leopard's encoder: the inverse FFT of each run of data shards, added up, and then one FFT at the parity points.
// Lin, Al-Naffouri and Han, "FFT Algorithm for Binary Extension Finite Fields and Its Application to Reed-Solomon Codes".

import { addRows } from '@x/support/fft/scratch'
import { evaluate, interpolate, type ValueSink } from '@x/support/fft/transform'
import type { Shards } from '../shard-code.ts'
import { forEachSlice, loadRow, type Slice, storeRow } from './slice.ts'

/** Where the shards stand: parity shard j at point j, and data shard i at point `run + i`. */
export interface Layout {
  dataShards: number
  /** The number of parity shards, rounded up to a power of two. The data is transformed in runs of this many. */
  run: number
}

/** The rows that `evaluateParity` overwrites: a run for the sum, and another for its later terms. */
export function parityRows({ dataShards, run }: Layout): number {
  return dataShards > run ? 2 * run : run
}

/** Gives `sink` the parity at its points, point j in row j. Reads the data shards alone; a lost one counts as zeros. */
export function evaluateParity(slice: Slice, { dataShards, run }: Layout, shards: Shards, sink: ValueSink): void {
  const loadData = (row: number, point: number): boolean => {
    const shard = point - run < dataShards && shards[point - run]
    if (shard) loadRow(slice, row, shard)
    return !!shard
  }
  interpolate(slice, 0, run, run, loadData)
  for (let point = 2 * run; point < run + dataShards; point += run) {
    if (interpolate(slice, run, run, point, loadData)) addRows(slice, 0, run, run)
  }
  evaluate(slice, 0, run, 0, sink, 0)
}

/** Overwrites `out[i]` with the parity shard at `points[i]`. The points ascend. Checks nothing. */
export function encodeParity(layout: Layout, data: Shards, points: number[], out: readonly Uint8Array[]): void {
  forEachSlice(data, out, parityRows(layout), (slice) => {
    evaluateParity(slice, layout, data, { points, take: (row, index): void => storeRow(slice, row, out[index]) })
  })
}
