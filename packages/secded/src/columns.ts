// The layout of an extended Hamming code (Hamming, "Error detecting and error correcting codes").
// A word with r check bits has its parity at bit 0, the check value at bits 1 to r, and the data above them.
// Each bit has a column: 0 for bit 0, the powers of two for the check bits, and for the data bits all the other
// numbers from 2^r − 1 downward. The syndrome of a word is the XOR of the columns of its set bits.

/** The column of a bit of the word. */
export function columnOf(bit: number, checkBits: number): number {
  if (bit <= checkBits) return (1 << bit) >> 1
  // Counting down from 2^r − 1 skips one power of two for each binary digit that the column loses. So a column is
  // `base` plus its own width, which is the largest that leaves it above the next power of two.
  const base = (1 << checkBits) - bit
  let width = checkBits
  while (base + width <= 1 << (width - 1)) width--
  return base + width
}

/** The bit that has this column. In a shortened code it may lie beyond the word. */
export function bitOf(column: number, checkBits: number): number {
  const width = 32 - Math.clz32(column)
  const isDataColumn = (column & (column - 1)) !== 0
  return isDataColumn ? (1 << checkBits) - column + width : width
}

/** 1 if an odd number of the 32 bits are set, else 0. */
export function parityOf(bits: number): number {
  const pairs = bits ^ (bits >>> 1)
  // The product adds the parities of the eight nibbles in the top one.
  return (Math.imul((pairs ^ (pairs >>> 2)) & 0x11111111, 0x11111111) >>> 28) & 1
}
