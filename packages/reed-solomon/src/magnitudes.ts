// Forney's formula gives the value of each error from the locator Λ and the evaluator Ω. See Forney, "On Decoding BCH
// Codes" (1965).
import { evaluateLogs } from '@x/galois'
import type { Code } from './code.ts'

/** What to XOR into the symbol at each of `powers`. An erased symbol that was right gets 0. */
export function findMagnitudes(
  { field, order, firstRoot, rootStep }: Code,
  syndromeLogs: number[],
  locator: number[],
  powers: number[],
): number[] {
  const { expTable, logTable } = field
  // Ω is the syndromes times Λ, cut off below Λ's degree. Λ′ keeps only Λ's odd terms, so it is a polynomial in x².
  // Both are pushed, not mapped: V8 has two kinds of array, and `evaluateLogs` takes twice as long once it has met both.
  const evaluatorLogs: number[] = []
  const derivativeLogs: number[] = []
  for (let i = 0; i < powers.length; i++) {
    let sum = 0
    for (let j = 0; j <= i; j++) sum ^= expTable[logTable[locator[j]] + syndromeLogs[i - j]]
    evaluatorLogs.push(logTable[sum])
    if (i % 2 === 0) derivativeLogs.push(logTable[locator[i + 1]])
  }
  return powers.map((power) => {
    // At the root x, the magnitude is x^(firstRoot − 1) · Ω(x) / Λ′(x). Adding `order` keeps a logarithm positive.
    const logX = power * (order - rootStep)
    const logEvaluator = logTable[evaluateLogs(field, evaluatorLogs, logX)]
    const logDerivative = logTable[evaluateLogs(field, derivativeLogs, 2 * logX)]
    const logFactor = (logX * (firstRoot - 1 + order) + order - logDerivative) % order
    return expTable[logEvaluator + logFactor]
  })
}
