// The decoder of src/plain/errata.ts for symbols of up to 8 bits. It is one call, because crossing into WebAssembly
// for each stage would cost more than the stages do.
import { evaluator, findLocator, locator } from './decoder/locator'
import { findMagnitudes } from './decoder/magnitudes'
import { findRoots } from './decoder/roots'
import { findSyndromes } from './decoder/syndromes'

export { selectCode } from './decoder/code'
export { buildField } from './decoder/field'
export { EXP, FIELD_END, MAGNITUDES, POWERS, REMAINDER } from './decoder/memory'

/**
 * Takes the erasures in POWERS. Fills POWERS and MAGNITUDES and returns their length, or returns 0 if the word is too
 * damaged.
 */
export function findErrata(length: u32, erasureCount: u32, maxErrors: u32): u32 {
  const maxDegree = erasureCount + maxErrors
  findSyndromes()
  const degree = findLocator(erasureCount, maxDegree)
  if (degree > maxDegree) return 0
  // Erasures alone need no search.
  if (degree > erasureCount && findRoots(locator, degree, length) < degree) return 0
  findMagnitudes(locator, evaluator, degree)
  return degree
}
