import type { Engine } from '@x/galois'

/**
 * Builds a kernel's table, with rows `stride` bytes apart. Row `256 * i + value` is the ECC of `slices` bytes that are
 * all 0 but for that value at i. Bit order lives in the table, so a kernel knows nothing of it.
 */
export type Tabulate = (stride: number, slices: number) => Uint8Array<ArrayBuffer>

/** What an engine supplies: division by the generator of one code. */
export interface Divider {
  engine: Engine
  /** Changes `ecc` from that of some data to that of the data followed by `bytes`, under 8 KiB. Checks nothing. */
  pushBytes(ecc: Uint8Array, bytes: Uint8Array): void
}
