import type { Code } from './code.ts'
import { evaluateLogs } from './evaluate.ts'

/** What to XOR into the symbol at each of the locator's `powers` (Forney's formula). An intact erasure gets 0. */
export function findMagnitudes(code: Code, syndromes: number[], locator: number[], powers: number[]): number[] {
  const { order, firstRoot, rootStep, symbolOf } = code
  const { expTable, logTable } = code.field
  // The evaluator Ω is syndromes times locator, below the locator's degree. Λ′ has only even powers.
  const evaluator: number[] = []
  const derivative: number[] = []
  for (let i = 0; i < powers.length; i++) {
    let sum = 0
    for (let j = 0; j <= i; j++) sum ^= expTable[logTable[locator[j]] + logTable[syndromes[i - j]]]
    evaluator.push(logTable[sum])
    if (i % 2 === 0) derivative.push(logTable[locator[i + 1]])
  }
  return powers.map((power) => {
    // At the root x, the magnitude is x^(firstRoot − 1) · Ω(x) / Λ′(x).
    const logX = order - ((power * rootStep) % order)
    const logDivisor = logTable[evaluateLogs(code, derivative, (2 * logX) % order)]
    const logScale = (logX * firstRoot + 2 * order - logX - logDivisor) % order
    return symbolOf[logTable[evaluateLogs(code, evaluator, logX)] + logScale]
  })
}
