// Leopard's butterflies, with one table look-up for each byte of a symbol. A byte leaves a word at the position where it
// entered, so the host's byte order does not matter.
import type { LeopardKernel, Scratch } from '../leopard/kernel.ts'
import { multiplySymbols } from '../leopard/symbols.ts'

/** The scratch as 32-bit words, and the table of the factor in use. */
interface Memory {
  words: Int32Array
  products: Int32Array
}

/**
 * Writes the products of `factor` with each low byte of a symbol, then with each high byte. A product's own bytes go
 * to bits 0 and 16, which leaves room for its neighbour's.
 */
function tabulate(products: Int32Array, factor: number): void {
  for (let bit = 0; bit < 16; bit++) {
    const product = multiplySymbols(factor, 1 << bit)
    const spread = (product & 255) | ((product >> 8) << 16)
    const first = bit < 8 ? 0 : 256
    const count = 1 << (bit & 7)
    for (let i = first; i < first + count; i++) products[i + count] = products[i] ^ spread
  }
}

/** The products of the two symbols in the lower halves of `low` and `high`: two low bytes, then two high bytes. */
function multiplyPair(products: Int32Array, low: number, high: number): number {
  const first = products[low & 255] ^ products[256 + (high & 255)]
  const second = products[(low >> 8) & 255] ^ products[256 + ((high >> 8) & 255)]
  return first | (second << 8)
}

function multiplyAdd(memory: Memory, a: number, b: number, length: number, factor: number): void {
  // Not destructured in the parameter list: webpack 5.114 would then inline `tabulate` with its arguments shadowed.
  const { words, products } = memory
  tabulate(products, factor)
  // A block is eight words of low bytes, then eight of high bytes.
  for (let block = 0; block < length >> 2; block += 16) {
    for (let i = (a >> 2) + block, j = (b >> 2) + block, end = i + 8; i < end; i++, j++) {
      const low = words[j]
      const high = words[j + 8]
      const lower = multiplyPair(products, low, high)
      const upper = multiplyPair(products, low >> 16, high >> 16)
      words[i] ^= (lower & 0xffff) | (upper << 16)
      words[i + 8] ^= (lower >>> 16) | (upper & ~0xffff)
    }
  }
}

function add({ words }: Memory, a: number, b: number, length: number): void {
  for (let i = a >> 2, j = b >> 2, end = (a + length) >> 2; i < end; i += 4, j += 4) {
    words[i] ^= words[j]
    words[i + 1] ^= words[j + 1]
    words[i + 2] ^= words[j + 2]
    words[i + 3] ^= words[j + 3]
  }
}

function reserve(capacity: number): Scratch {
  const bytes = new Uint8Array(capacity)
  const memory = { words: new Int32Array(bytes.buffer), products: new Int32Array(512) }
  return {
    bytes,
    add: (a, b, length): void => add(memory, a, b, length),
    multiplyAdd: (a, b, length, factor): void => multiplyAdd(memory, a, b, length, factor),
    forward(a: number, b: number, length: number, factor: number): void {
      multiplyAdd(memory, a, b, length, factor)
      add(memory, b, a, length)
    },
    inverse(a: number, b: number, length: number, factor: number): void {
      add(memory, b, a, length)
      multiplyAdd(memory, a, b, length, factor)
    },
  }
}

/** The kernel in plain TypeScript. Its scratch is new for each call, and so is not held afterwards. */
export function leopardKernel(): LeopardKernel {
  return { engine: 'plain', reserve }
}
