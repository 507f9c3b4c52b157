import type { Code } from './code.ts'

/** The value at `exp(logX)` of a polynomial given as logarithms, lowest power first. `logX` is at most `order`. */
export function evaluateLogs({ field: { expTable }, order }: Code, logs: number[], logX: number): number {
  let value = 0
  for (let i = 0, logPower = 0; i < logs.length; i++) {
    value ^= expTable[logs[i] + logPower]
    logPower += logX - order
    logPower += (logPower >> 31) & order
  }
  return value
}
