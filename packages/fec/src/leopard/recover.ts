// A parity shard plus the parity of the surviving data is a syndrome: at point j, the sum over the lost points e of
// value(e) · floor(e / run) / (j + e). Times the locator, whose roots include those e, that sum is a polynomial of
// degree below `size`. So the syndromes determine it, and its value at e gives value(e), as in Forney's formula.

import { locatorLogarithms } from '@x/support/fft/locator'
import { addRows } from '@x/support/fft/scratch'
import { ORDER, powerOfTwoFrom } from '@x/support/fft/symbols'
import { evaluate, interpolate, type ValueSink } from '@x/support/fft/transform'
import type { Shards } from '../shard-code.ts'
import { evaluateParity, type Layout, parityRows } from './parity.ts'
import { copyRows, forEachSlice, loadRow, type Slice, scaleRow, storeRow } from './slice.ts'
import { symbolTables } from './symbols.ts'

/** What follows from which shards are lost, and serves every slice. */
interface Plan {
  /** The points of the lost data shards, and the factor that turns the polynomial's value at each into the shard. */
  lost: number[]
  lostFactors: number[]
  /** The points of as many surviving parity shards, and the locator's value at each. */
  used: number[]
  usedFactors: number[]
  /** A power of two above those points, and for each point below it whether it is among them. */
  size: number
  isUsed: boolean[]
}

function planRecovery({ dataShards, run }: Layout, shards: Shards, indices: number[]): Plan {
  const lost = indices.map((index) => run + index)
  const used: number[] = []
  for (let point = 0; used.length < lost.length; point++) if (shards[dataShards + point]) used.push(point)
  const size = powerOfTwoFrom(used[used.length - 1] + 1)
  const isUsed = new Array<boolean>(size).fill(false)
  for (const point of used) isUsed[point] = true
  // Making the other points roots too gives the polynomial a known value there: zero.
  const unused: number[] = []
  for (let point = 0; point < size; point++) if (!isUsed[point]) unused.push(point)

  const { log, exp } = symbolTables()
  const locatorLog = locatorLogarithms(log, unused.concat(lost))
  const usedFactors = used.map((point) => exp[locatorLog(point)])
  const lostFactors = lost.map((point) => exp[ORDER - ((locatorLog(point) + log[Math.floor(point / run)]) % ORDER)])
  return { lost, lostFactors, used, usedFactors, size, isUsed }
}

/** Evaluates the polynomial in the first `size` rows at the points of `sink`, wherever they lie, and uses it up. */
function evaluateAnywhere(slice: Slice, size: number, sink: ValueSink): void {
  const { points } = sink
  for (let next = 0; next < points.length; ) {
    const first = points[next] & -size
    const isLast = points[points.length - 1] < first + size
    if (!isLast) copyRows(slice, size, 0, size)
    next = evaluate(slice, isLast ? 0 : size, size, first, sink, next)
  }
}

/** Overwrites `out[i]` with data shard `indices[i]`. Does not check that those are all the lost ones, ascending. */
export function recoverData(layout: Layout, shards: Shards, indices: number[], out: readonly Uint8Array[]): void {
  const { lost, lostFactors, used, usedFactors, size, isUsed } = planRecovery(layout, shards, indices)
  const spareRow = parityRows(layout)
  forEachSlice(shards, out, spareRow + 1, (slice) => {
    evaluateParity(slice, layout, shards, {
      points: used,
      take(row: number, index: number): void {
        loadRow(slice, spareRow, shards[layout.dataShards + used[index]] as Uint8Array)
        addRows(slice, row, spareRow, 1)
        scaleRow(slice, row, usedFactors[index])
      },
    })
    interpolate(slice, 0, size, 0, (_row, point) => isUsed[point])
    evaluateAnywhere(slice, size, {
      points: lost,
      take(row: number, index: number): void {
        scaleRow(slice, row, lostFactors[index])
        storeRow(slice, row, out[index])
      },
    })
  })
}
