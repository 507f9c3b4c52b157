// Forney's formula gives the value of each error from the locator Λ and the evaluator Ω. See Forney, "On Decoding BCH
// Codes" (1965).
import { codeOrder, firstRoot, rootStep } from './code'
import { addLogs, exp, log } from './field'
import { MAGNITUDES, ODD_SUMS, POWERS } from './memory'

/** Fills MAGNITUDES. At the root x, the magnitude is x^firstRoot · Ω(x) over the odd terms of Λ(x), or x · Λ′(x). */
export function findMagnitudes(evaluator: usize, count: u32): void {
  const order = codeOrder
  for (let i: u32 = 0; i < count; i++) {
    const power: u32 = load<u8>(i, POWERS)
    const logX = (power * (order - rootStep)) % order
    let logFactor = (logX * firstRoot + order - log(load<u8>(power, ODD_SUMS))) % order
    let magnitude: u32 = 0
    for (let term = evaluator; term < evaluator + count; term++) {
      const coefficient = load<u8>(term)
      if (coefficient) magnitude ^= exp(addLogs(log(coefficient), logFactor, order))
      logFactor = addLogs(logFactor, logX, order)
    }
    store<u8>(i, magnitude, MAGNITUDES)
  }
}
