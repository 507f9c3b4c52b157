// The FFT's butterflies in plain TypeScript, with one table look-up for each byte of a symbol. A byte leaves a word at
// the position where it entered, so the host's byte order does not matter.
import type { Scratch } from './scratch.ts'
import type { Multiply } from './symbols.ts'

/**
 * Writes the products of `factor` with each low byte of a symbol, then with each high byte. A product's own bytes go
 * to bits 0 and 16, which leaves room for its neighbour's.
 */
function tabulate(products: Int32Array, factor: number, multiply: Multiply): void {
  for (let bit = 0; bit < 16; bit++) {
    const product = multiply(factor, 1 << bit)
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

function addProducts(words: Int32Array, products: Int32Array, a: number, b: number, length: number): void {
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

function addWords(words: Int32Array, a: number, b: number, length: number): void {
  for (let i = a >> 2, j = b >> 2, end = (a + length) >> 2; i < end; i += 4, j += 4) {
    words[i] ^= words[j]
    words[i + 1] ^= words[j + 1]
    words[i + 2] ^= words[j + 2]
    words[i + 3] ^= words[j + 3]
  }
}

/** A new scratch of `capacity` bytes, for the field whose symbols `multiply` multiplies. */
export function createPlainScratch(capacity: number, multiply: Multiply): Scratch {
  const words = new Int32Array(capacity / 4)
  const bytes = new Uint8Array(words.buffer)
  const products = new Int32Array(512)
  const add = (a: number, b: number, length: number): void => addWords(words, a, b, length)
  function multiplyAdd(a: number, b: number, length: number, factor: number): void {
    tabulate(products, factor, multiply)
    addProducts(words, products, a, b, length)
  }
  return {
    bytes,
    add,
    multiplyAdd,
    forward(a: number, b: number, length: number, factor: number): void {
      multiplyAdd(a, b, length, factor)
      add(b, a, length)
    },
    inverse(a: number, b: number, length: number, factor: number): void {
      add(b, a, length)
      multiplyAdd(a, b, length, factor)
    },
  }
}
