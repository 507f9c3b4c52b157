import { createArena } from '@x/support/arena'
import { startKernel } from '@x/support/kernel'
import type { Divider, Tabulate } from '../engine.ts'
import { createDivider as createPlainDivider } from '../plain/divider.ts'
import { moduleBytes } from './generated/divider.ts'

interface Exports {
  pushBytes(table: number, stride: number, data: number, length: number): void
}

// Memory holds the register, which is all zeros between calls, then the data, then the tables of recent codes.
/** The address of the data, past the longest register. */
const DATA = 4096
/** The address of the tables, past the longest data: 2^16 bits. */
const TABLES = DATA + 8192
/** The longest ECC that the kernel takes. Its table has 2 KiB for each byte. */
const MAX_ECC_BYTES = 1024
/** Pages of 64 KiB: one for the register and the data, and 32 for the largest table. */
const PAGES = 33

let createSimdDivider: typeof createDivider | undefined

function start(): typeof createDivider {
  const wasm = startKernel<Exports>(moduleBytes, PAGES)
  if (!wasm) return createPlainDivider
  const memory = new Uint8Array(wasm.memory.buffer)
  const arena = createArena(TABLES, memory.length)
  return (eccBytes, tabulate): Divider => {
    const stride = (eccBytes + 15) & ~15
    // As assembly/divider.ts expects: 16 bytes at a step where a row is one vector, and otherwise 8.
    const table = tabulate(stride, stride === 16 ? 16 : 8)
    const addressOfTable = arena(table.length, (address) => memory.set(table, address))
    return {
      engine: 'simd',
      pushBytes(ecc: Uint8Array, bytes: Uint8Array): void {
        const address = addressOfTable()
        memory.set(bytes, DATA)
        for (let i = 0; i < eccBytes; i++) memory[i] = ecc[i]
        wasm.pushBytes(address, stride, DATA, bytes.length)
        for (let i = 0; i < eccBytes; i++) {
          ecc[i] = memory[i]
          memory[i] = 0
        }
      },
    }
  }
}

/** The SIMD divider, compiled at the first call; the plain one where that fails or the ECC is too long. */
export function createDivider(eccBytes: number, tabulate: Tabulate): Divider {
  if (eccBytes > MAX_ECC_BYTES) return createPlainDivider(eccBytes, tabulate)
  createSimdDivider ??= start()
  return createSimdDivider(eccBytes, tabulate)
}
