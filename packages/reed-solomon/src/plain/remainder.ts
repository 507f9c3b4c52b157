// Long division, 32 bits at each step. Parity is linear, so a word's parity is the XOR of one table row for each of
// its four bytes; CRCs call this slicing-by-4. The rows are measured through the same two views of memory that the
// division uses, so the host's byte order does not matter.
import type { Code } from '../code.ts'
import type { Division, DivisionKernel } from '../engine.ts'

/** A row for each value of each of a word's four bytes. */
const TABLE_ROWS = 4 * 256

/** Divides from word `start` on. The remainder and each row of the table are `width` words long, a multiple of 4. */
function divideWords(words: Int32Array, table: Int32Array, width: number, start: number): void {
  for (let at = start; at < words.length - width; ) {
    const word = words[at]
    const a = (word & 0xff) * width
    const b = (((word >> 8) & 0xff) | 0x100) * width
    const c = (((word >> 16) & 0xff) | 0x200) * width
    const d = (((word >> 24) & 0xff) | 0x300) * width
    words[at++] = 0
    for (let i = 0; i < width; i += 4) {
      words[at + i] ^= table[a + i] ^ table[b + i] ^ table[c + i] ^ table[d + i]
      words[at + i + 1] ^= table[a + i + 1] ^ table[b + i + 1] ^ table[c + i + 1] ^ table[d + i + 1]
      words[at + i + 2] ^= table[a + i + 2] ^ table[b + i + 2] ^ table[c + i + 2] ^ table[d + i + 2]
      words[at + i + 3] ^= table[a + i + 3] ^ table[b + i + 3] ^ table[c + i + 3] ^ table[d + i + 3]
    }
  }
}

/** The division kernel in plain TypeScript. */
export function createDivisionKernel({ order, parity, SymbolArray }: Code): DivisionKernel {
  // A word holds 2^2 symbols of one byte, or 2^1 symbols of two bytes.
  const wordShift = order > 0xff ? 1 : 2
  const dataWords = (order + 1) >> wordShift
  // The words that hold the parity, rounded up to a multiple of 4.
  const width = (((parity - 1) >> wordShift) | 3) + 1
  const words = new Int32Array(dataWords + width)
  const dividend = new SymbolArray(words.buffer)

  function tabulate(slowDivision: Division): Division {
    const table = new Int32Array(TABLE_ROWS * width)
    for (let row = 0; row < TABLE_ROWS; row++) {
      words.fill(0, dataWords)
      words[dataWords - 1] = (row & 0xff) << (8 * (row >> 8))
      // That word is within the last four symbols. Bits that no symbol of this field can have are dropped.
      for (let i = 0; i < 4; i++) dividend[order - i] &= order
      slowDivision(order - 3)
      table.set(words.subarray(dataWords), row * width)
    }
    return (start): void => divideWords(words, table, width, start >> wordShift)
  }

  return { engine: 'plain', dividend, tabulate }
}
