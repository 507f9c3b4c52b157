import { evaluateLogs } from '@x/galois'
import type { Code } from './code.ts'
import type { Symbols } from './symbols.ts'

/** A word's values at the code's roots. Its remainder has the same values there, and is far shorter. */
export function findSyndromes({ field, parity, firstRoot, rootStep, logTable }: Code, remainder: Symbols): number[] {
  const logs: number[] = []
  for (let i = parity; i--; ) logs.push(logTable[remainder[i]])
  return logs.map((_, i) => evaluateLogs(field, logs, (firstRoot + i) * rootStep))
}
