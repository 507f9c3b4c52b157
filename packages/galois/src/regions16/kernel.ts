// A matrix times regions over GF(2^16) by the Method of Four Russians (Arlazarov, Dinic, Kronrod and Faradzev, "On
// economical construction of the transitive closure of a directed graph").
//
// A row's result is the sum over b of x^b times the sum of those inputs whose coefficient has bit b set. So the sums
// of all 64 subsets of six inputs are tabulated once for all rows. A row then needs one look-up in each table for each
// bit, and Horner's rule supplies the powers of x. With many rows that is about twice as fast as the products by split
// nibbles that Leopard's kernel uses; Leopard has one factor for each region, so it could not reuse such tables.
import type { Engine } from '../engine.ts'

export const INPUTS_PER_TABLE = 6
/** The most inputs in one call: eight tables, which fit the first-level cache. */
export const MAX_INPUTS = 48
/** The most targets in one call. */
export const MAX_TARGETS = 256
/** A byte for each table and each of the 16 bits: which of the table's inputs have that bit in their coefficient. */
export const SELECTORS_PER_ROW = 128
/** The bytes of each region in the window: an odd number of cache lines, so that regions use different cache sets. */
export const STRIDE = 2112

/** What an engine supplies for work on regions of 16-bit symbols. */
export interface Region16Kernel {
  engine: Engine
  /** Room for the selectors of `MAX_TARGETS` rows. */
  selectors: Uint8Array
  /** Room for `MAX_INPUTS` regions, `STRIDE` apart. */
  inputs: Uint8Array
  /** Room for `MAX_TARGETS` regions, `STRIDE` apart. */
  targets: Uint8Array
  /** Adds the product to the first `rows` targets. May run on to a multiple of 64 bytes. Checks nothing. */
  multiplyAdd(rows: number, tables: number, length: number, polynomial: number): void
}
