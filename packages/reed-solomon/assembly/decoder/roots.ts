// The Chien search tries the locator at every position of the word, here sixteen positions at a time. See Chien,
// "Cyclic Decoding Procedures for Bose-Chaudhuri-Hocquenghem Codes" (1964).
import { codeOrder, rootStep } from './code'
import { addLogs, addSeries, clear, log } from './field'
import { EVEN_SUMS, ODD_SUMS, POWERS } from './memory'

/**
 * Lists in POWERS each power p below `length` with Λ(exp(−p · rootStep)) = 0, ascending, and returns how many there
 * are. The even and odd terms are summed apart, because Forney's formula needs ODD_SUMS.
 */
export function findRoots(locator: usize, degree: u32, length: u32): u32 {
  const order = codeOrder
  clear(EVEN_SUMS, length)
  clear(ODD_SUMS, length)
  let logRatio: u32 = 0
  for (let i: u32 = 0; i <= degree; i++) {
    const coefficient = load<u8>(locator + i)
    if (coefficient) inline.always(addSeries(i & 1 ? ODD_SUMS : EVEN_SUMS, length, log(coefficient), logRatio, order))
    logRatio = addLogs(logRatio, order - rootStep, order)
  }

  // Λ is 0 where the two sums are equal. They are made to differ past the end of the word.
  v128.store(EVEN_SUMS + length, v128.not(v128.load(ODD_SUMS + length)))
  let found: u32 = 0
  for (let at: u32 = 0; at < length; at += 16) {
    let matches = i8x16.bitmask(i8x16.eq(v128.load(at, EVEN_SUMS), v128.load(at, ODD_SUMS)))
    // Each turn takes the lowest set bit, and then clears it.
    for (; matches; matches &= matches - 1) store<u8>(found++, at + ctz(matches), POWERS)
  }
  return found
}
