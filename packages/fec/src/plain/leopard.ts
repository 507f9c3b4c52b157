import { createPlainScratch } from '@x/support/fft/plain-scratch'
import type { Scratch } from '@x/support/fft/scratch'
import type { LeopardKernel } from '../leopard/kernel.ts'
import { multiplySymbols } from '../leopard/symbols.ts'

/** The kernel in plain TypeScript. Its scratch is new for each call, and so is not held afterwards. */
export function leopardKernel(): LeopardKernel {
  return { engine: 'plain', reserve: (length): Scratch => createPlainScratch(length, multiplySymbols) }
}
