import type { Engine } from '@x/galois'

/** For data that is not a whole number of bytes. */
export interface BitsOptions {
  /** Only this many bits from the start of the data count; the rest are neither read nor corrected. Default: all. */
  bits?: number
}

/** How to compute an ECC. */
export interface EccOptions extends BitsOptions {
  /** The ECC of the pieces that came before. Their length is not known here, so the total is not checked. */
  previous?: Uint8Array
}

/** How to look for errors. */
export interface CorrectOptions extends BitsOptions {
  /** Rejects a word with more errors than this, 0 to `t`, which makes a wrong correction less likely. Default `t`. */
  maxErrors?: number
}

/** What was received, in one of the kernel's four forms. `length` is that of the data, in bytes. */
export type LocateInput = CorrectOptions &
  (
    | { data: Uint8Array; ecc: Uint8Array }
    | {
        length: number
        ecc: Uint8Array
        /** The ECC of the data as received. */
        calculated: Uint8Array
      }
    | {
        length: number
        /** The XOR of the received ECC and the calculated one. */
        difference: Uint8Array
      }
    | {
        length: number
        /** The received word's values at a^1 to a^2t: field elements, not logarithms. */
        syndromes: ArrayLike<number>
      }
  )

/** No codeword lies within the allowed number of flips. */
export type Refusal = { ok: false; reason: 'too-damaged' }

/** The wrong bits, ascending. `bad-syndromes`: no binary word has the syndromes given, as S(2j) is not S(j)². */
export type LocateResult = { ok: true; positions: number[] } | Refusal | { ok: false; reason: 'bad-syndromes' }

/** The bits that were flipped back, ascending. */
export type CorrectResult = { ok: true; corrected: number[] } | Refusal

/** The corrected data, and the bits that were wrong, ascending. */
export type DecodeResult = { ok: true; data: Uint8Array<ArrayBuffer>; corrected: number[] } | Refusal

/** A code's name, BCH(n, k, t). */
export interface CodeName {
  /** The bits in a codeword. */
  readonly n: number
  /** The data bits in a codeword. */
  readonly k: number
  /** The most flipped bits that can be corrected. */
  readonly t: number
}

/**
 * A binary BCH code. Position p is bit `1 << (p & 7)` of byte `p >> 3` in the data followed by the ECC. Decoding
 * succeeds exactly when a codeword lies within `t` flips; after more than `t` errors that may not be the one sent.
 * Padding in an ECC is written as zeros and never read. Data of more than `k` bits throws a `RangeError`.
 */
export interface Bch {
  /** The code works in the field GF(2^m). */
  readonly m: number
  /** The most flipped bits that can be corrected. */
  readonly t: number
  /** The most bits of data and ECC together: 2^m − 1, or fewer in a shortened code. */
  readonly n: number
  /** The most bits of data. */
  readonly k: number
  /** The full-length code that this one is shortened from, or this code if it is not shortened. */
  readonly parent: CodeName
  /** The field's primitive polynomial. */
  readonly polynomial: number
  readonly swapBits: boolean
  readonly swapNibbles: boolean
  /** The bits of an ECC that are not padding: `n - k`, which is at most `m * t`. */
  readonly eccBits: number
  /** The length of an ECC: room for `m * t` bits, as in the kernel. */
  readonly eccBytes: number
  /** The most whole bytes of data. */
  readonly maxDataBytes: number
  readonly engine: Engine
  /** Returns the ECC of `data` as a new array. Changes nothing. */
  eccOf(data: Uint8Array, options?: EccOptions): Uint8Array<ArrayBuffer>
  /** The same, overwriting and returning `out`. Unlike the kernel's `bch_encode`, it ignores what `out` held. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, out: Out): Out
  /** Writes the ECC to `out` and returns it. `out` may be `previous`, but throws if it overlaps the data. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, options: EccOptions & { out: Out }): Out
  /** Returns a new array with all the bytes of `data`, then the ECC. Changes nothing. */
  encode(data: Uint8Array, options?: BitsOptions): Uint8Array<ArrayBuffer>
  /** Returns a corrected copy of the data in what `encode` made. Changes nothing. */
  decode(codeword: Uint8Array, options?: CorrectOptions): DecodeResult
  /** Corrects `data` and `ecc` in place, or on failure changes nothing. If they overlap and disagree, it throws. */
  correct(data: Uint8Array, ecc: Uint8Array, options?: CorrectOptions): CorrectResult
  /** Finds the wrong bits. Changes nothing. */
  locate(input: LocateInput): LocateResult
}
