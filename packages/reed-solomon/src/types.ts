import type { Engine } from '@x/galois'
import type { Owned, Symbols } from './symbols.ts'

/** A block, whole or with its data and parity held apart. */
export type Codeword<S extends Symbols = Uint8Array> = S | { data: S; parity: S }

/** What the decoder is told about a block. */
export interface DecodeOptions {
  /** Positions known to be bad, in any order; 0 is the first data symbol. A repeat counts once. */
  erasures?: Iterable<number>
  /** Mend no more errors than this, erasures aside, so as to detect more. Below 2^symbolBits; default: no limit. */
  maxErrors?: number
}

/** What was mended. */
export interface Repair {
  ok: true
  /** The positions changed, ascending. An erased symbol that was right is not among them. */
  corrected: number[]
  /** Parity left unused: `parity − 2 · errors − erasures`. The more there is, the surer the result. */
  spare: number
}

/** No codeword lies within the bound. Nothing was changed. */
export interface Refusal {
  ok: false
  reason: 'too-damaged' | 'too-many-erasures'
}

/** The outcome of `correct`. */
export type CorrectResult = Repair | Refusal

/** The outcome of `decode`. */
export type DecodeResult<S extends Symbols = Uint8Array> = (Repair & { data: Owned<S> }) | Refusal

/**
 * A Reed-Solomon code. A codeword is one or more data symbols, then `parity` more, 2^symbolBits − 1 at most.
 * Every method throws on a block of another length or a symbol too large for the field, even an erased one.
 */
export interface ReedSolomon<S extends Symbols = Uint8Array> {
  readonly engine: Engine
  readonly symbolBits: number
  /** Parity symbols in a block. */
  readonly parity: number
  /** A new codeword: the data, then its parity. Changes nothing. */
  encode(data: S): Owned<S>
  /** The parity alone, in a new array. Changes nothing. */
  parityOf(data: S): Owned<S>
  /** The same, overwriting and returning `out`, which must be `parity` long. */
  parityOf<Out extends S>(data: S, out: Out): Out
  /** Whether this is a codeword. Changes nothing, and cannot tell whether it is the one that was sent. */
  check(codeword: Codeword<S>): boolean
  /**
   * A copy of the data of the codeword within 2 · errors + erasures ≤ parity, if there is one. Changes nothing.
   * Damage beyond that bound can land near another codeword: `spare` tells how likely that is.
   */
  decode(codeword: Codeword<S>, options?: DecodeOptions): DecodeResult<S>
  /**
   * The same, mending data and parity in place; a refusal changes nothing. Positions count through the data and on
   * into the parity. Does not check that parts held apart do not overlap.
   */
  correct(codeword: Codeword<S>, options?: DecodeOptions): CorrectResult
}
