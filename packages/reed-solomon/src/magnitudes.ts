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
  // Ω is syndromes times locator, below the locator's degree. These are pushed, not mapped: V8 has two kinds of
  // mapped array, and `evaluateLogs` takes twice as long once it has met both.
  const evaluator: number[] = []
  const derivative: number[] = []
  for (let i = 0; i < roots.length; i++) {
    let sum = 0
    for (let j = 0; j <= i; j++) sum ^= field.expTable[logTable[locator[j]] + logTable[syndromes[i - j]]]
    evaluator.push(logTable[sum])
    if (!(i & 1)) derivative.push(logTable[locator[i + 1]])
  }
  return roots.map((power) => {
    // At the root x, the magnitude is x^(firstRoot − 1) · Ω(x) / Λ′(x), and Λ′ is a polynomial in x².
    const logX = power * (order - rootStep)
    const logScale =
      (logX * (firstRoot + order - 1) + order - logTable[evaluateLogs(field, derivative, 2 * logX)]) % order
    return expTable[logTable[evaluateLogs(field, evaluator, logX)] + logScale]
  })
}
