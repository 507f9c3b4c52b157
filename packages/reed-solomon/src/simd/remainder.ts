import { createArena } from '@x/support/arena'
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
/** Room for the tables of 32 usual codes. */
const TABLES = 5 * PAGE
const MEMORY_END = TABLES + 32 * COLUMN_BYTES

let started: Exports | null | undefined
const arena = /* @__PURE__ */ createArena(TABLES, MEMORY_END)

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
    const columns = columnsOf(parityBytes)
    const addressOfTable = arena(columns * COLUMN_BYTES, (address) => {
      new Uint8Array(buffer).set(basis, BASIS)
      wasm.buildTable(address, BASIS, columns)
    })
    return (start): void => divideBytes((base + start * symbolBytes) & ~15, DATA_END, addressOfTable(), parityBytes)
  }
  return ['simd', new Symbols(buffer, base), tabulate]
}
