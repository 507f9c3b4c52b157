/** Entries of a decode table for the characters that are not symbols. */
export const INVALID = -1
export const PADDING = -2
export const IGNORED = -3

/** For each of the 256 character codes, its value as a symbol, or `INVALID`, `PADDING` or `IGNORED`. */
export type DecodeTable = Int8Array

/** The decode table of symbols and padding alone. Validates nothing. */
export function createDecodeTable(symbols: string, padding?: string): DecodeTable {
  const table = new Int8Array(256).fill(INVALID)
  for (let value = 0; value < symbols.length; value++) table[symbols.charCodeAt(value)] = value
  if (padding) table[padding.charCodeAt(0)] = PADDING
  return table
}
