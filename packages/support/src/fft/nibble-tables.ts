// The tables that assembly/butterflies.ts multiplies with.
import type { Multiply } from './symbols.ts'

/** The tables of all factors fill one page of WebAssembly memory. */
export const PAGE_BYTES = 65536

/**
 * Fills a page. For each value of a factor's low byte, and then of its high byte, there are eight tables of 16: the low
 * bytes of its products with each of a symbol's four nibbles, then the high bytes.
 */
export function writeNibbleTables(page: Uint8Array, multiply: Multiply): void {
  for (let entry = 0; entry < 512; entry++) {
    const factor = entry < 256 ? entry : (entry - 256) << 8
    for (let i = 0; i < 64; i++) {
      const product = multiply(factor, (i & 15) << (4 * (i >> 4)))
      page[128 * entry + i] = product
      page[128 * entry + 64 + i] = product >> 8
    }
  }
}
