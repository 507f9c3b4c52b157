import { createPlainScratch } from '@x/support/fft/plain-scratch'
import { BLOCK_BYTES } from '@x/support/fft/scratch'
import { SCRATCH_BYTES, type SliceScratch } from '../coding/fft/kernel.ts'
import { par2Symbols } from '../coding/fft/symbols.ts'

/** From a symbol's low byte to its high byte. */
const HIGH = BLOCK_BYTES / 2

/** Where a row has the low byte of the element at byte `at` of its strip. */
function placeInRow(at: number): number {
  return (at & -BLOCK_BYTES) | ((at % BLOCK_BYTES) >> 1)
}

/** A new scratch in plain TypeScript. */
export function createSliceScratch(): SliceScratch {
  const { multiply, toSymbol, toElement } = par2Symbols()
  const scratch = createPlainScratch(SCRATCH_BYTES, multiply)
  const { bytes } = scratch
  return {
    ...scratch,
    loadRow(row: number, strip: Uint8Array, factor: number): void {
      for (let at = 0; at < strip.length; at += 2) {
        const low = row + placeInRow(at)
        const symbol = toSymbol(factor, strip[at] | (strip[at + 1] << 8))
        bytes[low] = symbol
        bytes[low + HIGH] = symbol >> 8
      }
    },
    addRow(row: number, strip: Uint8Array, factor: number): void {
      for (let at = 0; at < strip.length; at += 2) {
        const low = row + placeInRow(at)
        const element = toElement(factor, bytes[low] | (bytes[low + HIGH] << 8))
        strip[at] ^= element
        strip[at + 1] ^= element >> 8
      }
    },
  }
}
