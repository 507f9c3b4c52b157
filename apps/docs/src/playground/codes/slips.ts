/** Makes one mistake in a text, at a place that `random`, from 0 up to 1, chooses. */
export type Slip = (text: string, random: number) => string

/** A slip that rewrites one match of `pattern`. A text with none is left alone. */
function slip(pattern: RegExp, rewrite: (found: string) => string): Slip {
  return (text: string, random: number): string => {
    const matches = [...text.matchAll(pattern)]
    if (!matches.length) return text
    const { 0: found, index } = matches[Math.floor(random * matches.length)]
    return text.slice(0, index) + rewrite(found) + text.slice(index + found.length)
  }
}

const SYMBOL = /[a-z\d]/gi
const UNLIKE_PAIR = /([a-z\d])(?!\1)[a-z\d]/gi
/** In the alphabet of every code on offer. */
const DIGITS = '3456789'

/** The mistakes that people make, by the label of the button that makes each. */
export const SLIPS: Record<string, Slip> = {
  Mistype: slip(SYMBOL, (symbol) => DIGITS[(DIGITS.indexOf(symbol) + 1 || symbol.charCodeAt(0)) % DIGITS.length]),
  Smudge: slip(SYMBOL, () => '?'),
  Swap: slip(UNLIKE_PAIR, ([left, right]) => right + left),
  Drop: slip(SYMBOL, () => ''),
  Double: slip(SYMBOL, (symbol) => symbol + symbol),
}

/** `code` with a wrong character and an unreadable one, which every code on offer can mend. */
export function withFirstSlips(code: string): string {
  return SLIPS.Smudge(SLIPS.Mistype(code, 0.15), 0.55)
}
