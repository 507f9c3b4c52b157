// A symbol is an element of GF(2^16) written in a Cantor basis, in which each element squared, plus itself, is the one
// before. Bit i of a symbol selects the ith. The factors of the FFT's butterflies are then shifts of its points.

/** The number of symbols, and so of points at which a polynomial can be evaluated. */
export const SYMBOLS = 65536
/** The period of logarithms. */
export const ORDER = 65535

/** A field's tables in terms of symbols. `log[0]` is 0, and `exp` holds two periods. Shared: never write to them. */
export interface SymbolTables {
  log: Uint16Array
  exp: Uint16Array
}

/** A function that is linear in each of its two 16-bit arguments, such as the product of two symbols. */
export type Multiply = (factor: number, value: number) => number

/** The tables for the field that has this `logTable`. Does not check that `basis` is a Cantor basis of it. */
export function buildSymbolTables(logTable: Int32Array, basis: readonly number[]): SymbolTables {
  const elements = new Uint16Array(SYMBOLS)
  const log = new Uint16Array(SYMBOLS)
  const exp = new Uint16Array(2 * ORDER)
  for (let symbol = 1; symbol < SYMBOLS; symbol++) {
    const topBit = 31 - Math.clz32(symbol)
    elements[symbol] = elements[symbol ^ (1 << topBit)] ^ basis[topBit]
    log[symbol] = logTable[elements[symbol]]
    exp[log[symbol]] = symbol
  }
  return { log, exp: exp.copyWithin(ORDER, 0) }
}

/** The least power of two that is `count` or more. */
export function powerOfTwoFrom(count: number): number {
  let power = 1
  while (power < count) power *= 2
  return power
}
