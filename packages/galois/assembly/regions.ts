// Matrix times regions by split nibbles: c·b = low[b & 15] + high[b >> 4], sixteen bytes to a lookup.
// A call makes one or two outputs of the window at address 0, with the sums in registers through all the columns.
// `tables` has 64 bytes a column: low and high for each of two rows.
// `nibble` is always 15: as a constant, the mask would be built anew inside the loop.
import { lookup } from '../../support/assembly/lookup'

function addProduct(sum: v128, low: v128, high: v128, bytes: v128, mask: v128): v128 {
  const withLow = v128.xor(sum, lookup(low, v128.and(bytes, mask)))
  return v128.xor(withLow, lookup(high, v128.and(i16x8.shr_u(bytes, 4), mask)))
}

/** Two rows by two vectors is the most that V8 keeps in registers. */
export function twoRows(
  tables: usize,
  inputsEnd: usize,
  output: usize,
  stride: usize,
  length: usize,
  keep: i32,
  nibble: i32,
): void {
  const mask = i8x16.splat(i8(nibble))
  for (let at: usize = 0; at < length; at += 32, output += 32) {
    let a0 = i32x4.splat(0)
    let a1 = a0
    let b0 = a0
    let b1 = a0
    if (keep) {
      a0 = v128.load(output)
      a1 = v128.load(output, 16)
      b0 = v128.load(output + stride)
      b1 = v128.load(output + stride, 16)
    }
    let table = tables
    let input = at
    do {
      const x0 = v128.load(input)
      const x1 = v128.load(input, 16)
      const aLow = v128.load(table)
      const aHigh = v128.load(table, 16)
      const bLow = v128.load(table, 32)
      const bHigh = v128.load(table, 48)
      a0 = inline.always(addProduct(a0, aLow, aHigh, x0, mask))
      a1 = inline.always(addProduct(a1, aLow, aHigh, x1, mask))
      b0 = inline.always(addProduct(b0, bLow, bHigh, x0, mask))
      b1 = inline.always(addProduct(b1, bLow, bHigh, x1, mask))
      table += 64
      input += stride
    } while (input < inputsEnd)
    v128.store(output, a0)
    v128.store(output, a1, 16)
    v128.store(output + stride, b0)
    v128.store(output + stride, b1, 16)
  }
}

/** The last row of an odd number. */
export function oneRow(
  tables: usize,
  inputsEnd: usize,
  output: usize,
  stride: usize,
  length: usize,
  keep: i32,
  nibble: i32,
): void {
  const mask = i8x16.splat(i8(nibble))
  for (let at: usize = 0; at < length; at += 32, output += 32) {
    let a0 = i32x4.splat(0)
    let a1 = a0
    if (keep) {
      a0 = v128.load(output)
      a1 = v128.load(output, 16)
    }
    let table = tables
    let input = at
    do {
      const low = v128.load(table)
      const high = v128.load(table, 16)
      a0 = inline.always(addProduct(a0, low, high, v128.load(input), mask))
      a1 = inline.always(addProduct(a1, low, high, v128.load(input, 16), mask))
      table += 64
      input += stride
    } while (input < inputsEnd)
    v128.store(output, a0)
    v128.store(output, a1, 16)
  }
}
