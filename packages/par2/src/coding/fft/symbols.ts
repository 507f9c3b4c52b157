// PAR2's field in the Cantor basis that the FFT works in. An element and its symbol have the same logarithm.
import { buildSymbolTables, type SymbolTables } from '@x/support/fft/symbols'
import { par2Field } from '../field.ts'

/** After 1, each is the lesser element whose square, plus itself, is the one before. */
const BASIS = [
  0x0001, 0x015e, 0x001a, 0x1cf2, 0x169a, 0xbbac, 0xfde2, 0x468a, 0x0712, 0x1b76, 0xad6c, 0x4640, 0xa79e, 0xf2b4,
  0xf77a, 0x7fe2,
]

/** The arithmetic of symbols. Nothing is checked. */
export interface Symbols extends SymbolTables {
  /** The product of two symbols. */
  multiply(factor: number, symbol: number): number
  /** The product of a symbol and an element, as a symbol. */
  toSymbol(factor: number, element: number): number
  /** The product of two symbols, as an element. */
  toElement(factor: number, symbol: number): number
}

let symbols: Symbols | undefined

function buildSymbols(): Symbols {
  const { logTable, expTable } = par2Field()
  const { log, exp } = buildSymbolTables(logTable, BASIS)
  return {
    log,
    exp,
    multiply: (factor, symbol): number => factor && symbol && exp[log[factor] + log[symbol]],
    toSymbol: (factor, element): number => factor && element && exp[log[factor] + logTable[element]],
    toElement: (factor, symbol): number => factor && symbol && expTable[log[factor] + log[symbol]],
  }
}

/** The symbols, whose tables are built at the first call. */
export function par2Symbols(): Symbols {
  symbols ??= buildSymbols()
  return symbols
}
