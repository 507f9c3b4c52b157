import type { Engine } from '@x/galois'
import type { Symbols } from './symbols.ts'

/**
 * What an engine supplies for one code: long division by its generator polynomial, in scratch memory that is good
 * until the next call on any codec. Nothing is checked.
 */
export interface Kernel {
  engine: Engine
  /** Takes a word whose data ends, and whose parity begins, at `dataEnd`. Between calls it is zero before there. */
  dividend: Symbols
  dataEnd: number
  /** The parity's part of `dividend`. */
  remainder: Symbols
  /** Divides a word of `dataLength` data symbols, leaving `remainder`. Tells whether that is all zeros. */
  divide(dataLength: number): boolean
  /** The values of `remainder` at the code's roots. */
  syndromes(): number[]
}
