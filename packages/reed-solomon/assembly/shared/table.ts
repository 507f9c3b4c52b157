// Long division sixteen bytes a step. Parity is linear, so a step's is the XOR of one table row for each byte.
// A table has a column for each 32 bytes of parity. In a column, each of the step's 16 places has 256 rows.

const PLACE: usize = 256 * 32
export const COLUMN: usize = 16 * PLACE

/** Fills a table from `basis`: for each of a step's 128 bits, its parity, padded to `columns` times 32 bytes. */
export function buildTable(table: usize, basis: usize, columns: usize): void {
  for (let column: usize = 0; column < columns; column++) {
    for (let place: usize = 0; place < 16; place++) {
      const rows = table + column * COLUMN + place * PLACE
      v128.store(rows, i8x16.splat(0))
      v128.store(rows, i8x16.splat(0), 16)
      // The rows of the bytes whose top bit this is are the rows before them, plus its parity.
      for (let bit: usize = 0; bit < 8; bit++) {
        const parity = basis + 32 * ((8 * place + bit) * columns + column)
        const length = usize(32) << bit
        for (let i: usize = 0; i < length; i += 16) {
          v128.store(rows + length + i, v128.xor(v128.load(rows + i), v128.load(parity + (i & 16))))
        }
      }
    }
  }
}

/** Adds the rows of the 16 bytes at `step` to the 16 bytes at `out`, or if `wide`, to the 32. */
function addRows(column: usize, step: usize, out: usize, wide: bool): void {
  let first = v128.load(out)
  let second = v128.load(out, 16)
  for (let at = step, rows = column; at < step + 16; at += 4, rows += 4 * PLACE) {
    const a = rows + (usize(load<u8>(at)) << 5)
    const b = rows + (usize(load<u8>(at, 1)) << 5)
    const c = rows + (usize(load<u8>(at, 2)) << 5)
    const d = rows + (usize(load<u8>(at, 3)) << 5)
    first = v128.xor(first, v128.xor(v128.load(a), v128.load(b, PLACE)))
    first = v128.xor(first, v128.xor(v128.load(c, 2 * PLACE), v128.load(d, 3 * PLACE)))
    if (!wide) continue
    second = v128.xor(second, v128.xor(v128.load(a, 16), v128.load(b, PLACE + 16)))
    second = v128.xor(second, v128.xor(v128.load(c, 2 * PLACE + 16), v128.load(d, 3 * PLACE + 16)))
  }
  v128.store(out, first)
  if (wide) v128.store(out, second, 16)
}

/** Adds one column's part of the parity of the 16 bytes at `step` to what follows them, from `done` bytes on. */
export function addColumn(table: usize, step: usize, done: usize, parityBytes: usize): void {
  const column = table + (done / 32) * COLUMN
  if (parityBytes - done > 16) inline.always(addRows(column, step, step + 16 + done, true))
  else inline.always(addRows(column, step, step + 16 + done, false))
}
