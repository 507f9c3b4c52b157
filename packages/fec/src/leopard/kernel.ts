import type { Engine } from '@x/galois'

/** Rows of the scratch are made of blocks: the low bytes of 32 symbols, then their high bytes. */
export const BLOCK_BYTES = 64

/**
 * Working memory, and the arithmetic on it. `a` and `b` are offsets of two regions of `length` bytes, all three in
 * whole blocks and `length` not 0; `factor` is a symbol. Nothing is checked.
 */
export interface Scratch {
  bytes: Uint8Array
  /** a += b. */
  add(a: number, b: number, length: number): void
  /** a += factor · b. The two may be the same region. */
  multiplyAdd(a: number, b: number, length: number, factor: number): void
  /** The butterfly of the transform: a += factor · b, then b += a. */
  forward(a: number, b: number, length: number, factor: number): void
  /** Undoes `forward`. */
  inverse(a: number, b: number, length: number, factor: number): void
}

/** What an engine supplies for the Leopard code. */
export interface LeopardKernel {
  engine: Engine
  /** Scratch of at least `length` bytes, which may hold anything. It is valid until the next call. */
  reserve(length: number): Scratch
}
