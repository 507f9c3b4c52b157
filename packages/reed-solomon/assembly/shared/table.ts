// Long division, sixteen bytes at each step. Parity is linear, so a step's parity is the XOR of one table row for each
// of its bytes. CRCs call this slicing; see Kounavis and Berry, "A Systematic Approach to Building High Performance
// Software-Based CRC Generators" (2005).

export const STEP_BYTES: u32 = 16
/** A table has one column for each 32 bytes of parity, so a row is two vectors. */
export const COLUMN_WIDTH: usize = 32
/** In a column, each of the step's 16 places has a slice, with a row for each value of its byte. */
const SLICE_BYTES: usize = 256 * COLUMN_WIDTH
export const COLUMN_BYTES: usize = STEP_BYTES * SLICE_BYTES

/** Fills a table from `basis`, which has the parity of each of a step's 128 bits, padded to `columns` columns. */
export function buildTable(table: usize, basis: usize, columns: usize): void {
  for (let column: usize = 0; column < columns; column++) {
    for (let place: usize = 0; place < STEP_BYTES; place++) {
      const rows = table + column * COLUMN_BYTES + place * SLICE_BYTES
      v128.store(rows, i8x16.splat(0))
      v128.store(rows, i8x16.splat(0), 16)
      // Each bit doubles the rows: the new ones are the old ones plus that bit's parity.
      for (let bit: usize = 0; bit < 8; bit++) {
        const parity = basis + COLUMN_WIDTH * ((8 * place + bit) * columns + column)
        const filled = COLUMN_WIDTH << bit
        for (let i: usize = 0; i < filled; i += 16) {
          v128.store(rows + filled + i, v128.xor(v128.load(rows + i), v128.load(parity + (i % COLUMN_WIDTH))))
        }
      }
    }
  }
}

/** Adds the rows of the bytes at `step` to the vector at `out`, or to two vectors if `wide`. */
function addRows(column: usize, step: usize, out: usize, wide: bool): void {
  let first = v128.load(out)
  let second = v128.load(out, 16)
  for (let at = step, rows = column; at < step + STEP_BYTES; at += 4, rows += 4 * SLICE_BYTES) {
    const a = rows + usize(load<u8>(at)) * COLUMN_WIDTH
    const b = rows + usize(load<u8>(at, 1)) * COLUMN_WIDTH
    const c = rows + usize(load<u8>(at, 2)) * COLUMN_WIDTH
    const d = rows + usize(load<u8>(at, 3)) * COLUMN_WIDTH
    first = v128.xor(first, v128.xor(v128.load(a), v128.load(b, SLICE_BYTES)))
    first = v128.xor(first, v128.xor(v128.load(c, 2 * SLICE_BYTES), v128.load(d, 3 * SLICE_BYTES)))
    if (!wide) continue
    second = v128.xor(second, v128.xor(v128.load(a, 16), v128.load(b, SLICE_BYTES + 16)))
    second = v128.xor(second, v128.xor(v128.load(c, 2 * SLICE_BYTES + 16), v128.load(d, 3 * SLICE_BYTES + 16)))
  }
  v128.store(out, first)
  if (wide) v128.store(out, second, 16)
}

/** Adds one column of the parity of the bytes at `step` to what follows them, from `done` bytes of parity on. */
export function addColumn(table: usize, step: usize, done: usize, parityBytes: usize): void {
  const column = table + (done / COLUMN_WIDTH) * COLUMN_BYTES
  const out = step + STEP_BYTES + done
  // Two calls with a constant each, so that the inlined loops have no branch.
  if (parityBytes - done > 16) inline.always(addRows(column, step, out, true))
  else inline.always(addRows(column, step, out, false))
}
