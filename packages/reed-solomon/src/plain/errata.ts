// The textbook decoder for errors and erasures, in four stages. See Blahut, "Algebraic Codes for Data Transmission".
import { berlekampMassey, chienSearch, forneyFormula } from '@x/galois'
import type { Code } from '../code.ts'
import type { Errata } from '../engine.ts'
import type { Symbols } from '../symbols.ts'
import { findSyndromes } from '../syndromes.ts'

/** The plain engine's `FindErrata`. */
export function findErrata(
  code: Code,
  remainder: Symbols,
  length: number,
  erased: number[],
  maxErrors: number,
): Errata | undefined {
  const { field, order, firstRoot, rootStep } = code
  const syndromeLogs = findSyndromes(code, remainder)
  const locator = berlekampMassey(
    field,
    syndromeLogs,
    erased.map((power) => (power * rootStep) % order),
  )
  const errors = locator.length - 1 - erased.length
  if (errors > maxErrors) return undefined
  // Erasures alone need no search. Otherwise only the word's own positions are searched, so a root in the zeros that a
  // shortened code omits is not found.
  const powers = errors ? chienSearch(field, locator, length, rootStep) : erased
  if (powers.length < locator.length - 1) return undefined
  return { powers, magnitudes: forneyFormula(field, syndromeLogs, locator, powers, firstRoot, rootStep) }
}
