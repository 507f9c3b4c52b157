// V evaluates a polynomial, given in powers of x, at the first `size` points. This file has V, its transpose, and the
// inverses of both. Transposing reverses the order of the steps, and exchanges the two regions of each.
import { range } from '@x/support/arrays'
import { BLOCK_BYTES, type Scratch } from '@x/support/fft/scratch'
import { evaluate, interpolate } from '@x/support/fft/transform'
import { createSliceScratch } from '#engine/fft'
import type { SliceScratch } from './kernel.ts'
import { type Additions, addInOrder, addInReverse, additionsFor } from './monomials.ts'

/** A scratch that one task has to itself. Call `release` when the task ends. */
export interface Transformer {
  scratch: SliceScratch
  transposed: Scratch
  additions: Additions
  /** The integers below the size of the transforms. */
  points: number[]
}

/** A task keeps its scratch across pauses, so calls that run side by side need one each. This many are kept. */
const MAX_IDLE = 2
const idle: Transformer[] = []

function transpose(scratch: Scratch): Scratch {
  const { add, forward, inverse } = scratch
  return {
    ...scratch,
    add: (a, b, length): void => add(b, a, length),
    forward: (a, b, length, factor): void => forward(b, a, length, factor),
    inverse: (a, b, length, factor): void => inverse(b, a, length, factor),
  }
}

/** A transformer for `size` points, a power of two. Its rows may hold anything. */
export function acquire(size: number): Transformer {
  const used = idle.pop()
  if (used?.points.length === size) return used
  const scratch = used?.scratch ?? createSliceScratch()
  const transposed = used?.transposed ?? transpose(scratch)
  return { scratch, transposed, additions: additionsFor(size), points: range(0, size) }
}

/** Lets another task use the transformer. */
export function release(transformer: Transformer): void {
  if (idle.length < MAX_IDLE) idle.push(transformer)
}

/** Applies V to the `count` coefficients in the first rows, and calls `take` as the value in each row is ready. */
export function transform(transformer: Transformer, width: number, count: number, take: (row: number) => void): void {
  const { scratch, additions, points } = transformer
  const rows = { scratch, width }
  scratch.bytes.fill(0, count * width, points.length * width)
  addInOrder(rows, additions, 0, count)
  evaluate(rows, 0, points.length, 0, { points, take }, 0)
}

const isInPlace = (): boolean => true
const leaveInPlace = (): void => {}

/** Applies the transpose of V to the rows from `row` on. Only the first `count` of them are right afterwards. */
export function transformTransposed(transformer: Transformer, width: number, row: number, count: number): void {
  const rows = { scratch: transformer.transposed, width }
  interpolate(rows, row, transformer.points.length, 0, isInPlace)
  addInReverse(rows, transformer.additions, row, count)
}

// Single symbols are transformed as the first symbol of rows of one block.
const HIGH = BLOCK_BYTES / 2

function loadSymbols({ scratch: { bytes }, points }: Transformer, symbolAt: (row: number) => number): void {
  for (let row = 0; row < points.length; row++) {
    const symbol = symbolAt(row)
    bytes[row * BLOCK_BYTES] = symbol
    bytes[row * BLOCK_BYTES + HIGH] = symbol >> 8
  }
}

function storedSymbols({ scratch: { bytes }, points }: Transformer): Uint16Array {
  const symbols = new Uint16Array(points.length)
  for (let row = 0; row < symbols.length; row++) {
    symbols[row] = bytes[row * BLOCK_BYTES] | (bytes[row * BLOCK_BYTES + HIGH] << 8)
  }
  return symbols
}

/** The symbols that the transpose of V turns into those of `sequence`. Overwrites the rows. */
export function weightsFor(transformer: Transformer, sequence: (index: number) => number): Uint16Array {
  const { transposed, additions, points } = transformer
  const rows = { scratch: transposed, width: BLOCK_BYTES }
  loadSymbols(transformer, sequence)
  addInOrder(rows, additions, 0, points.length)
  evaluate(rows, 0, points.length, 0, { points, take: leaveInPlace }, 0)
  return storedSymbols(transformer)
}

/** Undoes V: the coefficients of the polynomial that has these values at the first `size` points, a power of two. */
export function coefficientsOf(size: number, valueAt: (point: number) => number): Uint16Array {
  const transformer = acquire(size)
  const rows = { scratch: transformer.scratch, width: BLOCK_BYTES }
  loadSymbols(transformer, valueAt)
  interpolate(rows, 0, size, 0, isInPlace)
  addInReverse(rows, transformer.additions, 0, size)
  const coefficients = storedSymbols(transformer)
  release(transformer)
  return coefficients
}
