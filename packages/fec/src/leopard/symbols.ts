import { buildFieldTables } from '@x/galois'

/** The number of symbols, and so of points at which a shard can stand. */
export const SYMBOLS = 65536
/** The period of logarithms. */
export const ORDER = 65535

const POLYNOMIAL = 0x1002d
/** Leopard-RS's Cantor basis: each element squared, plus itself, is the one before. Bit i of a symbol selects the ith. */
const BASIS = [
  0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72, 0xb900, 0xfdb8, 0xfb34,
  0xff38, 0x991e,
]

/** The field's tables in terms of symbols. `log[0]` is 0, and `exp` holds two periods. Shared: never write to them. */
export interface SymbolTables {
  log: Uint16Array
  exp: Uint16Array
}

let tables: SymbolTables | undefined

function buildTables(): SymbolTables {
  const { logTable } = buildFieldTables(16, POLYNOMIAL)
  const elements = new Uint16Array(SYMBOLS)
  const log = new Uint16Array(SYMBOLS)
  const exp = new Uint16Array(2 * ORDER)
  for (let symbol = 1; symbol < SYMBOLS; symbol++) {
    const topBit = 31 - Math.clz32(symbol)
    elements[symbol] = elements[symbol ^ (1 << topBit)] ^ BASIS[topBit]
    log[symbol] = logTable[elements[symbol]]
    exp[log[symbol]] = symbol
  }
  return { log, exp: exp.copyWithin(ORDER, 0) }
}

/** The tables, built at the first call. */
export function symbolTables(): SymbolTables {
  tables ??= buildTables()
  return tables
}

/** The product of two symbols. Does not check them. */
export function multiplySymbols(a: number, b: number): number {
  const { log, exp } = symbolTables()
  return a && b && exp[log[a] + log[b]]
}
