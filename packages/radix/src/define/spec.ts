/** The characters of an encoding. All are ASCII, and none may have two meanings. */
export interface AlphabetSpec {
  /** The characters that stand for the values 0, 1, 2 and so on. */
  readonly symbols: string
  /** Characters that decoding skips, wherever they are. */
  readonly ignore?: string
  /** Decoding reads `from[i]` as `to[i]`. */
  readonly translate?: { readonly from: string; readonly to: string }
}

/** Whether decoding needs full padding, allows none, or accepts any amount up to full. */
export type PaddingMode = 'required' | 'forbidden' | 'indifferent'

/** How text is cut into lines. A width of 0 or an empty separator means that it stays on one line. */
export interface Wrap {
  readonly width: number
  readonly separator: string
}

/** An encoding with 2, 4, 8, 16, 32 or 64 symbols, as plain data. */
export interface EncodingSpec extends AlphabetSpec {
  /** Which end of each byte is written first. Default `'msb'`. */
  readonly bitOrder?: 'msb' | 'lsb'
  /** The character that fills the last block. It needs 8, 32 or 64 symbols. By default none is written. */
  readonly padding?: string
  /**
   * What decoding accepts, whatever encoding writes. Only the last block may then be padded, with `padding` or else
   * `=`. By default, padding is needed exactly if it is written, and padded texts may be concatenated.
   */
  readonly paddingMode?: PaddingMode
  /** Whether decoding rejects a last symbol whose unused bits are not zero. Default true. */
  readonly checkTrailingBits?: boolean
  /** Writes `separator` after each line of `width` characters, and after the last. Decoding skips its characters. */
  readonly wrap?: Wrap
}

/** The spec's `wrap`, if it has any effect. */
export function wrapOf({ wrap }: EncodingSpec): Wrap | undefined {
  return wrap?.width && wrap.separator ? wrap : undefined
}

/** The characters that decoding skips: those of `ignore`, and of the line separator. */
export function ignoredCharacters(spec: EncodingSpec): string {
  return (spec.ignore ?? '') + (wrapOf(spec)?.separator ?? '')
}
