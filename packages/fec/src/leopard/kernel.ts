import type { Engine } from '@x/galois'
import type { Scratch } from '@x/support/fft/scratch'

/** What an engine supplies for the Leopard code. */
export interface LeopardKernel {
  engine: Engine
  /** Scratch of at least `length` bytes, which may hold anything. It is valid until the next call. */
  reserve(length: number): Scratch
}
