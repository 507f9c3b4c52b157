// PAR2's code: the recovery slice of exponent e is the sum over i of c_i^e times slice i, in GF(2^16).
import { createField, type Field } from '@x/galois'
import { EXPONENTS } from '../limits.ts'

/** The field, whose tables are built at the first call. */
export function par2Field(): Field {
  return createField({ bits: 16, polynomial: 0x1100b })
}

/** The logarithms of the constants c_i of the first `count` slices: the integers with no factor in common with 65535. */
export function sliceLogs(count: number): number[] {
  const logs: number[] = []
  for (let n = 1; logs.length < count; n++) if (n % 3 && n % 5 && n % 17 && n % 257) logs.push(n)
  return logs
}

/** A part of the code's matrix: the exponents of its rows, and the logarithms of its columns' constants. */
export interface CodeMatrix {
  exponents: number[]
  logs: number[]
}

/** The elements of a matrix, by position. */
export type Entries = (row: number, column: number) => number

/** The entries c_i^e. */
export function codeEntries({ exponents, logs }: CodeMatrix): Entries {
  const { expTable } = par2Field()
  return (row, column): number => expTable[(Math.imul(exponents[row], logs[column]) >>> 0) % EXPONENTS]
}

/** Symbol `i` of a region, whose low byte comes first. */
export function symbolAt(region: Uint8Array, i: number): number {
  return region[2 * i] | (region[2 * i + 1] << 8)
}

/** Changes symbol `i` of a region. */
export function setSymbol(region: Uint8Array, i: number, symbol: number): void {
  region[2 * i] = symbol
  region[2 * i + 1] = symbol >> 8
}
