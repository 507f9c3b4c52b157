// The Chien search tries the locator at every position of the word, here sixteen positions at a time. See Chien,
// "Cyclic Decoding Procedures for Bose-Chaudhuri-Hocquenghem Codes" (1964).
import { codeOrder, rootStep } from './code'
import { addLogs, addSeries, clear, log } from './field'
import { POWERS, VALUES } from './memory'

/**
 * Lists in POWERS each power p below `length` with Λ(exp(−p · rootStep)) = 0, ascending, and returns how many there
 * are.
 */
export function findRoots(locator: usize, degree: u32, length: u32): u32 {
  const order = codeOrder
  clear(VALUES, length)
  let logRatio: u32 = 0
  for (let i: u32 = 0; i <= degree; i++) {
    const coefficient = load<u8>(locator + i)
    if (coefficient) inline.always(addSeries(VALUES, length, log(coefficient), logRatio, order))
    logRatio = addLogs(logRatio, order - rootStep, order)
  }

  // No root lies past the end of the word.
  v128.store(VALUES + length, i8x16.splat(1))
  let found: u32 = 0
  for (let at: u32 = 0; at < length; at += 16) {
    let matches = i8x16.bitmask(i8x16.eq(v128.load(at, VALUES), i8x16.splat(0)))
    // Each turn takes the lowest set bit, and then clears it.
    for (; matches; matches &= matches - 1) store<u8>(found++, at + ctz(matches), POWERS)
  }
  return found
}
