// Berlekamp-Massey finds the error locator Λ from the syndromes; see Massey, "Shift-Register Synthesis and BCH
// Decoding" (1969). Here one row of bytes holds Λ and, after it, Λ times the syndromes. Each step updates both, so the
// next discrepancy is read from the row instead of being summed, and the row ends up holding the evaluator Ω too.
//
// This is a second copy of the algorithm in @x/galois, kept for speed. For 16 errors in RS(255,223), that one alone
// takes about 2 µs, which is nearly as long as all of `correct` takes with this kernel.
import { nibbleMask } from '../../../support/assembly/lookup'
import { codeOrder, parity, rootStep } from './code'
import { addLogs, clear, exp, highProducts, log, lowProducts, multiply } from './field'
import { POWERS, ROW_BYTES, ROWS, SYNDROMES } from './memory'

/** Where `findLocator` left Λ and Ω, lowest power first. */
export let locator: usize = 0
export let evaluator: usize = 0

/** Writes `row` + exp(n) · `addend` to `out`. */
function addScaled(out: usize, row: usize, addend: usize, n: u32, length: u32, nibble: v128): void {
  const low = lowProducts(n)
  const high = highProducts(n)
  for (let i: u32 = 0; i < length; i += 16) {
    v128.store(out + i, v128.xor(v128.load(row + i), inline.always(multiply(low, high, v128.load(addend + i), nibble))))
  }
}

/** Multiplies `row` by 1 + exp(n)·x in place. The shift is a shuffle, since a load across two fresh stores stalls. */
function addErasure(row: usize, n: u32, length: u32, nibble: v128): void {
  const low = lowProducts(n)
  const high = highProducts(n)
  let before = v128.load(row - 16)
  for (let at = row; at < row + length; at += 16) {
    const bytes = v128.load(at)
    const shifted = i8x16.shuffle(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30)
    v128.store(at, v128.xor(bytes, inline.always(multiply(low, high, shifted, nibble))))
    before = bytes
  }
}

function copy(target: usize, source: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i += 16) v128.store(target + i, v128.load(source + i))
}

/** Finds Λ from SYNDROMES and the erasures in POWERS, and returns its degree. Stops early once that is above `maxDegree`. */
export function findLocator(erasureCount: u32, maxDegree: u32): u32 {
  const order = codeOrder
  const nibble = nibbleMask()
  const syndromeCount = parity
  const productOffset = maxDegree
  const length = productOffset + syndromeCount
  let row = ROWS
  let nextRow = ROWS + ROW_BYTES
  clear(row, productOffset)
  // Λ's constant term never changes. Keeping it out of the row saves a vector where the parity fills whole ones.
  for (let i: u32 = 0; i < 3; i++) store<u8>(ROWS + i * ROW_BYTES - 1, exp(0))
  copy(row + productOffset, SYNDROMES, syndromeCount)
  for (let i: u32 = 0; i < erasureCount; i++) {
    inline.always(addErasure(row, (u32(load<u8>(i, POWERS)) * rootStep) % order, length, nibble))
  }

  // The row as it was before Λ last grew, with the step and discrepancy that made it grow.
  let earlierRow = ROWS + 2 * ROW_BYTES
  copy(earlierRow, row, length)
  let earlierStep = erasureCount - 1
  let logEarlierDiscrepancy: u32 = 0
  let degree = erasureCount
  for (let step = erasureCount; step < syndromeCount; step++) {
    const discrepancy = load<u8>(row + productOffset + step)
    if (!discrepancy) continue
    const logScale = addLogs(log(discrepancy), order - logEarlierDiscrepancy, order)
    inline.always(addScaled(nextRow, row, earlierRow - (step - earlierStep), logScale, length, nibble))
    let freeRow = row
    if (degree * 2 <= step + erasureCount) {
      degree = step + erasureCount + 1 - degree
      if (degree > maxDegree) break
      freeRow = earlierRow
      earlierRow = row
      earlierStep = step
      logEarlierDiscrepancy = log(discrepancy)
    }
    row = nextRow
    nextRow = freeRow
  }
  locator = row - 1
  evaluator = row + productOffset
  return degree
}
