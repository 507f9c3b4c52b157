/** Makes one mistake in a text, at a place that `random`, from 0 up to 1, chooses. */
export type Typo = (text: string, random: number) => string

/** A typo that rewrites one match of `pattern`. A text with none is left alone. */
function typo(pattern: RegExp, rewrite: (found: string) => string): Typo {
  return (text: string, random: number): string => {
    const matches = [...text.matchAll(pattern)]
    if (!matches.length) return text
    const { 0: found, index } = matches[Math.floor(random * matches.length)]
    return text.slice(0, index) + rewrite(found) + text.slice(index + found.length)
  }
}

const SYMBOL = /[a-z\d]/gi
const UNLIKE_PAIR = /([a-z\d])(?!\1)[a-z\d]/gi
/** In the alphabet of every code in the demo. */
const DIGITS = '3456789'

/** The mistakes that people make, by the label of the button that makes each. */
export const TYPOS: Record<string, Typo> = {
  Mistype: typo(SYMBOL, (symbol) => DIGITS[(DIGITS.indexOf(symbol) + 1 || symbol.charCodeAt(0)) % DIGITS.length]),
  Smudge: typo(SYMBOL, () => '?'),
  Swap: typo(UNLIKE_PAIR, ([left, right]) => right + left),
  Drop: typo(SYMBOL, () => ''),
  Double: typo(SYMBOL, (symbol) => symbol + symbol),
}
