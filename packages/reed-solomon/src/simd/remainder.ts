// Long division in assembly/remainder.ts. That kernel sees only bytes, whatever the symbols are: its table is measured
// through the same view of memory that they are written through.
import { createArena } from '@x/support/arena'
import { startKernel } from '@x/support/kernel'
import type { Code } from '../code.ts'
import type { Division, DivisionKernel } from '../engine.ts'
import { createDivisionKernel as createPlainKernel } from '../plain/remainder.ts'
import { COLUMN_BYTES, collectBasis, columnsOf, STEP_BYTES, type TableExports } from './basis.ts'
import { moduleBytes } from './generated/remainder.ts'

interface Exports extends TableExports {
  divideBytes(start: number, end: number, table: number, parityBytes: number): void
}

const PAGE_BYTES = 65536
/** The data lies before this and the parity after it. With 16-bit symbols, either can take two pages. */
const DATA_END = 2 * PAGE_BYTES
const BASIS = 4 * PAGE_BYTES
const TABLES = 5 * PAGE_BYTES
/** There is room for the tables of 32 codes with up to 32 bytes of parity. */
const MEMORY_END = TABLES + 32 * COLUMN_BYTES

let started: Exports | null | undefined
const arena = /* @__PURE__ */ createArena(TABLES, MEMORY_END)

/** The SIMD kernel, which is compiled at the first call, or the plain one where that fails. */
export function createDivisionKernel(code: Code): DivisionKernel {
  if (started === undefined) started = startKernel<Exports>(moduleBytes, MEMORY_END / PAGE_BYTES)
  return started ? createSimdKernel(started, code) : createPlainKernel(code)
}

function createSimdKernel(wasm: Exports, { field, order, parity, SymbolArray }: Code): DivisionKernel {
  const { buffer } = wasm.memory
  const symbolBytes = field.bits > 8 ? 2 : 1
  const parityBytes = parity * symbolBytes
  const dataStart = DATA_END - field.size * symbolBytes
  const dividend = new SymbolArray(buffer, dataStart)

  function measureBasis(slowDivision: Division): Uint8Array {
    const lastStep = new Uint8Array(buffer, DATA_END - STEP_BYTES, STEP_BYTES)
    const remainder = new Uint8Array(buffer, DATA_END, parityBytes)
    return collectBasis(parityBytes, (byte, bit) => {
      const position = field.size - Math.ceil((STEP_BYTES - byte) / symbolBytes)
      remainder.fill(0)
      lastStep[byte] = 1 << bit
      // A bit that no word of this code can have needs no parity.
      if (position >= 0 && dividend[position] <= order) slowDivision(position)
      lastStep[byte] = 0
      return remainder
    })
  }

  function tabulate(slowDivision: Division): Division {
    const basis = measureBasis(slowDivision)
    const { divideBytes } = wasm
    const columns = columnsOf(parityBytes)
    const addressOfTable = arena(columns * COLUMN_BYTES, (address) => {
      new Uint8Array(buffer).set(basis, BASIS)
      wasm.buildTable(address, BASIS, columns)
    })
    return (start): void => {
      const firstStep = (dataStart + start * symbolBytes) & ~(STEP_BYTES - 1)
      divideBytes(firstStep, DATA_END, addressOfTable(), parityBytes)
    }
  }

  return { engine: 'simd', dividend, tabulate }
}
