// Forney's formula gives the value of each error from the locator Λ and the evaluator Ω. See Forney, "On Decoding BCH
// Codes" (1965).
import { nibbleMask } from '../../../support/assembly/lookup'
import { codeOrder, firstRoot, rootStep } from './code'
import { addLogs, exp, log, scale } from './field'
import { MAGNITUDES, PAIRS, POWERS } from './memory'

/** Writes each coefficient of Ω to PAIRS, followed by that of Λ′, which keeps only the odd terms of Λ. */
function pairUp(locator: usize, evaluator: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i += 8) {
    const values = i16x8.extend_low_i8x16_u(v128.load(evaluator + i))
    const slopes = i16x8.extend_low_i8x16_u(i16x8.shr_u(v128.load(locator + i), 8))
    v128.store(2 * i, v128.or(values, i16x8.shl(slopes, 8)), PAIRS)
  }
  v128.store(2 * count, i8x16.splat(0), PAIRS)
}

/**
 * Ω(x) in the low byte and Λ′(x) in the high one. A vector holds eight terms of each, so Horner's rule goes in steps
 * of x^8. The one vector that is left is then folded in half three times, by x^4, x^2 and x.
 */
function evaluatePairs(count: u32, logX: u32, order: u32, nibble: v128): u32 {
  const logX2 = addLogs(logX, logX, order)
  const logX4 = addLogs(logX2, logX2, order)
  const logX8 = addLogs(logX4, logX4, order)
  let at = (2 * count - 1) & ~15
  let sum = v128.load(at, PAIRS)
  for (; at; at -= 16) sum = v128.xor(v128.load(at, PAIRS - 16), inline.always(scale(logX8, sum, nibble)))
  sum = v128.xor(sum, inline.always(scale(logX4, i64x2.shuffle(sum, sum, 1, 1), nibble)))
  sum = v128.xor(sum, inline.always(scale(logX2, i64x2.shr_u(sum, 32), nibble)))
  sum = v128.xor(sum, inline.always(scale(logX, i64x2.shr_u(sum, 16), nibble)))
  return i16x8.extract_lane_u(sum, 0)
}

/** Fills MAGNITUDES. At the root x, the magnitude is x^(firstRoot − 1) · Ω(x) / Λ′(x). */
export function findMagnitudes(locator: usize, evaluator: usize, count: u32): void {
  const order = codeOrder
  const nibble = nibbleMask()
  pairUp(locator, evaluator, count)
  for (let i: u32 = 0; i < count; i++) {
    const logX = (u32(load<u8>(i, POWERS)) * (order - rootStep)) % order
    const logFactor = (logX * (firstRoot + order - 1)) % order
    const pair = inline.always(evaluatePairs(count, logX, order, nibble))
    const logQuotient = addLogs(log(pair & 0xff), order - log(pair >> 8), order)
    store<u8>(i, pair & 0xff ? exp(addLogs(logQuotient, logFactor, order)) : 0, MAGNITUDES)
  }
}
