// src/plain/errata.ts for symbols of up to 8 bits, in one call: crossing into WebAssembly for each stage would cost
// more than the stages do.
import { addLogs, exp, log } from '../../galois/assembly/decoding/field'
import { findLocator, LOCATOR_END, locator } from '../../galois/assembly/decoding/locator'
import { evaluate, findRoots } from '../../galois/assembly/decoding/roots'

export { buildField, EXP, FIELD_END } from '../../galois/assembly/decoding/field'

/** Room for a byte at each place of a word, and for a vector more. */
const LIST: usize = 272
/** Written by the host: the remainder, lowest power first, and the erasures' locations. */
export const REMAINDER: usize = LOCATOR_END
export const ERASURES: usize = REMAINDER + LIST
/** Read by the host: the roots' powers, and the logarithms of their magnitudes, or 255 for a magnitude of 0. */
export const ROOTS: usize = ERASURES + LIST
export const MAGNITUDES: usize = ROOTS + LIST
const SYNDROMES: usize = MAGNITUDES + LIST
const EVEN: usize = SYNDROMES + LIST
const ODD: usize = EVEN + LIST

/** At the root x, the magnitude is x^firstRoot · Ω(x) over the odd terms of Λ(x), which are x · Λ′(x). */
function findMagnitudes(evaluator: usize, count: u32, firstRoot: u32, rootStep: u32, order: u32): void {
  for (let i: u32 = 0; i < count; i++) {
    const power: u32 = load<u8>(i, ROOTS)
    const logX = (power * (order - rootStep)) % order
    let logPower = (logX * firstRoot + order - log(load<u8>(power, ODD))) % order
    let magnitude: u32 = 0
    for (let term = evaluator; term < evaluator + count; term++) {
      const coefficient = load<u8>(term)
      if (coefficient) magnitude ^= exp(addLogs(log(coefficient), logPower, order))
      logPower = addLogs(logPower, logX, order)
    }
    store<u8>(i, magnitude ? log(magnitude) : 255, MAGNITUDES)
  }
}

/** Fills ROOTS and MAGNITUDES and returns their length, or returns 0 if the word is too damaged. */
export function findErrata(
  order: u32,
  parity: u32,
  firstRoot: u32,
  rootStep: u32,
  length: u32,
  erased: u32,
  maxErrors: u32,
): u32 {
  const maxDegree = erased + maxErrors
  evaluate(REMAINDER, 0, 1, parity - 1, firstRoot, rootStep, parity, order, SYNDROMES)
  const degree = findLocator(SYNDROMES, parity, ERASURES, erased, maxDegree, order)
  if (degree > maxDegree) return 0
  if (findRoots(locator, degree, length, rootStep, order, EVEN, ODD, ROOTS) < degree) return 0
  findMagnitudes(locator + maxDegree + 1, degree, firstRoot, rootStep, order)
  return degree
}
