import type { Field } from './field.ts'

/** What does the bulk work: WebAssembly SIMD, or plain TypeScript. Both give the same bytes. */
export type Engine = 'simd' | 'plain'

/** Writes matrix × `inputs` to `outputs`, or adds it to them. All regions are `length` long; nothing is checked. */
export type RegionProduct = (
  inputs: readonly Uint8Array[],
  outputs: readonly Uint8Array[],
  length: number,
  accumulate: boolean,
) => void

/** What an engine supplies for work on regions. */
export interface RegionKernel {
  engine: Engine
  /** Builds the tables for a matrix of 1 to 256 rows and columns over an 8-bit field. */
  prepare(field: Field, matrix: number[][]): RegionProduct
}
