import { startKernel } from '@x/support/kernel'
import { region16Kernel as plainKernel } from '../plain/regions16.ts'
import { MAX_INPUTS, MAX_TARGETS, type Region16Kernel, SELECTORS_PER_ROW, STRIDE } from '../regions16/kernel.ts'
import { moduleBytes } from './generated/regions16.ts'

/** Memory begins with eight tables, each of 64 entries of 64 bytes. */
const SELECTORS = 8 * 64 * 64
const PAGE_BYTES = 65536

let kernel: Region16Kernel | undefined

function start(): Region16Kernel {
  const inputs = SELECTORS + MAX_TARGETS * SELECTORS_PER_ROW
  const targets = inputs + MAX_INPUTS * STRIDE
  const pages = Math.ceil((targets + MAX_TARGETS * STRIDE) / PAGE_BYTES)
  const wasm = startKernel<Pick<Region16Kernel, 'multiplyAdd'>>(moduleBytes, pages)
  if (!wasm) return plainKernel()
  const memory = new Uint8Array(wasm.memory.buffer)
  return {
    engine: 'simd',
    selectors: memory.subarray(SELECTORS, inputs),
    inputs: memory.subarray(inputs, targets),
    targets: memory.subarray(targets),
    multiplyAdd: wasm.multiplyAdd,
  }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function region16Kernel(): Region16Kernel {
  kernel ??= start()
  return kernel
}
