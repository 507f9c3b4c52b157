// A block is the shortest run of symbols that holds a whole number of bytes: 8 symbols for 5 bytes in base32.

/** The symbols in a block, where each holds `bits` bits. */
export function blockSymbolsOf(bits: number): number {
  // This is 8 / gcd(8, bits). The greatest power of two that divides a number is its lowest set bit.
  const lowestSetBit = bits & -bits
  return 8 / lowestSetBit
}

/** The whole bytes that `symbols` symbols hold. */
export function bytesIn(symbols: number, bits: number): number {
  return Math.floor((symbols * bits) / 8)
}

/** The symbols that `bytes` bytes need, without padding. */
export function symbolsFor(bytes: number, bits: number): number {
  return Math.ceil((bytes * 8) / bits)
}

/** The greatest number of symbols, up to `count`, that some number of bytes encodes to. */
export function validSymbolCount(count: number, bits: number): number {
  return symbolsFor(bytesIn(count, bits), bits)
}
