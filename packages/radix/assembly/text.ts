// The encodings of RFC 4648, "The Base16, Base32, and Base64 Data Encodings", in any alphabet and sixteen characters
// at a time. Encoding is `unpack`, then `translate`. Decoding is `translate`, `gatherSymbols`, then `pack`.
// Each function may read and write up to 64 bytes beyond the end that it is given.

/**
 * Replaces each byte by its entry in a table, or by 0 if it has none. The table is a list of rows of 32 bytes: sixteen
 * copies of the row's first index, then its sixteen entries.
 */
export function translate(rows: usize, rowsEnd: usize, at: usize, end: usize): void {
  for (; at < end; at += 64) {
    const x0 = v128.load(at)
    const x1 = v128.load(at, 16)
    const x2 = v128.load(at, 32)
    const x3 = v128.load(at, 48)
    let y0 = i32x4.splat(0)
    let y1 = y0
    let y2 = y0
    let y3 = y0
    let row = rows
    do {
      // A byte of another row is left with an index of 16 or more, for which swizzle gives 0.
      const first = v128.load(row)
      const entries = v128.load(row, 16)
      y0 = v128.or(y0, i8x16.swizzle(entries, v128.xor(x0, first)))
      y1 = v128.or(y1, i8x16.swizzle(entries, v128.xor(x1, first)))
      y2 = v128.or(y2, i8x16.swizzle(entries, v128.xor(x2, first)))
      y3 = v128.or(y3, i8x16.swizzle(entries, v128.xor(x3, first)))
      row += 32
    } while (row < rowsEnd)
    v128.store(at, y0)
    v128.store(at, y1, 16)
    v128.store(at, y2, 32)
    v128.store(at, y3, 48)
  }
}

/**
 * Cuts bytes into values of `bits` bits. `layout` has two vectors: a shuffle that puts the two bytes around each value
 * in a 16-bit lane, and the powers of two that move each value to the top of its lane.
 */
export function unpack(layout: usize, bits: usize, input: usize, output: usize, outputEnd: usize): void {
  const gather = v128.load(layout)
  const toTop = v128.load(layout, 16)
  const toBottom = i32(16 - bits)
  for (; output < outputEnd; output += 16, input += 2 * bits) {
    const first = i16x8.shr_u(i16x8.mul(i8x16.swizzle(v128.load(input), gather), toTop), toBottom)
    const second = i16x8.shr_u(i16x8.mul(i8x16.swizzle(v128.load(input + bits), gather), toTop), toBottom)
    v128.store(output, i8x16.narrow_i16x8_u(first, second))
  }
}

/**
 * Joins values of `bits` bits into bytes, two lanes at a time, and drops their top bits. `layout` has two shuffles: one
 * that puts the least significant of every eight values first, and one that picks the bytes of the result.
 */
export function pack(layout: usize, bits: usize, input: usize, inputEnd: usize, output: usize): void {
  const valueOrder = v128.load(layout)
  const byteOrder = v128.load(layout, 16)
  const shift = i32(bits)
  const base: i32 = 1 << shift
  const valueMask = i16x8.splat(i16(base - 1))
  const pairWeight = i16x8.splat(i16(base))
  const quadWeights = i32x4.splat(1 | (1 << (16 + 2 * shift)))
  const quadMask = i64x2.splat((i64(1) << (4 * bits)) - 1)
  for (; input < inputEnd; input += 16, output += 2 * bits) {
    const values = i8x16.swizzle(v128.load(input), valueOrder)
    const odd = v128.and(i16x8.shr_u(values, 8), valueMask)
    const pairs = v128.or(v128.and(values, valueMask), i16x8.mul(odd, pairWeight))
    const quads = i32x4.dot_i16x8_s(pairs, quadWeights)
    const eights = v128.or(v128.and(quads, quadMask), i64x2.shl(i64x2.shr_u(quads, 32), 4 * shift))
    v128.store(output, i8x16.swizzle(eights, byteOrder))
  }
}

/**
 * Copies the symbols, which have their top bit set, and skips other bytes up to the first 0. Stores two addresses at
 * `result`: of that 0, and of the end of the output.
 */
export function gatherSymbols(input: usize, output: usize, result: usize): void {
  while (true) {
    const bytes = v128.load(input)
    v128.store(output, bytes)
    const isSymbol = i8x16.bitmask(bytes)
    if (isSymbol === 0xffff) {
      input += 16
      output += 16
      continue
    }
    const symbols = usize(ctz(~isSymbol))
    input += symbols
    output += symbols
    if (!load<u8>(input)) break
    input++
  }
  store<usize>(result, input)
  store<usize>(result, output, 4)
}

function copy(output: usize, input: usize, length: usize): void {
  let at: usize = 0
  do {
    v128.store(output + at, v128.load(input + at))
    at += 16
  } while (at < length)
}

/**
 * Copies text with a separator after every full line. `format` has three numbers and then the separator: the width of
 * the first line, the width of the others, and the separator's length.
 */
export function breakLines(format: usize, input: usize, inputEnd: usize, output: usize): void {
  const width = load<usize>(format, 4)
  const separatorLength = load<usize>(format, 8)
  for (let line = load<usize>(format); input + line <= inputEnd; line = width) {
    inline.always(copy(output, input, line))
    inline.always(copy(output + line, format + 12, separatorLength))
    input += line
    output += line + separatorLength
  }
  inline.always(copy(output, input, inputEnd - input))
}
