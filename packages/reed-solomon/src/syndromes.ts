import type { Code } from './code.ts'
import { evaluateLogs } from './evaluate.ts'
import type { Symbols } from './symbols.ts'

/** A word's values at the code's roots. Its remainder has the same values there, and is far shorter. */
export function findSyndromes(code: Code, remainder: Symbols): number[] {
  const logs: number[] = []
  for (let i = code.parity; i--; ) logs.push(code.logOf[remainder[i]])
  return logs.map((_, i) => evaluateLogs(code, logs, ((code.firstRoot + i) * code.rootStep) % code.order))
}
