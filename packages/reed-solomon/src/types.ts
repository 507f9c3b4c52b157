import type { Engine } from '@x/galois'
import type { Owned, Symbols } from './symbols.ts'

/** A block of data followed by its parity, either in one array or in two. */
export type Codeword<S extends Symbols = Uint8Array> = S | { data: S; parity: S }

/** What you know about the damage, and how much of it to correct. */
export interface DecodeOptions {
  /** Positions that you know are bad, in any order. 0 is the first data symbol. A repeated position counts once. */
  erasures?: Iterable<number>
  /**
   * The most errors to correct, not counting erasures. A lower limit detects heavier damage more reliably. It must be
   * below 2^symbolBits. Default: as many as the parity allows.
   */
  maxErrors?: number
}

/** A successful result, which says what was corrected. */
export interface Repair {
  ok: true
  /** The positions that were changed, ascending. An erased symbol that was already right is not among them. */
  corrected: number[]
  /** The unused parity, `parity − 2 · errors − erasures`. The higher it is, the less likely the result is wrong. */
  spare: number
}

/** A failed result: no codeword lies within the correction limit. Nothing was changed. */
export interface Refusal {
  ok: false
  reason: 'too-damaged' | 'too-many-erasures'
}

/** The result of `correct`. */
export type CorrectResult = Repair | Refusal

/** The result of `decode`. */
export type DecodeResult<S extends Symbols = Uint8Array> = (Repair & { data: Owned<S> }) | Refusal

/**
 * A Reed-Solomon codec. A codeword is one or more data symbols followed by `parity` more, and has at most
 * `maxBlockLength` symbols in all, which is 255 for bytes.
 *
 * Every method throws a `RangeError` for a block of another length, or for a symbol that is too large for
 * `symbolBits`, even an erased one. It throws a `TypeError` for the wrong kind of array, and for parity or erasures
 * passed as a separate argument.
 */
export interface ReedSolomon<S extends Symbols = Uint8Array> {
  /** `'simd'` if the codec uses WebAssembly, and `'plain'` if it does not. Both give the same results. */
  readonly engine: Engine
  /** The number of bits in a symbol. */
  readonly symbolBits: number
  /** The number of parity symbols in a block. */
  readonly parity: number
  /** The most symbols in a block, parity included: 2^symbolBits − 1, divided by any factor that `rootStep` shares with it. */
  readonly maxBlockLength: number
  /** Returns a new codeword: the data followed by its parity. For more than one block, use `encodeBlocks`. */
  encode(data: S): Owned<S>
  /** Returns only the parity of `data`, in a new array. */
  parityOf(data: S): Owned<S>
  /** The same, overwriting and returning the option `out`. */
  parityOf<Out extends S>(data: S, options: { out: Out }): Out
  /** Writes the parity of `data` to `out` and returns it. `out` must be `parity` long, and must not overlap `data`. */
  parityOf<Out extends S>(data: S, out: Out): Out
  /** Tells whether the parity matches the data. Changes nothing, and cannot tell that this is the block that was sent. */
  check(codeword: Codeword<S>): boolean
  /**
   * Returns a corrected copy of the data, and changes nothing. It always succeeds when 2 · errors + erasures ≤ parity.
   * Heavier damage can look like light damage to another codeword, and `spare` tells how likely that is.
   *
   * @param codeword The block as it was received.
   * @param options The positions of any `erasures`, and `maxErrors`.
   * @throws `RangeError` if an erasure lies outside the block.
   */
  decode(codeword: Codeword<S>, options?: DecodeOptions): DecodeResult<S>
  /**
   * Works like `decode`, but corrects the data and the parity in place. If it fails, it changes nothing. Positions
   * count through the data and on into the parity.
   *
   * @param codeword The block as it was received.
   * @param options The positions of any `erasures`, and `maxErrors`.
   * @throws `RangeError` if an erasure lies outside the block, or if separate `data` and `parity` arrays overlap.
   */
  correct(codeword: Codeword<S>, options?: DecodeOptions): CorrectResult
}
