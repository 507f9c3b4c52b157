// What each engine supplies. `#engine/NAME` is plain/NAME.ts in the plain build, and simd/NAME.ts in the default one.
// No kernel checks its arguments.
import type { Engine } from '@x/galois'
import type { Code } from './code.ts'
import type { Layout } from './layout.ts'
import type { Symbols } from './symbols.ts'

/** Replaces the dividend's data, from `start` on, with zeros, and adds its parity to the symbols that follow. */
export type Division = (start: number) => void

/** What `#engine/remainder` makes for one code. */
export interface DivisionKernel {
  engine: Engine
  /** Scratch memory that codecs may share. The data ends at `field.size`, and is all zeros between calls. */
  dividend: Symbols
  /** Makes a fast division, whose tables it fills by running the slow one. */
  tabulate(slowDivision: Division): Division
}

/** The errors and erasures of a word. The next call may overwrite the lists. */
export interface Errata {
  /** The power of x at which each lies, ascending. The word's last symbol is at power 0. */
  powers: ArrayLike<number>
  /** What to XOR into each of those symbols. */
  magnitudes: ArrayLike<number>
}

/**
 * `#engine/errata`: finds the errata of a word that is not a codeword, or returns undefined if none explain it.
 *
 * @param remainder The word modulo the generator polynomial, highest power first.
 * @param length The number of symbols in the word.
 * @param erased The powers of x at which the erasures lie, ascending.
 * @param maxErrors The most errors to look for. The parity must be enough for these and the erasures.
 */
export type FindErrata = (
  code: Code,
  remainder: Symbols,
  length: number,
  erased: number[],
  maxErrors: number,
) => Errata | undefined

/** `#engine/sort`: the different numbers among `powers`, which are below 2^16, ascending. It may overwrite them. */
export type SortDistinct = (powers: number[]) => number[]

/**
 * `#engine/bulk`: a fast first pass over a long message, which encodes groups of blocks or copies their data out.
 * The result has a 0 at the index of each group that is finished. The caller does all the others, block by block.
 */
export type BulkPass = (layout: Layout, direction: 'encode' | 'decode', input: Symbols, output: Symbols) => Uint8Array
