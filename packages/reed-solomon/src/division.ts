import type { Engine } from '@x/galois'
import { createKernel } from '#engine/remainder'
import type { Code } from './code.ts'
import type { Symbols } from './symbols.ts'

/** Replaces the dividend's data, from `start` on, with zeros, adding its parity to the symbols that follow. */
export type Division = (start: number) => void

/** What an engine supplies for one code. */
export type Kernel = [
  engine: Engine,
  /** Scratch memory that codecs may share. Data ends at `field.size`; between calls all before there is zero. */
  dividend: Symbols,
  /** Makes a quick division, learning its tables from a slow one. */
  tabulate: (divide: Division) => Division,
]

/** Division by the code's generator polynomial. Nothing is checked. */
export type Divider = [
  engine: Engine,
  /** Good until the next call on any codec. */
  remainder: Symbols,
  /** Divides `head` then `tail`, which is the parity or empty, and tells whether `remainder` is all zeros. */
  divide: (head: Symbols, tail: Symbols) => boolean,
]

/** The division at which tables are built, so that a code made for one block never pays for them. */
const WARM_UP = 8
/** Tables take up to 8 KiB for each parity symbol. */
const MAX_TABLE_PARITY = 256

/** Long division a symbol at a time. */
function createLongDivision(
  { field, order, parity, firstRoot, rootStep, expTable, logTable }: Code,
  dividend: Symbols,
): Division {
  // The roots are a geometric series, so each coefficient follows from the one before (the q-binomial theorem).
  const logOfOnePlus = (power: number): number => field.logTable[1 ^ field.expTable[(power * rootStep) % order]]
  const logs = [0]
  for (let i = 0; i < parity; i++) {
    logs.push((logs[i] + (firstRoot + i) * rootStep + logOfOnePlus(parity - i) + order - logOfOnePlus(i + 1)) % order)
  }
  return (start): void => {
    for (let at = start; at <= order; at++) {
      const logQuotient = logTable[dividend[at]]
      for (let i = 0; i < logs.length; i++) dividend[at + i] ^= expTable[logQuotient + logs[i]]
    }
  }
}

/** A divider on the engine of this build. */
export function createDivider(code: Code): Divider {
  const { order, parity } = code
  const [engine, dividend, tabulate] = createKernel(code)
  const remainder = dividend.subarray(order + 1, order + 1 + parity)
  let reduce = createLongDivision(code, dividend)
  let untilTables = parity > MAX_TABLE_PARITY ? 0 : WARM_UP
  const divide = (head: Symbols, tail: Symbols): boolean => {
    if (untilTables && !--untilTables) reduce = tabulate(reduce)
    const start = order + 1 + parity - head.length - tail.length
    dividend.set(head, start)
    remainder.set(tail)
    reduce(start)
    for (let i = 0; i < parity; i++) if (remainder[i]) return false
    return true
  }
  return [engine, remainder, divide]
}
