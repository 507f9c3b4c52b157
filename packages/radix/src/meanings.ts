export const FOREIGN = -1
export const PADDING = -2
export const IGNORED = -3

/** For each byte, its value as a symbol or one of the negative meanings. */
export type Meanings = Int8Array

/** The meanings where there are only symbols and padding. Validates nothing. */
export function plainMeanings(symbols: string, padding?: string): Meanings {
  return new Int8Array(256).map((_, code) =>
    String.fromCharCode(code) === padding ? PADDING : symbols.indexOf(String.fromCharCode(code)),
  )
}
