// Multiplies regions of bytes by a matrix over GF(2^8). A product is the sum of two look-ups in tables of 16,
// c·b = low[b & 15] + high[b >> 4], and one swizzle does sixteen look-ups.
// Plank, Greenan and Miller, "Screaming Fast Galois Field Arithmetic Using Intel SIMD Instructions".
import { lookup, nibbleMask } from '../../support/assembly/lookup'
import { COLUMNS, FIELD_TABLES, INPUTS, MATRIX, OUTPUTS } from '../src/simd/region-layout'

/** An entry of `COLUMNS`: the low and high tables of two rows, then the address of the column's input. */
const COLUMN_BYTES: usize = 80
const INPUT_ADDRESS: usize = 64

function addProduct(sum: v128, low: v128, high: v128, bytes: v128, mask: v128): v128 {
  const withLow = v128.xor(sum, lookup(low, v128.and(bytes, mask)))
  return v128.xor(withLow, lookup(high, v128.and(i16x8.shr_u(bytes, 4), mask)))
}

/**
 * Computes bytes `start` to `end` of outputs `a` and `b`, with the sums in registers through all the columns. Two rows
 * by two vectors is the most that V8 keeps there. Exported so that it stays a function of its own.
 */
export function twoRows(columnsEnd: usize, a: usize, b: usize, start: usize, end: usize, add: bool): void {
  const mask = nibbleMask()
  for (let at = start; at < end; at += 32) {
    let a0 = i32x4.splat(0)
    let a1 = a0
    let b0 = a0
    let b1 = a0
    if (add) {
      a0 = v128.load(a + at)
      a1 = v128.load(a + at, 16)
      b0 = v128.load(b + at)
      b1 = v128.load(b + at, 16)
    }
    let column: usize = COLUMNS
    do {
      const input = load<usize>(column, INPUT_ADDRESS) + at
      const x0 = v128.load(input)
      const x1 = v128.load(input, 16)
      const aLow = v128.load(column)
      const aHigh = v128.load(column, 16)
      const bLow = v128.load(column, 32)
      const bHigh = v128.load(column, 48)
      a0 = inline.always(addProduct(a0, aLow, aHigh, x0, mask))
      a1 = inline.always(addProduct(a1, aLow, aHigh, x1, mask))
      b0 = inline.always(addProduct(b0, bLow, bHigh, x0, mask))
      b1 = inline.always(addProduct(b1, bLow, bHigh, x1, mask))
      column += COLUMN_BYTES
    } while (column < columnsEnd)
    v128.store(a + at, a0)
    v128.store(a + at, a1, 16)
    v128.store(b + at, b0)
    v128.store(b + at, b1, 16)
  }
}

/** The same for the last row of an odd number. */
export function oneRow(columnsEnd: usize, a: usize, start: usize, end: usize, add: bool): void {
  const mask = nibbleMask()
  for (let at = start; at < end; at += 32) {
    let a0 = i32x4.splat(0)
    let a1 = a0
    if (add) {
      a0 = v128.load(a + at)
      a1 = v128.load(a + at, 16)
    }
    let column: usize = COLUMNS
    do {
      const input = load<usize>(column, INPUT_ADDRESS) + at
      const low = v128.load(column)
      const high = v128.load(column, 16)
      a0 = inline.always(addProduct(a0, low, high, v128.load(input), mask))
      a1 = inline.always(addProduct(a1, low, high, v128.load(input, 16), mask))
      column += COLUMN_BYTES
    } while (column < columnsEnd)
    v128.store(a + at, a0)
    v128.store(a + at, a1, 16)
  }
}

/** Copies the field's tables for each entry of a row into `COLUMNS`, as the first or the second row of a pair. */
function loadRow(row: usize, columns: usize): void {
  for (let i: usize = 0; i < columns; i++) {
    const tables = usize(load<u8>(row * columns + i, MATRIX)) * 32
    const target = i * COLUMN_BYTES + (row & 1) * 32
    v128.store(target, v128.load(tables, FIELD_TABLES), COLUMNS)
    v128.store(target, v128.load(tables, FIELD_TABLES + 16), COLUMNS + 16)
  }
}

/** Computes bytes `start` to `end` of every output, two outputs at a time. With `add`, adds to their old bytes. */
export function multiply(rows: usize, columns: usize, start: usize, end: usize, add: bool): void {
  const columnsEnd = COLUMNS + columns * COLUMN_BYTES
  for (let i: usize = 0; i < columns; i++) {
    store<usize>(i * COLUMN_BYTES, load<usize>(4 * i, INPUTS), COLUMNS + INPUT_ADDRESS)
  }
  for (let row: usize = 0; row < rows; row++) {
    loadRow(row, columns)
    const output = load<usize>(4 * row, OUTPUTS)
    if (row & 1) twoRows(columnsEnd, load<usize>(4 * row - 4, OUTPUTS), output, start, end, add)
    else if (row + 1 === rows) oneRow(columnsEnd, output, start, end, add)
  }
}
