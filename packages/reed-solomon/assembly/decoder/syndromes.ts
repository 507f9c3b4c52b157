// The syndromes are the values of the word's remainder at the code's roots, found sixteen roots at a time.
import { codeOrder, firstRoot, parity, rootStep } from './code'
import { addLogs, addSeries, clear, log } from './field'
import { REMAINDER, SYNDROMES } from './memory'

/** Fills SYNDROMES from REMAINDER. */
export function findSyndromes(): void {
  const order = codeOrder
  const logFirstRoot = (firstRoot * rootStep) % order
  clear(SYNDROMES, parity)
  // The logarithms of x^i at the first root, and of its ratio from each root to the next.
  let logPower: u32 = 0
  let logRatio: u32 = 0
  for (let i: u32 = 0; i < parity; i++) {
    const coefficient = load<u8>(i, REMAINDER)
    if (coefficient) {
      inline.always(addSeries(SYNDROMES, parity, addLogs(log(coefficient), logPower, order), logRatio, order))
    }
    logPower = addLogs(logPower, logFirstRoot, order)
    logRatio = addLogs(logRatio, rootStep, order)
  }
}
