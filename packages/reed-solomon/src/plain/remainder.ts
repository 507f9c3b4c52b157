import type { Code } from '../code.ts'
import type { Division, Kernel } from '../division.ts'

/** Divides a word a step. Parity is linear, so a word's is the XOR of one row, `width` words long, for each byte. */
function divideWords(words: Int32Array, table: Int32Array, width: number, start: number): void {
  for (let at = start; at < words.length - width; ) {
    const word = words[at]
    const a = (word & 255) * width
    const b = (((word >> 8) & 255) | 256) * width
    const c = (((word >> 16) & 255) | 512) * width
    const d = (((word >> 24) & 255) | 768) * width
    words[at++] = 0
    for (let i = 0; i < width; i += 4) {
      words[at + i] ^= table[a + i] ^ table[b + i] ^ table[c + i] ^ table[d + i]
      words[at + i + 1] ^= table[a + i + 1] ^ table[b + i + 1] ^ table[c + i + 1] ^ table[d + i + 1]
      words[at + i + 2] ^= table[a + i + 2] ^ table[b + i + 2] ^ table[c + i + 2] ^ table[d + i + 2]
      words[at + i + 3] ^= table[a + i + 3] ^ table[b + i + 3] ^ table[c + i + 3] ^ table[d + i + 3]
    }
  }
}

/** The kernel in plain TypeScript. */
export function createKernel({ order, parity, Symbols }: Code): Kernel {
  // A word holds four symbols, or two wide ones.
  const shift = order > 255 ? 1 : 2
  const end = (order + 1) >> shift
  // A multiple of four words, for the unrolled loop.
  const width = (((parity - 1) >> shift) | 3) + 1
  const words = new Int32Array(end + width)
  const dividend = new Symbols(words.buffer)
  const tabulate = (divide: Division): Division => {
    const table = new Int32Array(1024 * width)
    for (let row = 0; row < 1024; row++) {
      words.fill(0, end)
      words[end - 1] = (row & 255) << (8 * (row >> 8))
      for (let i = 0; i < 4; i++) dividend[order - i] &= order
      divide(order - 3)
      table.set(words.subarray(end), row * width)
    }
    return (start): void => divideWords(words, table, width, start >> shift)
  }
  return ['plain', dividend, tabulate]
}
