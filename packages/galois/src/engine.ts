import type { Field } from './field.ts'

/** What does the bulk work: WebAssembly SIMD, or plain TypeScript. Both give the same bytes. */
export type Engine = 'simd' | 'plain'

/** Regions are copied through a window of this size, which stays in the second-level cache. */
export const WINDOW_BYTES = 196_608

/**
 * Multiplies within the window, where the inputs and then the outputs lie `stride` apart, a multiple of 64.
 * Each output becomes its product plus its old bytes masked by `keep` (0 or -1). May run on to a multiple of 32.
 */
export type WindowProduct = (stride: number, length: number, keep: number) => void

/** What an engine supplies for work on regions. */
export interface RegionKernel {
  engine: Engine
  window: Uint8Array
  /** Builds the tables for a matrix of 1 to 256 rows and columns over an 8-bit field. Checks nothing. */
  prepare(field: Field, matrix: number[][]): WindowProduct
}
