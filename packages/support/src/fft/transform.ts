// The additive FFT (`evaluate`) and its inverse (`interpolate`), between a polynomial's coefficients and its values at
// `size` points from `point` on. `size` is a power of two that divides `point`; either form takes `size` rows from
// `row` on. Going depth first finishes each part while it is in the cache, whatever the cache's size.
// Lin, Chung and Han, "Novel Polynomial Basis and Its Application to Reed-Solomon Erasure Codes".
import { addRows, clearRow, type Rows } from './scratch.ts'

/** Puts the value at `point` in `row`, or returns false if that value is zero. */
export type ValueSource = (row: number, point: number) => boolean

/** Ascending points, and what to do with the value at `points[index]` once it is in `row`. */
export interface ValueSink {
  points: readonly number[]
  take(row: number, index: number): void
}

/** Overwrites the rows with coefficients, skipping the parts that are all zero. Returns false if the whole is. */
export function interpolate(rows: Rows, row: number, size: number, point: number, source: ValueSource): boolean {
  if (size === 1) {
    if (source(row, point)) return true
    clearRow(rows, row)
    return false
  }
  const half = size >> 1
  const hasLower = interpolate(rows, row, half, point, source)
  const hasUpper = interpolate(rows, row + half, half, point + half, source)
  if (!hasLower && !hasUpper) return false
  const { scratch, width } = rows
  if (point) scratch.inverse(row * width, (row + half) * width, half * width, (point / half) | 0)
  else addRows(rows, row + half, row, half)
  return true
}

/**
 * Gives `sink` the values at its points from index `next` on, using up the coefficients and skipping the parts that it
 * does not want. Returns the index of its first point beyond these. Does not check that none lies before them.
 */
export function evaluate(rows: Rows, row: number, size: number, point: number, sink: ValueSink, next: number): number {
  if (next === sink.points.length || sink.points[next] >= point + size) return next
  if (size === 1) {
    sink.take(row, next)
    return next + 1
  }
  const half = size >> 1
  const { scratch, width } = rows
  if (point) scratch.forward(row * width, (row + half) * width, half * width, (point / half) | 0)
  else addRows(rows, row + half, row, half)
  return evaluate(rows, row + half, half, point + half, sink, evaluate(rows, row, half, point, sink, next))
}
