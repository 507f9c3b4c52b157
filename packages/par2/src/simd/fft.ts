import { PAGE_BYTES, writeNibbleTables } from '@x/support/fft/nibble-tables'
import type { Scratch } from '@x/support/fft/scratch'
import { startKernel } from '@x/support/kernel'
import { SCRATCH_BYTES, type SliceScratch } from '../coding/fft/kernel.ts'
import { par2Symbols } from '../coding/fft/symbols.ts'
import { createSliceScratch as createPlain } from '../plain/fft.ts'
import { alignedLike } from './alignment.ts'
import { moduleBytes } from './generated/fft.ts'

interface Exports extends Omit<Scratch, 'bytes'> {
  loadRow(row: number, slice: number, length: number, factor: number): void
  addRow(row: number, slice: number, length: number, factor: number): void
}

// Memory holds the butterflies' tables, the rows, the tables of the two copies, and the strip that is being copied.
// The kernel counts from the first row.
const STRIP = SCRATCH_BYTES + 2 * PAGE_BYTES
const PAGES = SCRATCH_BYTES / PAGE_BYTES + 4

/** A new scratch in WebAssembly memory, or a plain one where that fails. */
export function createSliceScratch(): SliceScratch {
  const wasm = startKernel<Exports>(moduleBytes, PAGES)
  if (!wasm) return createPlain()
  const { memory, add, multiplyAdd, forward, inverse, loadRow, addRow } = wasm
  const { multiply, toSymbol, toElement } = par2Symbols()
  const bytes = new Uint8Array(memory.buffer, PAGE_BYTES)
  writeNibbleTables(new Uint8Array(memory.buffer), multiply)
  writeNibbleTables(bytes.subarray(SCRATCH_BYTES), toSymbol)
  writeNibbleTables(bytes.subarray(SCRATCH_BYTES + PAGE_BYTES), toElement)
  return {
    bytes,
    add,
    multiplyAdd,
    forward,
    inverse,
    loadRow(row: number, strip: Uint8Array, factor: number): void {
      const at = alignedLike(strip, STRIP)
      bytes.set(strip, at)
      loadRow(row, at, strip.length, factor)
    },
    addRow(row: number, strip: Uint8Array, factor: number): void {
      const at = alignedLike(strip, STRIP)
      bytes.set(strip, at)
      addRow(row, at, strip.length, factor)
      strip.set(bytes.subarray(at, at + strip.length))
    },
  }
}
