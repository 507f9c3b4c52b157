import { findLocator, findLocatorRoots } from '@x/galois'
import type { Code } from '../code.ts'
import { findMagnitudes } from '../magnitudes.ts'
import type { Symbols } from '../symbols.ts'
import { findSyndromes } from '../syndromes.ts'

/** The errors and erasures of a word: the power of x at which each lies, ascending, and what to XOR into it. */
export type Errata = [powers: number[], magnitudes: number[]]

/**
 * Explains a remainder that is not zero by erasures at `locations` and up to `maxErrors` errors, in a word of `length`
 * symbols, if that can be done. Does not check that parity is enough for so many.
 */
export function findErrata(
  code: Code,
  remainder: Symbols,
  locations: number[],
  length: number,
  maxErrors: number,
): Errata | undefined {
  const syndromes = findSyndromes(code, remainder)
  const locator = findLocator(code.field, syndromes, { erasures: locations })
  const degree = locator.length - 1
  if (degree > locations.length + maxErrors) return undefined
  // Only places in the word are searched, so a root among the imagined zeros goes missing here.
  const roots = findLocatorRoots(code.field, locator, { length, step: code.rootStep })
  return roots.length < degree ? undefined : [roots, findMagnitudes(code, syndromes, locator, roots)]
}
