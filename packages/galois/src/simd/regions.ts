import { startKernel } from '@x/support/kernel'
import { type RegionKernel, WINDOW_BYTES, type WindowProduct } from '../engine.ts'
import type { Field } from '../field.ts'
import { regionKernel as plainKernel } from '../plain/regions.ts'
import { moduleBytes } from './generated/regions.ts'

interface Exports {
  multiply(
    tables: number,
    rows: number,
    columns: number,
    stride: number,
    length: number,
    keep: number,
    nibble: 15,
  ): void
}

/** The window, then room for the tables of the largest matrix. Pages cost nothing until they are touched. */
const PAGES = 3 + 32
let kernel: RegionKernel | undefined

/** For each coefficient, its products with the 16 low nibbles and the 16 high ones. */
function nibbleTables({ expTable, logTable }: Field, matrix: number[][]): Uint8Array {
  const tables = new Uint8Array(32 * matrix.length * matrix[0].length)
  let at = 0
  for (const row of matrix) {
    for (const coefficient of row) {
      for (let i = 0; i < 32; i++) tables[at++] = expTable[logTable[coefficient] + logTable[i < 16 ? i : (i - 16) << 4]]
    }
  }
  return tables
}

function start(): RegionKernel {
  const wasm = startKernel<Exports>(moduleBytes, PAGES)
  if (!wasm) return plainKernel()
  const { multiply } = wasm
  const window = new Uint8Array(wasm.memory.buffer)
  return {
    engine: 'simd',
    window,
    prepare(field: Field, matrix: number[][]): WindowProduct {
      const tables = nibbleTables(field, matrix)
      return (stride: number, length: number, keep: number): void => {
        window.set(tables, WINDOW_BYTES)
        multiply(WINDOW_BYTES, matrix.length, matrix[0].length, stride, length, keep, 15)
      }
    },
  }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function regionKernel(): RegionKernel {
  kernel ??= start()
  return kernel
}
