// The syndromes of a word are its values at the code's roots. They are all zero for a codeword, so they depend only
// on the damage.
import { evaluateLogs } from '@x/galois'
import type { Code } from './code.ts'
import type { Symbols } from './symbols.ts'

/** The syndromes' logarithms, from the word's remainder, which has the same values at the roots and is far shorter. */
export function findSyndromes({ field, parity, firstRoot, rootStep }: Code, remainder: Symbols): number[] {
  const logs: number[] = []
  for (let i = parity - 1; i >= 0; i--) logs.push(field.logTable[remainder[i]])
  return logs.map((_, i) => field.logTable[evaluateLogs(field, logs, (firstRoot + i) * rootStep)])
}
