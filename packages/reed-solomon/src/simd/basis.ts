import type { KernelExports } from '@x/support/kernel'

/** What assembly/shared/table.ts adds to a kernel. */
export interface TableExports extends KernelExports {
  buildTable(table: number, basis: number, columns: number): void
}

/** The size of a table's column. */
export const COLUMN_BYTES = 16 * 256 * 32

/** The columns in the table for so much parity. */
export function columnsOf(parityBytes: number): number {
  return Math.ceil(parityBytes / 32)
}

/** What `buildTable` takes, from the parity of 16 bytes in which only one bit is set. Copies each parity at once. */
export function collectBasis(
  parityBytes: number,
  parityOfBit: (byte: number, bit: number) => ArrayLike<number>,
): Uint8Array {
  const stride = 32 * columnsOf(parityBytes)
  const basis = new Uint8Array(128 * stride)
  for (let i = 0; i < 128; i++) basis.set(parityOfBit(i >> 3, i & 7), i * stride)
  return basis
}
