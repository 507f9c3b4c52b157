// The memory that the additive FFT works in. A transform treats each row as one value, so it runs on many columns of
// symbols at once.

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

/** A scratch seen as rows, one after another. */
export interface Rows {
  scratch: Scratch
  /** The bytes of a row, in whole blocks. */
  width: number
}

/** The width of the rows that hold `length` bytes. */
export function roundUpToBlocks(length: number): number {
  return Math.ceil(length / BLOCK_BYTES) * BLOCK_BYTES
}

/** Overwrites a row with zeros. */
export function clearRow({ scratch, width }: Rows, row: number): void {
  scratch.bytes.fill(0, row * width, (row + 1) * width)
}

/** Adds `count` rows from `source` on to those from `target` on. */
export function addRows({ scratch, width }: Rows, target: number, source: number, count: number): void {
  scratch.add(target * width, source * width, count * width)
}
