import { PAGE_BYTES, writeNibbleTables } from '@x/support/fft/nibble-tables'
import type { Scratch } from '@x/support/fft/scratch'
import { startKernel } from '@x/support/kernel'
import type { LeopardKernel } from '../leopard/kernel.ts'
import { multiplySymbols } from '../leopard/symbols.ts'
import { leopardKernel as plainKernel } from '../plain/leopard.ts'
import { moduleBytes } from './generated/leopard.ts'

/** The tables, then the scratch of the largest shape: 32,769 rows of 512 bytes. Small shapes touch only its start. */
const PAGES = 1 + 257

let kernel: LeopardKernel | undefined

function start(): LeopardKernel {
  const wasm = startKernel<Omit<Scratch, 'bytes'>>(moduleBytes, PAGES)
  if (!wasm) return plainKernel()
  const { memory, add, multiplyAdd, forward, inverse } = wasm
  let scratch: Scratch | undefined
  return {
    engine: 'simd',
    reserve(): Scratch {
      if (!scratch) {
        writeNibbleTables(new Uint8Array(memory.buffer), multiplySymbols)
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
