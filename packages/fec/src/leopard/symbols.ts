import { buildFieldTables } from '@x/galois'
import { buildSymbolTables, type SymbolTables } from '@x/support/fft/symbols'

const POLYNOMIAL = 0x1002d
/** Leopard-RS's Cantor basis. */
const BASIS = [
  0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72, 0xb900, 0xfdb8, 0xfb34,
  0xff38, 0x991e,
]

let tables: SymbolTables | undefined

/** The tables, built at the first call. */
export function symbolTables(): SymbolTables {
  tables ??= buildSymbolTables(buildFieldTables(16, POLYNOMIAL).logTable, BASIS)
  return tables
}

/** The product of two symbols. Does not check them. */
export function multiplySymbols(a: number, b: number): number {
  const { log, exp } = symbolTables()
  return a && b && exp[log[a] + log[b]]
}
