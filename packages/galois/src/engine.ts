import type { Field } from './field.ts'

/** What does the bulk work: WebAssembly SIMD, or plain TypeScript. Both give the same bytes. */
export type Engine = 'simd' | 'plain'

/** Regions are copied through a window of this size, which stays in the second-level cache. */
export const WINDOW_BYTES = 196_608

/**
 * Multiplies within the window: the inputs lie from 0 and the outputs from `output`, `stride` apart, a multiple of 64.
 * Each output becomes its product plus its old bytes masked by `keep` (0 or -1). May run on to a multiple of 32.
 */
export type WindowProduct = (output: number, stride: number, length: number, keep: number) => void

/** What an engine supplies for work on regions. */
export interface RegionKernel {
  engine: Engine
  window: Uint8Array
  /** The most rows that one pass over the inputs serves. */
  rowsAtOnce: number
  /** Builds the tables for up to that many rows, of 1 to 256 columns over an 8-bit field. Checks nothing. */
  prepare(field: Field, rows: number[][]): WindowProduct
}
