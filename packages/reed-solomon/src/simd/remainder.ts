import { startKernel } from '@x/support/kernel'
import type { Code } from '../code.ts'
import type { Division, Kernel } from '../division.ts'
import { createKernel as createPlainKernel } from '../plain/remainder.ts'
import { COLUMN_BYTES, collectBasis, columnsOf, type TableExports } from './basis.ts'
import { moduleBytes } from './generated/remainder.ts'

interface Exports extends TableExports {
  divide(start: number, end: number, table: number, parityBytes: number): void
}

const PAGE = 65536
/** The longest word, of 16-bit symbols, takes two pages before here or two after. */
const DATA_END = 2 * PAGE
const BASIS = 4 * PAGE
/** Room for the tables of 32 usual codes. When it is full they start again, each being rebuilt at its next use. */
const TABLES = 5 * PAGE
const MEMORY_END = TABLES + 32 * COLUMN_BYTES

let started: Exports | null | undefined
let nextTable = TABLES
let timesFilled = 0

/** Builds a table, and returns its address. That holds until `timesFilled` changes. */
function placeTable(wasm: Exports, basis: Uint8Array, columns: number): number {
  if (nextTable + columns * COLUMN_BYTES > MEMORY_END) {
    nextTable = TABLES
    timesFilled++
  }
  const table = nextTable
  nextTable += columns * COLUMN_BYTES
  new Uint8Array(wasm.memory.buffer).set(basis, BASIS)
  wasm.buildTable(table, BASIS, columns)
  return table
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function createKernel(code: Code): Kernel {
  if (started === undefined) started = startKernel<Exports>(moduleBytes, MEMORY_END / PAGE)
  const wasm = started
  if (!wasm) return createPlainKernel(code)
  const { field, parity, Symbols } = code
  const { buffer } = wasm.memory
  const symbolBytes = field.bits > 8 ? 2 : 1
  const parityBytes = parity * symbolBytes
  const base = DATA_END - field.size * symbolBytes

  const tabulate = (divide: Division): Division => {
    const step = new Uint8Array(buffer, DATA_END - 16, 16)
    const remainder = new Uint8Array(buffer, DATA_END, parityBytes)
    const basis = collectBasis(parityBytes, (byte, bit) => {
      const start = field.size - Math.ceil((16 - byte) / symbolBytes)
      remainder.fill(0)
      // A bit that no word can have needs no parity.
      if (start >= 0 && 8 * (byte % symbolBytes) + bit < field.bits) {
        step[byte] = 1 << bit
        divide(start)
      }
      return remainder
    })
    const divideBytes = wasm.divide
    let table = 0
    let placedAt = -1
    return (start): void => {
      if (placedAt !== timesFilled) {
        table = placeTable(wasm, basis, columnsOf(parityBytes))
        placedAt = timesFilled
      }
      divideBytes((base + start * symbolBytes) & ~15, DATA_END, table, parityBytes)
    }
  }
  return ['simd', new Symbols(buffer, base), tabulate]
}
