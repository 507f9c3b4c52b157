// Division by the code's generator polynomial, which does all the work on undamaged data. The remainder of the data
// followed by zeros is its parity, and a word is a codeword exactly when its remainder is zero.
import type { Engine } from '@x/galois'
import { createDivisionKernel } from '#engine/remainder'
import type { Code } from './code.ts'
import type { Division } from './engine.ts'
import type { Symbols } from './symbols.ts'

/** Divides the words of one code. Checks nothing. */
export interface Divider {
  engine: Engine
  /** The last remainder, highest power first. The next call on any codec may overwrite it. */
  remainder: Symbols
  /** Divides `head` followed by `tail`, which is the parity or is empty, and tells whether the remainder is zero. */
  divide(head: Symbols, tail: Symbols): boolean
}

/**
 * The logarithms of the generator polynomial's coefficients, highest power first. Its roots are a geometric series, so
 * by the q-binomial theorem, with q the ratio of the roots, coefficient i + 1 is coefficient i times
 * q^(firstRoot + i) · (1 + q^(parity − i)) / (1 + q^(i + 1)).
 */
function generatorLogs({ field, order, parity, firstRoot, rootStep }: Code): number[] {
  const { expTable, logTable } = field
  const logOfOnePlus = (power: number): number => logTable[expTable[0] ^ expTable[(power * rootStep) % order]]
  const logs = [0]
  for (let i = 0; i < parity; i++) {
    const logRatio = (firstRoot + i) * rootStep + logOfOnePlus(parity - i) + order - logOfOnePlus(i + 1)
    logs.push((logs[i] + logRatio) % order)
  }
  return logs
}

/** Long division, one symbol at a time. */
function createLongDivision(code: Code, dividend: Symbols): Division {
  const { size, expTable, logTable } = code.field
  const logs = generatorLogs(code)
  return (start): void => {
    for (let at = start; at < size; at++) {
      const logQuotient = logTable[dividend[at]]
      for (let i = 0; i < logs.length; i++) dividend[at + i] ^= expTable[logQuotient + logs[i]]
    }
  }
}

/** A divider on the engine of this build. */
export function createDivider(code: Code): Divider {
  // Tables are built only after a few divisions, so that a codec made for one block never pays for them.
  const DIVISIONS_BEFORE_TABLES = 8
  // Tables take up to 8 KiB for each parity symbol, so codes with more parity than this do without.
  const MAX_TABLE_PARITY = 256
  const { field, parity } = code
  const { engine, dividend, tabulate } = createDivisionKernel(code)
  const end = field.size + parity
  const remainder = dividend.subarray(field.size, end)
  let division = createLongDivision(code, dividend)
  let untilTables = parity > MAX_TABLE_PARITY ? 0 : DIVISIONS_BEFORE_TABLES

  function divide(head: Symbols, tail: Symbols): boolean {
    if (untilTables && !--untilTables) division = tabulate(division)
    const start = end - head.length - tail.length
    dividend.set(head, start)
    remainder.set(tail)
    division(start)
    for (let i = 0; i < parity; i++) if (remainder[i]) return false
    return true
  }

  return { engine, remainder, divide }
}
