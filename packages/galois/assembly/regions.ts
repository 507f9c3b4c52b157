// Matrix times regions by split nibbles: c·b = low[b & 15] + high[b >> 4], sixteen bytes to a lookup.
// A coefficient's two tables take 32 bytes, and the coefficients lie row by row.
import { lookup } from '../../support/assembly/lookup'

/**
 * `WindowProduct` for the window at address 0. Two rows by two vectors is the most that V8 keeps in registers.
 * `nibble` is always 15: a constant would be built anew inside the loop.
 */
export function multiply(
  tables: usize,
  rows: i32,
  columns: usize,
  stride: usize,
  length: usize,
  keep: i32,
  nibble: i32,
): void {
  const mask = i8x16.splat(i8(nibble))
  const kept = i32x4.splat(keep)
  const inputsEnd = columns * stride
  const rowBytes = columns * 32
  for (let outputs = inputsEnd; rows > 0; rows -= 2, outputs += 2 * stride, tables += 2 * rowBytes) {
    for (let at: usize = 0; at < length; at += 32) {
      const first = outputs + at
      let a0 = v128.and(v128.load(first), kept)
      let a1 = v128.and(v128.load(first, 16), kept)
      let table = tables
      let input = at
      if (rows > 1) {
        let b0 = v128.and(v128.load(first + stride), kept)
        let b1 = v128.and(v128.load(first + stride, 16), kept)
        do {
          const x0 = v128.load(input)
          const x1 = v128.load(input, 16)
          const aLow = v128.load(table)
          const aHigh = v128.load(table, 16)
          const bLow = v128.load(table + rowBytes)
          const bHigh = v128.load(table + rowBytes, 16)
          a0 = addProduct(a0, aLow, aHigh, x0, mask)
          b0 = addProduct(b0, bLow, bHigh, x0, mask)
          a1 = addProduct(a1, aLow, aHigh, x1, mask)
          b1 = addProduct(b1, bLow, bHigh, x1, mask)
          table += 32
          input += stride
        } while (input < inputsEnd)
        v128.store(first + stride, b0)
        v128.store(first + stride, b1, 16)
      } else {
        do {
          const low = v128.load(table)
          const high = v128.load(table, 16)
          a0 = addProduct(a0, low, high, v128.load(input), mask)
          a1 = addProduct(a1, low, high, v128.load(input, 16), mask)
          table += 32
          input += stride
        } while (input < inputsEnd)
      }
      v128.store(first, a0)
      v128.store(first, a1, 16)
    }
  }
}

function addProduct(sum: v128, low: v128, high: v128, bytes: v128, mask: v128): v128 {
  const withLow = v128.xor(sum, lookup(low, v128.and(bytes, mask)))
  return v128.xor(withLow, lookup(high, v128.and(i16x8.shr_u(bytes, 4), mask)))
}
