// Berlekamp-Massey on one row of bytes that holds the locator Λ and, after it, Λ times the syndromes. Each step
// updates both at once, so the next discrepancy is read off, not summed, and the evaluator Ω comes for nothing.
import { addLogs, FIELD_END, log, scale } from './field'

/** A row is up to 512 bytes, after 256 zeros that a shift brings in. There are three, which take turns. */
const ROW: usize = 768
const ROWS: usize = FIELD_END + 256
export const LOCATOR_END: usize = FIELD_END + 3 * ROW

/** Where `findLocator` left Λ, lowest power first. */
export let locator: usize = 0

/** Writes `row` + exp(n)·`addend` to `out`. */
function addScaled(out: usize, row: usize, addend: usize, n: u32, length: u32): void {
  const nibble = i8x16.splat(15)
  for (let i: u32 = 0; i < length; i += 16) {
    const bytes = v128.load(addend + i)
    const product = inline.always(scale(n, v128.and(bytes, nibble), v128.and(i16x8.shr_u(bytes, 4), nibble)))
    v128.store(out + i, v128.xor(v128.load(row + i), product))
  }
}

/**
 * Finds Λ from `count` syndromes and the locations of `erased` erasures, and returns the number of locations that it
 * claims. Gives up, returning more, once that passes `maxDegree`. Ω follows Λ, at `locator + maxDegree + 1`.
 */
export function findLocator(
  syndromes: usize,
  count: u32,
  erasures: usize,
  erased: u32,
  maxDegree: u32,
  order: u32,
): u32 {
  const product = maxDegree + 1
  const length = product + count
  let row = ROWS
  let spare = ROWS + ROW
  for (let i: u32 = 0; i < product; i += 16) v128.store(row + i, i8x16.splat(0))
  store<u8>(row, 1)
  for (let i: u32 = 0; i < count; i += 16) v128.store(row + product + i, v128.load(syndromes + i))
  for (let i: u32 = 0; i < erased; i++) {
    addScaled(spare, row, row - 1, log(load<u8>(erasures + i)), length)
    const old = row
    row = spare
    spare = old
  }

  // The row as it was before Λ last grew, with the step and discrepancy that made it grow.
  let earlier = ROWS + 2 * ROW
  for (let i: u32 = 0; i < length; i += 16) v128.store(earlier + i, v128.load(row + i))
  let earlierStep = erased - 1
  let logEarlierDiscrepancy: u32 = 0
  let degree = erased
  for (let step = erased; step < count; step++) {
    const discrepancy = load<u8>(row + product + step)
    if (!discrepancy) continue
    const logScale = addLogs(log(discrepancy), order - logEarlierDiscrepancy, order)
    inline.always(addScaled(spare, row, earlier - (step - earlierStep), logScale, length))
    let free = row
    if (degree + degree <= step + erased) {
      degree = step + erased + 1 - degree
      if (degree > maxDegree) break
      free = earlier
      earlier = row
      earlierStep = step
      logEarlierDiscrepancy = log(discrepancy)
    }
    row = spare
    spare = free
  }
  locator = row
  return degree
}
