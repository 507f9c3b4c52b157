// One array holds the table in use, the sums and the window: V8 then checks one array in the loops, not three.
import { type RegionKernel, WINDOW_BYTES, type WindowProduct } from '../engine.ts'
import type { Field } from '../field.ts'

/** Words of each region handled at a time, so that their sums stay in the first-level cache. */
const PIECE_WORDS = 1024
/** Where the sums start, after the table; there is one for each byte of a piece. */
const SUMS = 512
const WINDOW = 4608
let kernel: RegionKernel | undefined

/** For two columns and each byte value, the products with up to four rows, packed one to a byte. */
function packedProducts({ expTable, logTable }: Field, rows: number[][], column: number): Int32Array {
  const table = new Int32Array(512)
  for (let i = 0; i < 512; i++) {
    const byte = i & 255
    const lowestBit = byte & -byte
    if (byte !== lowestBit) {
      // Multiplying is linear, so only the single bits need the field.
      table[i] = table[i - lowestBit] ^ table[i - byte + lowestBit]
      continue
    }
    for (let row = 0; row < rows.length; row++) {
      // An odd last column is paired with zeros.
      table[i] |= expTable[logTable[rows[row][column + (i >> 8)] ?? 0] + logTable[byte]] << (8 * row)
    }
  }
  return table
}

/** Adds the products of two columns, whose inputs start at `first` and `second`, to the sums. More gain nothing. */
function addColumns(words: Int32Array, count: number, first: number, second: number): void {
  for (let i = 0, at = SUMS; i < count; i++, at = (at + 4) | 0) {
    const x = words[(first + i) | 0]
    const y = words[(second + i) | 0]
    words[at] ^= words[x & 255] ^ words[256 | (y & 255)]
    words[at | 1] ^= words[(x >> 8) & 255] ^ words[256 | ((y >> 8) & 255)]
    words[at | 2] ^= words[(x >> 16) & 255] ^ words[256 | ((y >> 16) & 255)]
    words[at | 3] ^= words[x >>> 24] ^ words[256 | (y >>> 24)]
  }
}

/** Each sum holds one byte of all four rows: transposes them, 4 by 4, into outputs `step` words apart. */
function storeRows(words: Int32Array, count: number, output: number, step: number, rows: number, keep: number): void {
  for (let i = 0, at = SUMS; i < count; i++, at = (at + 4) | 0) {
    const a = words[at]
    const b = words[at | 1]
    const c = words[at | 2]
    const d = words[at | 3]
    const evenLow = (a & 0xff00ff) | ((b & 0xff00ff) << 8)
    const evenHigh = (c & 0xff00ff) | ((d & 0xff00ff) << 8)
    const oddLow = ((a >> 8) & 0xff00ff) | (b & ~0xff00ff)
    const oddHigh = ((c >> 8) & 0xff00ff) | (d & ~0xff00ff)
    const first = (output + i) | 0
    const second = (first + step) | 0
    const third = (second + step) | 0
    const fourth = (third + step) | 0
    words[first] = (words[first] & keep) ^ ((evenLow & 0xffff) | (evenHigh << 16))
    if (rows > 1) words[second] = (words[second] & keep) ^ ((oddLow & 0xffff) | (oddHigh << 16))
    if (rows > 2) words[third] = (words[third] & keep) ^ ((evenLow >>> 16) | (evenHigh & ~0xffff))
    if (rows > 3) words[fourth] = (words[fourth] & keep) ^ ((oddLow >>> 16) | (oddHigh & ~0xffff))
  }
}

function start(): RegionKernel {
  const words = new Int32Array(WINDOW + WINDOW_BYTES / 4)
  return {
    engine: 'plain',
    window: new Uint8Array(words.buffer, 4 * WINDOW),
    rowsAtOnce: 4,
    prepare(field: Field, rows: number[][]): WindowProduct {
      const tables: Int32Array[] = []
      for (let column = 0; column < rows[0].length; column += 2) tables.push(packedProducts(field, rows, column))
      return (output: number, stride: number, length: number, keep: number): void => {
        const step = stride >> 2
        const end = WINDOW + ((length + 3) >> 2)
        for (let at = WINDOW; at < end; at += PIECE_WORDS) {
          const count = Math.min(PIECE_WORDS, end - at)
          words.fill(0, SUMS, SUMS + 4 * count)
          for (let i = 0; i < tables.length; i++) {
            words.set(tables[i])
            addColumns(words, count, at + 2 * i * step, at + (2 * i + 1) * step)
          }
          storeRows(words, count, at + (output >> 2), step, rows.length, keep)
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
