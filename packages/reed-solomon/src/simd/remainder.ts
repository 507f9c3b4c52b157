import { type KernelExports, startKernel } from '@x/support/kernel'
import type { Code } from '../code.ts'
import type { Division, Kernel } from '../division.ts'
import { createKernel as createPlainKernel } from '../plain/remainder.ts'
import { moduleBytes } from './generated/remainder.ts'
import { addRowsOfBit } from './rows.ts'

interface Exports extends KernelExports {
  divide(start: number, end: number, table: number, columns: number): void
}

const PAGE = 65536
/** The longest word, of 16-bit symbols, takes two pages before here or two after. */
const DATA_END = 2 * PAGE + 64
/** The codecs' tables fill the memory from here on; when it is full, they start again. */
const TABLES = 5 * PAGE
const PAGES = 13
const COLUMN_BYTES = 8192

let started: Exports | null | undefined
let nextTable = TABLES
let timesFilled = 0

/** The table that assembly/remainder.ts describes, from the parity of each bit of a step's 16 bytes. */
function buildTable({ field }: Code, memory: ArrayBuffer, columns: number, divide: Division): Uint8Array {
  const symbolBytes = field.bits > 8 ? 2 : 1
  const step = new Uint8Array(memory, DATA_END - 16, 16)
  const parity = new Int32Array(memory, DATA_END, 4 * columns)
  const table = new Int32Array((columns * COLUMN_BYTES) / 4)
  // In the smallest fields no word is as long as a step.
  for (let byte = Math.max(0, 16 - field.size); byte < 16; byte++) {
    const usedBits = Math.min(8, field.bits - 8 * (byte % symbolBytes))
    for (let bit = 0; bit < usedBits; bit++) {
      parity.fill(0)
      step[byte] = 1 << bit
      divide(field.size - Math.ceil((16 - byte) / symbolBytes))
      const nibble = bit < 4 ? byte : 16 + byte
      for (let column = 0; column < columns; column++) {
        addRowsOfBit(table, (32 * column + nibble) * 16, bit % 4, parity.subarray(4 * column, 4 * column + 4))
      }
    }
  }
  return new Uint8Array(table.buffer)
}

/** Copies a table into memory, and returns its address. That holds until `timesFilled` changes. */
function place(memory: ArrayBuffer, table: Uint8Array): number {
  if (nextTable + table.length > PAGES * PAGE) {
    nextTable = TABLES
    timesFilled++
  }
  new Uint8Array(memory).set(table, nextTable)
  nextTable += table.length
  return nextTable - table.length
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function createKernel(code: Code): Kernel {
  if (started === undefined) started = startKernel<Exports>(moduleBytes, PAGES)
  if (!started) return createPlainKernel(code)
  const {
    divide: divideBytes,
    memory: { buffer },
  } = started
  const { field, parity, Symbols } = code
  const symbolBytes = field.bits > 8 ? 2 : 1
  const base = DATA_END - field.size * symbolBytes
  const columns = Math.ceil((parity * symbolBytes) / 16)
  const tabulate = (divide: Division): Division => {
    const table = buildTable(code, buffer, columns, divide)
    let address = 0
    let placedAt = -1
    return (start): void => {
      if (placedAt !== timesFilled) {
        address = place(buffer, table)
        placedAt = timesFilled
      }
      divideBytes((base + start * symbolBytes) & ~15, DATA_END, address, columns)
    }
  }
  return ['simd', new Symbols(buffer, base), tabulate]
}
