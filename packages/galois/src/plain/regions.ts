import { type RegionKernel, WINDOW_BYTES, type WindowProduct } from '../engine.ts'
import type { Field } from '../field.ts'

let kernel: RegionKernel | undefined

/** For each column and byte value, the products with up to four rows, packed one to a byte. */
function packedProducts({ expTable, logTable }: Field, rows: number[][]): Int32Array {
  const table = new Int32Array(rows[0].length * 256)
  for (let i = 0; i < table.length; i++) {
    const byte = i & 255
    const lowestBit = byte & -byte
    // Multiplying is linear, so only the single bits need the field.
    if (byte !== lowestBit) table[i] = table[i - lowestBit] ^ table[i - byte + lowestBit]
    else
      for (let row = rows.length; row--; )
        table[i] = (table[i] << 8) | expTable[logTable[rows[row][i >> 8]] + logTable[byte]]
  }
  return table
}

/** Up to four rows, four bytes a step. Offsets count words. */
function multiplyRows(
  words: Int32Array,
  table: Int32Array,
  outputs: number,
  rows: number,
  stride: number,
  length: number,
  keep: number,
): void {
  const tableLength = table.length
  for (let at = 0; at < length; at++) {
    let a = 0
    let b = 0
    let c = 0
    let d = 0
    for (let base = 0, input = at; base < tableLength; base = (base + 256) | 0, input = (input + stride) | 0) {
      const word = words[input]
      a ^= table[base | (word & 255)]
      b ^= table[base | ((word >> 8) & 255)]
      c ^= table[base | ((word >> 16) & 255)]
      d ^= table[base | (word >>> 24)]
    }
    for (let shift = 0, output = outputs + at; shift < 8 * rows; shift += 8, output += stride) {
      const product =
        ((a >> shift) & 255) | (((b >> shift) & 255) << 8) | (((c >> shift) & 255) << 16) | ((d >> shift) << 24)
      words[output] = (words[output] & keep) ^ product
    }
  }
}

function start(): RegionKernel {
  const words = new Int32Array(WINDOW_BYTES / 4)
  return {
    engine: 'plain',
    window: new Uint8Array(words.buffer),
    prepare(field: Field, matrix: number[][]): WindowProduct {
      const tables: Int32Array[] = []
      for (let row = 0; row < matrix.length; row += 4) tables.push(packedProducts(field, matrix.slice(row, row + 4)))
      return (stride: number, length: number, keep: number): void => {
        for (let row = 0; row < matrix.length; row += 4) {
          const outputs = ((matrix[0].length + row) * stride) >> 2
          multiplyRows(
            words,
            tables[row >> 2],
            outputs,
            Math.min(4, matrix.length - row),
            stride >> 2,
            (length + 3) >> 2,
            keep,
          )
        }
      }
    },
  }
}

/** The kernel in plain TypeScript. The first call allocates its window. */
export function regionKernel(): RegionKernel {
  kernel ??= start()
  return kernel
}
