/** The characters of an encoding. All are ASCII, and none may have two meanings. */
export interface AlphabetSpec {
  /** The digits, the first having the value 0. */
  readonly symbols: string
  /** Characters that decoding skips, wherever they are. */
  readonly ignore?: string
  /** Decoding reads `from[i]` as `to[i]`. */
  readonly translate?: { readonly from: string; readonly to: string }
}

/** Whether a decoder wants full padding, none, or takes any amount up to full. */
export type PaddingMode = 'required' | 'forbidden' | 'indifferent'

/** How text is cut into lines. A width of 0 or an empty separator means that it is not. */
export interface Wrap {
  readonly width: number
  readonly separator: string
}

/** An encoding with 2, 4, 8, 16, 32 or 64 symbols, as plain data. */
export interface EncodingSpec extends AlphabetSpec {
  /** Which end of each byte is written first. Default `'msb'`. */
  readonly bitOrder?: 'msb' | 'lsb'
  /** The character that fills the last block, with 8, 32 or 64 symbols. Default: none is written. */
  readonly padding?: string
  /**
   * What decoding accepts, whatever is written: only the last block may be padded, with `padding` or else `=`.
   * Default: padding is needed exactly if it is written, and padded texts may be concatenated.
   */
  readonly paddingMode?: PaddingMode
  /** Whether decoding refuses a last symbol whose unused bits are not zero. Default true. */
  readonly checkTrailingBits?: boolean
  /** Ends each line of `width` characters, and the last, with `separator`, whose characters decoding then ignores. */
  readonly wrap?: Wrap
}

/** The fewest symbols of `bits` bits that hold a whole number of bytes. */
export function blockSymbolsOf(bits: number): number {
  return 8 / (bits & -bits)
}

/** The greatest number of symbols, up to `count`, that some number of bytes encodes to. */
export function validCount(count: number, bits: number): number {
  return count - ((((count * bits) % 8) / bits) | 0)
}

/** The spec's `wrap`, if it has any effect. */
export function wrapOf({ wrap }: EncodingSpec): Wrap | undefined {
  return wrap?.width && wrap.separator ? wrap : undefined
}

/** Whether decoding skips any character. */
export function ignoresAny(spec: EncodingSpec): boolean {
  return Boolean(spec.ignore || wrapOf(spec))
}
