import { startKernel } from '@x/support/kernel'
import type { LeopardKernel, Scratch } from '../leopard/kernel.ts'
import { multiplySymbols } from '../leopard/symbols.ts'
import { leopardKernel as plainKernel } from '../plain/leopard.ts'
import { moduleBytes } from './generated/leopard.ts'

const PAGE_BYTES = 65536
/** The tables, then the scratch of the largest shape: 32,769 rows of 512 bytes. Small shapes touch only its start. */
const PAGES = 1 + 257

let kernel: LeopardKernel | undefined

/**
 * Fills the first page. For each value of a factor's low byte, and then of its high byte, there are eight tables of 16:
 * the low bytes of its products with each of a symbol's four nibbles, then the high bytes.
 */
function writeTables(page: Uint8Array): void {
  for (let entry = 0; entry < 512; entry++) {
    const factor = entry < 256 ? entry : (entry - 256) << 8
    for (let i = 0; i < 64; i++) {
      const product = multiplySymbols(factor, (i & 15) << (4 * (i >> 4)))
      page[128 * entry + i] = product
      page[128 * entry + 64 + i] = product >> 8
    }
  }
}

function start(): LeopardKernel {
  const wasm = startKernel<Omit<Scratch, 'bytes'>>(moduleBytes, PAGES)
  if (!wasm) return plainKernel()
  const { memory, add, multiplyAdd, forward, inverse } = wasm
  let scratch: Scratch | undefined
  return {
    engine: 'simd',
    reserve(): Scratch {
      if (!scratch) {
        writeTables(new Uint8Array(memory.buffer))
        scratch = { bytes: new Uint8Array(memory.buffer, PAGE_BYTES), add, multiplyAdd, forward, inverse }
      }
      return scratch
    },
  }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function leopardKernel(): LeopardKernel {
  kernel ??= start()
  return kernel
}
