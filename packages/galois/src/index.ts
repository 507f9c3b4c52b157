/**
 * Arithmetic in the finite fields GF(2^m), for building your own error-correcting code: elements, polynomials,
 * matrices, and fast multiplication of whole arrays. Start with {@link createField}, whose result the other functions
 * take as their first argument.
 *
 * @packageDocumentation
 */
export { rootLogs } from '#engine/solve'
export type { Engine, RegionMatrix, RegionMemory } from './engine.ts'
export {
  buildFieldTables,
  createField,
  createFieldTables,
  type Field,
  type FieldOptions,
  type FieldTables,
} from './field.ts'
export { berlekampMassey, findLocator, type LocatorOptions } from './locator.ts'
export { findMagnitudes, forneyFormula, type MagnitudeOptions } from './magnitudes.ts'
export {
  cauchyMatrix,
  type InverseResult,
  invertMatrix,
  type Matrix,
  multiplyMatrices,
  vandermondeMatrix,
} from './matrix.ts'
export {
  addPolynomials,
  differentiatePolynomial,
  dividePolynomials,
  evaluatePolynomial,
  interpolatePolynomial,
  multiplyPolynomials,
  type Polynomial,
  polynomialFromRoots,
} from './polynomial.ts'
export { activeEngine, createRegionMemory, multiplyRegions, regionStride } from './region-memory.ts'
export { createRegionMultiplier, multiplyAddInPlace, type RegionMultiplier } from './regions.ts'
export { createRegionMultiplier16, type MatrixFormula } from './regions16/multiplier.ts'
export { chienSearch, evaluateLogs, findLocatorRoots, type RootSearchOptions } from './roots.ts'
export { solveLocator } from './solve.ts'
