// The kernel of assembly/text.ts, and the layout of its memory.
import { startKernel } from '@x/support/kernel'
import { moduleBytes } from './generated/text.ts'

/** The functions of the kernel. Every argument but `bits` is an address. */
interface Functions {
  translate(rows: number, rowsEnd: number, start: number, end: number): void
  unpack(layout: number, bits: number, input: number, output: number, outputEnd: number): void
  pack(layout: number, bits: number, input: number, inputEnd: number, output: number): void
  gatherSymbols(input: number, output: number, result: number): void
  breakLines(format: number, input: number, inputEnd: number, output: number): void
}

/** The started kernel. Nothing in its memory outlives a call. */
export interface Kernel {
  functions: Functions
  bytes: Uint8Array
  /** The same memory. Its numbers are little-endian on every host. */
  words: DataView
}

/** The characters that the kernel handles at a time: few enough to stay in the fastest cache. */
export const WINDOW = 16_384

/** Where a function stores a result of two numbers. */
export const RESULT = 0
/** Where the tables of the current call go. */
export const TABLES = 16
/** Two windows, which each step reads one of and writes the other. Both have room for the kernel to overrun. */
export const FIRST_WINDOW = 1024
export const SECOND_WINDOW = 18_432

let kernel: Kernel | null | undefined

/** The kernel, which starts at first use, or null where WebAssembly SIMD is missing or forbidden. */
export function getKernel(): Kernel | null {
  if (kernel === undefined) {
    const functions = startKernel<Functions>(moduleBytes, 1)
    kernel = functions && {
      functions,
      bytes: new Uint8Array(functions.memory.buffer),
      words: new DataView(functions.memory.buffer),
    }
  }
  return kernel
}
