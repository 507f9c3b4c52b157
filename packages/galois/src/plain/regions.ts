import type { RegionKernel, RegionProduct } from '../engine.ts'
import type { Field } from '../field.ts'

/** Bytes of each region handled at a time, so that the sums stay in the first-level cache. */
const WINDOW = 4096
let sums: Int32Array | undefined

/** For each column and byte value, the products with four rows, packed one to a byte. */
function packProducts(field: Field, rows: number[][]): Int32Array {
  const { expTable, logTable } = field
  const table = new Int32Array(rows[0].length * 256)
  rows.forEach((row, lane) => {
    for (let i = 0; i < table.length; i++) table[i] |= expTable[logTable[row[i >> 8]] + logTable[i & 255]] << (8 * lane)
  })
  return table
}

function addColumn(
  sums: Int32Array,
  table: Int32Array,
  base: number,
  a: Uint8Array,
  start: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) sums[i] ^= table[base + a[start + i]]
}

function prepare(field: Field, matrix: number[][]): RegionProduct {
  const tables: Int32Array[] = []
  for (let row = 0; row < matrix.length; row += 4) tables.push(packProducts(field, matrix.slice(row, row + 4)))
  return (inputs, outputs, length, accumulate): void => {
    sums ??= new Int32Array(WINDOW)
    const s = sums
    for (let start = 0; start < length; start += WINDOW) {
      const count = Math.min(WINDOW, length - start)
      for (let row = 0; row < outputs.length; row++) {
        if (row % 4 === 0) {
          s.fill(0, 0, count)
          for (let j = 0; j < inputs.length; j++) addColumn(s, tables[row >> 2], j * 256, inputs[j], start, count)
        }
        const output = outputs[row]
        const shift = 8 * (row % 4)
        const keep = accumulate ? 255 : 0
        for (let i = 0; i < count; i++) output[start + i] = (output[start + i] & keep) ^ (s[i] >> shift)
      }
    }
  }
}

/** The kernel in plain TypeScript. */
export function regionKernel(): RegionKernel {
  return { engine: 'plain', prepare }
}
