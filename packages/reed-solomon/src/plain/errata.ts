// The textbook decoder for errors and erasures, in four stages. See Blahut, "Algebraic Codes for Data Transmission".
import { berlekampMassey, chienSearch } from '@x/galois'
import type { Code } from '../code.ts'
import type { Damage, Errata } from '../engine.ts'
import { findMagnitudes } from '../magnitudes.ts'
import { findSyndromes } from '../syndromes.ts'

/** The plain engine's `FindErrata`. */
export function findErrata(code: Code, { length, remainder, erasureLogs, maxErrors }: Damage): Errata | undefined {
  const syndromeLogs = findSyndromes(code, remainder)
  const locator = berlekampMassey(code.field, syndromeLogs, erasureLogs)
  const degree = locator.length - 1
  if (degree > erasureLogs.length + maxErrors) return undefined
  // Only the word's own positions are searched, so a root in the zeros that a shortened code omits is not found.
  const powers = chienSearch(code.field, locator, length, code.rootStep)
  if (powers.length < degree) return undefined
  return { powers, magnitudes: findMagnitudes(code, syndromeLogs, locator, powers) }
}
