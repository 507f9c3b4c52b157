// Long division sixteen bytes a step. Parity is linear, so theirs is the XOR of one table row for each nibble.
// A table has a column for each 16 bytes of parity, and a column has 16 rows for each of the 32 nibbles: first the
// low ones, then the high ones.

/** Where a step keeps its nibbles, each times 16, which is the offset of its row. */
const NIBBLES: usize = 0
const PLACE: usize = 256
const COLUMN: usize = 32 * PLACE

/** Adds the nibbles' rows of one column to the 16 bytes at `out`. */
function addColumn(column: usize, out: usize): void {
  let sum = v128.load(out)
  for (let nibble = NIBBLES, rows = column; nibble < NIBBLES + 32; nibble += 4, rows += 4 * PLACE) {
    const a = v128.xor(v128.load(rows + load<u8>(nibble)), v128.load(rows + load<u8>(nibble, 1), PLACE))
    const b = v128.xor(
      v128.load(rows + load<u8>(nibble, 2), 2 * PLACE),
      v128.load(rows + load<u8>(nibble, 3), 3 * PLACE),
    )
    sum = v128.xor(sum, v128.xor(a, b))
  }
  v128.store(out, sum)
}

/** The same for two columns, reading each nibble once. */
function addTwoColumns(column: usize, out: usize): void {
  let first = v128.load(out)
  let second = v128.load(out, 16)
  for (let nibble = NIBBLES, rows = column; nibble < NIBBLES + 32; nibble += 4, rows += 4 * PLACE) {
    const a = rows + load<u8>(nibble)
    const b = rows + load<u8>(nibble, 1)
    const c = rows + load<u8>(nibble, 2)
    const d = rows + load<u8>(nibble, 3)
    first = v128.xor(first, v128.xor(v128.load(a), v128.load(b, PLACE)))
    first = v128.xor(first, v128.xor(v128.load(c, 2 * PLACE), v128.load(d, 3 * PLACE)))
    second = v128.xor(second, v128.xor(v128.load(a, COLUMN), v128.load(b, COLUMN + PLACE)))
    second = v128.xor(second, v128.xor(v128.load(c, COLUMN + 2 * PLACE), v128.load(d, COLUMN + 3 * PLACE)))
  }
  v128.store(out, first)
  v128.store(out, second, 16)
}

/** Replaces the bytes from `start` to `end`, both multiples of 16, with zeros, adding their parity to what follows. */
export function divide(start: usize, end: usize, table: usize, columns: usize): void {
  const highNibbles = i8x16.splat(-16)
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at)
    v128.store(at, i8x16.splat(0))
    v128.store(NIBBLES, v128.and(i16x8.shl(bytes, 4), highNibbles))
    v128.store(NIBBLES + 16, v128.and(bytes, highNibbles))
    let done: usize = 0
    for (; done + 1 < columns; done += 2) inline.always(addTwoColumns(table + done * COLUMN, at + 16 + 16 * done))
    if (done < columns) inline.always(addColumn(table + done * COLUMN, at + 16 + 16 * done))
  }
}
