import { evaluateLogs } from '@x/galois'
import type { Code } from './code.ts'

/** What to XOR into the symbol at each of the locator's `roots` (Forney's formula). An intact erasure gets 0. */
export function findMagnitudes(
  { field, order, firstRoot, rootStep, expTable }: Code,
  syndromes: number[],
  locator: number[],
  roots: number[],
): number[] {
  const { logTable } = field
  // The evaluator Ω is syndromes times locator, below the locator's degree.
  const evaluator = roots.map((_, i) => {
    let sum = 0
    for (let j = 0; j <= i; j++) sum ^= field.expTable[logTable[locator[j]] + logTable[syndromes[i - j]]]
    return logTable[sum]
  })
  const oddTerms = locator.map((coefficient, i) => logTable[coefficient * (i & 1)])
  return roots.map((power) => {
    // At the root x, the magnitude is x^firstRoot · Ω(x) over the odd terms of Λ(x), which are x · Λ′(x).
    const logX = power * (order - rootStep)
    const logScale = (logX * firstRoot + order - logTable[evaluateLogs(field, oddTerms, logX)]) % order
    return expTable[logTable[evaluateLogs(field, evaluator, logX)] + logScale]
  })
}
