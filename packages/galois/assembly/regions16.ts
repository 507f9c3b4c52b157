// The kernel that src/regions16/kernel.ts describes, on 64 bytes of each region at a time: four vectors of sums are
// as many as V8 keeps in registers. The constants repeat those of that file and of src/simd/regions16.ts.
const INPUTS_PER_TABLE: usize = 6
const SELECTORS_PER_ROW: usize = 128
const STRIDE: usize = 2048 + 64
const ENTRY_BYTES: usize = 64
const TABLE_BYTES: usize = ENTRY_BYTES << INPUTS_PER_TABLE
// Memory holds eight tables, the selectors of 256 rows, 48 inputs, and the targets.
const SELECTORS: usize = 8 * TABLE_BYTES
const INPUTS: usize = SELECTORS + 256 * SELECTORS_PER_ROW
const TARGETS: usize = INPUTS + 48 * STRIDE

/** Fills a table with the sum of each subset of six inputs. Each input doubles it, and entry 0 stays zero. */
function tabulate(table: usize, input: usize): void {
  for (let filled = ENTRY_BYTES; filled < TABLE_BYTES; filled <<= 1, input += STRIDE) {
    const x0 = v128.load(input)
    const x1 = v128.load(input, 16)
    const x2 = v128.load(input, 32)
    const x3 = v128.load(input, 48)
    for (let entry = table; entry < table + filled; entry += ENTRY_BYTES) {
      v128.store(entry + filled, v128.xor(x0, v128.load(entry)))
      v128.store(entry + filled, v128.xor(x1, v128.load(entry, 16)), 16)
      v128.store(entry + filled, v128.xor(x2, v128.load(entry, 32)), 32)
      v128.store(entry + filled, v128.xor(x3, v128.load(entry, 48)), 48)
    }
  }
}

/** Eight symbols, each times x: shifted, and reduced if its top bit was set. */
function timesX(symbols: v128, reduction: v128): v128 {
  return v128.xor(i16x8.add(symbols, symbols), v128.and(i16x8.shr_s(symbols, 15), reduction))
}

/** Reads the tables in pairs, so an odd number of them is rounded up; the selectors of the spare one are 0. */
export function multiplyAdd(rows: usize, tables: usize, length: usize, polynomial: i32): void {
  const reduction = i16x8.splat(i16(polynomial))
  const tablesEnd = tables * TABLE_BYTES
  for (let at: usize = 0; at < length; at += ENTRY_BYTES) {
    for (let i: usize = 0; i < tables; i++) tabulate(i * TABLE_BYTES, INPUTS + i * INPUTS_PER_TABLE * STRIDE + at)
    for (let row: usize = 0; row < rows; row++) {
      let sum0 = i32x4.splat(0)
      let sum1 = sum0
      let sum2 = sum0
      let sum3 = sum0
      const lowestBit = row * SELECTORS_PER_ROW
      let bit = lowestBit + 16
      do {
        sum0 = inline.always(timesX(sum0, reduction))
        sum1 = inline.always(timesX(sum1, reduction))
        sum2 = inline.always(timesX(sum2, reduction))
        sum3 = inline.always(timesX(sum3, reduction))
        let selector = --bit
        let table: usize = 0
        do {
          const first = table + ENTRY_BYTES * load<u8>(selector, SELECTORS)
          const second = table + ENTRY_BYTES * load<u8>(selector, SELECTORS + 16)
          sum0 = v128.xor(sum0, v128.xor(v128.load(first), v128.load(second, TABLE_BYTES)))
          sum1 = v128.xor(sum1, v128.xor(v128.load(first, 16), v128.load(second, TABLE_BYTES + 16)))
          sum2 = v128.xor(sum2, v128.xor(v128.load(first, 32), v128.load(second, TABLE_BYTES + 32)))
          sum3 = v128.xor(sum3, v128.xor(v128.load(first, 48), v128.load(second, TABLE_BYTES + 48)))
          selector += 32
          table += 2 * TABLE_BYTES
        } while (table < tablesEnd)
      } while (bit > lowestBit)
      const target = TARGETS + row * STRIDE + at
      v128.store(target, v128.xor(sum0, v128.load(target)))
      v128.store(target, v128.xor(sum1, v128.load(target, 16)), 16)
      v128.store(target, v128.xor(sum2, v128.load(target, 32)), 32)
      v128.store(target, v128.xor(sum3, v128.load(target, 48)), 48)
    }
  }
}
