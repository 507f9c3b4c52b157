// The butterflies of the additive FFT, and the copies between PAR2's slices and its rows. A slice holds elements, each
// with its low byte first, and a row holds symbols. The change of basis is linear, so it is part of a product's tables.
import { addLookup, HIGH, SCRATCH, table } from '../../support/assembly/butterflies'
import { lookup, nibbleMask } from '../../support/assembly/lookup'

export { add, forward, inverse, multiplyAdd } from '../../support/assembly/butterflies'

// The index of the first table in each of the two pages that src/simd/fft.ts writes after the 8 MiB of rows.
const TO_SYMBOLS: usize = (SCRATCH + 8_388_608) / 16
const TO_ELEMENTS: usize = TO_SYMBOLS + 65536 / 16

/** One pass over `length` bytes of a row and of a slice. Always inlined, so that `tables` is a constant. */
function convert(tables: usize, row: usize, slice: usize, length: usize, factor: usize): void {
  const low0 = table(factor, tables)
  const low1 = table(factor, tables + 1)
  const low2 = table(factor, tables + 2)
  const low3 = table(factor, tables + 3)
  const high0 = table(factor, tables + 4)
  const high1 = table(factor, tables + 5)
  const high2 = table(factor, tables + 6)
  const high3 = table(factor, tables + 7)
  const nibble = nibbleMask()
  const end = slice + length
  // Strides of 16 and 48 in turn visit the low bytes of each block.
  let stride: usize = 16
  do {
    const first = v128.load(slice, SCRATCH)
    const second = v128.load(slice, SCRATCH + 16)
    const isLoad = tables === TO_SYMBOLS
    const low = isLoad
      ? i8x16.shuffle(first, second, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30)
      : v128.load(row, SCRATCH)
    const high = isLoad
      ? i8x16.shuffle(first, second, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31)
      : v128.load(row, SCRATCH + HIGH)
    let nibbles = v128.and(low, nibble)
    let newLow = lookup(low0, nibbles)
    let newHigh = lookup(high0, nibbles)
    nibbles = v128.and(i16x8.shr_u(low, 4), nibble)
    newLow = addLookup(newLow, low1, nibbles)
    newHigh = addLookup(newHigh, high1, nibbles)
    nibbles = v128.and(high, nibble)
    newLow = addLookup(newLow, low2, nibbles)
    newHigh = addLookup(newHigh, high2, nibbles)
    nibbles = v128.and(i16x8.shr_u(high, 4), nibble)
    newLow = addLookup(newLow, low3, nibbles)
    newHigh = addLookup(newHigh, high3, nibbles)
    if (isLoad) {
      v128.store(row, newLow, SCRATCH)
      v128.store(row, newHigh, SCRATCH + HIGH)
    } else {
      const lower = i8x16.shuffle(newLow, newHigh, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
      const upper = i8x16.shuffle(newLow, newHigh, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
      v128.store(slice, v128.xor(first, lower), SCRATCH)
      v128.store(slice, v128.xor(second, upper), SCRATCH + 16)
    }
    slice += 32
    row += stride
    stride ^= 32
  } while (slice < end)
}

/** row = factor · slice. */
export function loadRow(row: usize, slice: usize, length: usize, factor: usize): void {
  inline.always(convert(TO_SYMBOLS, row, slice, length, factor))
}

/** slice += factor · row. */
export function addRow(row: usize, slice: usize, length: usize, factor: usize): void {
  inline.always(convert(TO_ELEMENTS, row, slice, length, factor))
}
