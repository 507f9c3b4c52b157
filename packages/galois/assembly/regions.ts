// Matrix times regions by split nibbles: c·b = low[b & 15] ^ high[b >> 4], sixteen bytes to a swizzle.
// Regions lie `stride` apart. A coefficient's two tables take 32 bytes; a column's coefficients are adjacent.

function product(tables: usize, low: v128, high: v128, row: usize): v128 {
  return v128.xor(
    i8x16.swizzle(v128.load(tables + row * 32), low),
    i8x16.swizzle(v128.load(tables + row * 32, 16), high),
  )
}

/** Adds `ROWS` rows' products to their outputs, each sum staying in a register through all the columns. */
function multiplyRows(
  tables: usize,
  inputs: usize,
  inputsEnd: usize,
  outputs: usize,
  stride: usize,
  length: usize,
  keep: v128,
  nibble: v128,
): void {
  for (let at: usize = 0; at < length; at += 16) {
    const out = outputs + at
    let a = v128.and(v128.load(out), keep)
    let b = v128.and(v128.load(out + stride), keep)
    let c = v128.and(v128.load(out + 2 * stride), keep)
    let d = v128.and(v128.load(out + 3 * stride), keep)
    let table = tables
    let input = inputs + at
    do {
      const bytes = v128.load(input)
      const low = v128.and(bytes, nibble)
      const high = v128.and(i16x8.shr_u(bytes, 4), nibble)
      a = v128.xor(a, product(table, low, high, 0))
      b = v128.xor(b, product(table, low, high, 1))
      c = v128.xor(c, product(table, low, high, 2))
      d = v128.xor(d, product(table, low, high, 3))
      table += 128
      input += stride
    } while (input < inputsEnd)
    v128.store(out, a)
    v128.store(out + stride, b)
    v128.store(out + 2 * stride, c)
    v128.store(out + 3 * stride, d)
  }
}

export function multiply(
  tables: usize,
  inputs: usize,
  inputsEnd: usize,
  outputs: usize,
  stride: usize,
  length: usize,
  keep: i32,
): void {
  multiplyRows(tables, inputs, inputsEnd, outputs, stride, length, i8x16.splat(i8(keep)), i8x16.splat(15))
}
