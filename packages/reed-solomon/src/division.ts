import type { Engine } from '@x/galois'
import { createKernel } from '#engine/remainder'
import type { Code } from './code.ts'
import type { Errata } from './plain/errata.ts'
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
export interface Divider {
  engine: Engine
  /** Good until the next call on any codec. */
  remainder: Symbols
  /**
   * Divides `head` followed by `tail`, as mended by `errata`, leaving `remainder`. Tells whether that is
   * all zeros. The tail is the parity or empty.
   */
  divide(head: Symbols, tail: Symbols, errata?: Errata): boolean
}

/** Symbols divided before tables are built, about what those cost: a code that is used once never pays for them. */
const WARM_UP = 2048
/** Tables take up to 2 KiB for each parity symbol. */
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
  return {
    engine,
    remainder,
    divide(head: Symbols, tail: Symbols, errata?: Errata): boolean {
      if (untilTables > 0) {
        untilTables -= head.length
        if (untilTables <= 0) reduce = tabulate(reduce)
      }
      const start = order + 1 + parity - head.length - tail.length
      dividend.set(head, start)
      remainder.set(tail)
      errata?.[0].forEach((power, i) => {
        dividend[order + parity - power] ^= errata[1][i]
      })
      reduce(start)
      for (let i = 0; i < parity; i++) if (remainder[i]) return false
      return true
    },
  }
}
