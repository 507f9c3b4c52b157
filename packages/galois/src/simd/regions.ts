import { startKernel } from '@x/support/kernel'
import { type RegionKernel, WINDOW_BYTES, type WindowProduct } from '../engine.ts'
import type { Field } from '../field.ts'
import { regionKernel as plainKernel } from '../plain/regions.ts'
import { moduleBytes } from './generated/regions.ts'

type Rows = (
  tables: number,
  inputsEnd: number,
  output: number,
  stride: number,
  length: number,
  keep: number,
  nibble: 15,
) => void

/** The window, then the tables of two rows. */
const PAGES = 4
let kernel: RegionKernel | undefined

/** For each coefficient of one or two rows, its products with the 16 low nibbles and the 16 high ones. */
function nibbleTables({ expTable, logTable }: Field, rows: number[][]): Uint8Array {
  const tables = new Uint8Array(64 * rows[0].length)
  for (let row = 0; row < rows.length; row++) {
    for (let column = 0, at = 32 * row; at < tables.length; column++, at += 64) {
      const log = logTable[rows[row][column]]
      for (let nibble = 1; nibble < 16; nibble++) {
        tables[at + nibble] = expTable[log + logTable[nibble]]
        tables[at + 16 + nibble] = expTable[log + logTable[nibble << 4]]
      }
    }
  }
  return tables
}

function start(): RegionKernel {
  const wasm = startKernel<{ oneRow: Rows; twoRows: Rows }>(moduleBytes, PAGES)
  if (!wasm) return plainKernel()
  const { oneRow, twoRows } = wasm
  const window = new Uint8Array(wasm.memory.buffer)
  return {
    engine: 'simd',
    window,
    rowsAtOnce: 2,
    prepare(field: Field, rows: number[][]): WindowProduct {
      const tables = nibbleTables(field, rows)
      const multiply = rows.length > 1 ? twoRows : oneRow
      return (output: number, stride: number, length: number, keep: number): void => {
        window.set(tables, WINDOW_BYTES)
        multiply(WINDOW_BYTES, rows[0].length * stride, output, stride, length, keep, 15)
      }
    },
  }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function regionKernel(): RegionKernel {
  kernel ??= start()
  return kernel
}
