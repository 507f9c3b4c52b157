export type { Engine, RegionMatrix, RegionMemory } from './engine.ts'
export { createField, createFieldTables, type Field, type FieldOptions, type FieldTables } from './field.ts'
export { findLocator, type LocatorOptions } from './locator.ts'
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
export { evaluateLogs, findLocatorRoots, type RootSearchOptions } from './roots.ts'
export { solveLocator } from './solve.ts'
