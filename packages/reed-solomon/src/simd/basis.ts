// The host's side of assembly/shared/table.ts, which explains the table and has the same constants.
import type { KernelExports } from '@x/support/kernel'

/** What that file adds to a kernel's exports. */
export interface TableExports extends KernelExports {
  buildTable(table: number, basis: number, columns: number): void
}

/** The bytes of data that one step of the division takes. */
export const STEP_BYTES = 16
const COLUMN_WIDTH = 32
/** The size of one column of a table. */
export const COLUMN_BYTES = STEP_BYTES * 256 * COLUMN_WIDTH

/** The number of columns in the table for this much parity. */
export function columnsOf(parityBytes: number): number {
  return Math.ceil(parityBytes / COLUMN_WIDTH)
}

/** The basis that `buildTable` takes. `parityOfBit` gives the parity of a step in which only that bit is set. */
export function collectBasis(
  parityBytes: number,
  parityOfBit: (byte: number, bit: number) => ArrayLike<number>,
): Uint8Array {
  const stride = COLUMN_WIDTH * columnsOf(parityBytes)
  const basis = new Uint8Array(8 * STEP_BYTES * stride)
  for (let i = 0; i < 8 * STEP_BYTES; i++) basis.set(parityOfBit(i >> 3, i & 7), i * stride)
  return basis
}
