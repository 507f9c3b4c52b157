/** Entries of a decode table for the characters that are not symbols. */
export const INVALID = -1
export const PADDING = -2
export const IGNORED = -3

/** For each of the 256 character codes, its value as a symbol, or `INVALID`, `PADDING` or `IGNORED`. */
export type DecodeTable = Int8Array

/** The decode table of symbols and padding alone. Validates nothing. */
export function createDecodeTable(symbols: string, padding?: string): DecodeTable {
  return new Int8Array(256).map((_, code) =>
    // `indexOf` gives -1, which is `INVALID`.
    String.fromCharCode(code) === padding ? PADDING : symbols.indexOf(String.fromCharCode(code)),
  )
}
