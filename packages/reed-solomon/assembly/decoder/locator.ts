// Berlekamp-Massey finds the error locator Λ from the syndromes; see Massey, "Shift-Register Synthesis and BCH
// Decoding" (1969). Here one row of bytes holds Λ and, after it, Λ times the syndromes. Each step updates both, so the
// next discrepancy is read from the row instead of being summed, and the row ends up holding the evaluator Ω too.
//
// This is a second copy of the algorithm in @x/galois, kept for speed. For 16 errors in RS(255,223), that one alone
// takes about 2 µs, which is nearly as long as all of `correct` takes with this kernel.
import { codeOrder, parity } from './code'
import { addLogs, clear, exp, log, scale } from './field'
import { ERASURES, ROW_BYTES, ROWS, SYNDROMES } from './memory'

/** Where `findLocator` left Λ and Ω, lowest power first. */
export let locator: usize = 0
export let evaluator: usize = 0

/** Writes `row` + exp(n) · `addend` to `out`. */
function addScaled(out: usize, row: usize, addend: usize, n: u32, length: u32): void {
  const nibble = i8x16.splat(15)
  for (let i: u32 = 0; i < length; i += 16) {
    const bytes = v128.load(addend + i)
    const product = inline.always(scale(n, v128.and(bytes, nibble), v128.and(i16x8.shr_u(bytes, 4), nibble)))
    v128.store(out + i, v128.xor(v128.load(row + i), product))
  }
}

function copy(target: usize, source: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i += 16) v128.store(target + i, v128.load(source + i))
}

/** Finds Λ from SYNDROMES and ERASURES, and returns its degree. Stops early once that is above `maxDegree`. */
export function findLocator(erasureCount: u32, maxDegree: u32): u32 {
  const order = codeOrder
  const syndromeCount = parity
  const productOffset = maxDegree + 1
  const length = productOffset + syndromeCount
  let row = ROWS
  let nextRow = ROWS + ROW_BYTES
  clear(row, productOffset)
  store<u8>(row, exp(0))
  copy(row + productOffset, SYNDROMES, syndromeCount)
  // Each erasure at X multiplies the row by 1 + X·x. Reading a row from one byte earlier multiplies it by x.
  for (let i: u32 = 0; i < erasureCount; i++) {
    addScaled(nextRow, row, row - 1, load<u8>(i, ERASURES), length)
    const freeRow = row
    row = nextRow
    nextRow = freeRow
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
    inline.always(addScaled(nextRow, row, earlierRow - (step - earlierStep), logScale, length))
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
  locator = row
  evaluator = row + productOffset
  return degree
}
