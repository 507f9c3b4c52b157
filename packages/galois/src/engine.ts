// What each engine supplies for work on regions of bytes.
import type { FieldTables } from './field.ts'

/** What does the bulk work: WebAssembly SIMD, or plain TypeScript. Both give the same bytes. */
export type Engine = 'simd' | 'plain'

/**
 * A matrix of up to 256 rows and 1 to 256 columns over an 8-bit field, in the form that the engines read. They keep tables that
 * they derive from it, so never change it after its first use.
 * @category Low level
 */
export interface RegionMatrix {
  readonly field: FieldTables
  /** The entries, row by row. */
  readonly entries: Uint8Array
}

/**
 * Memory in which an engine multiplies regions where they lie.
 * @category Low level
 */
export interface RegionMemory {
  readonly engine: Engine
  /** The room for regions. The rest of its `buffer` belongs to the engine. */
  readonly bytes: Uint8Array<ArrayBuffer>
  /** The `WebAssembly.Memory` behind `bytes` on the SIMD engine, so that another kernel can work in it too. */
  readonly wasmMemory?: { buffer: ArrayBuffer }
  /**
   * Overwrites the outputs, one for each row, with the product of `matrix` and the inputs, one for each column. With
   * `add`, adds the product to them instead. Each region is given by its offset in `bytes`, a multiple of 32, and has
   * `length` bytes rounded up to a multiple of 32. Checks nothing: no output may overlap another region.
   */
  multiply(
    matrix: RegionMatrix,
    inputs: readonly number[],
    outputs: readonly number[],
    length: number,
    add: boolean,
  ): void
}
