// Finds where a Bech32 text was mistyped. It never says what was meant: BIP 173 warns against correcting an address.
import { CHECKSUM_WORDS, locateErrors, remainderOf } from './bech32-checksum.ts'
import { SEPARATOR, SYMBOLS } from './bech32-text.ts'

/** As many as the checksum can locate. */
const MAX_TYPOS = 2

/** The positions of the letters that are not in the same case as most of the others. */
function lettersInOddCase(text: string): number[] {
  const [upper, lower] = [/[A-Z]/g, /[a-z]/g].map((letter) => Array.from(text.matchAll(letter), ({ index }) => index))
  return upper.length > lower.length ? lower : upper
}

/** The typos in the lower-case `text` if its separator is at `separator`, given that `known` are among them. */
function typosAfter(text: string, separator: number, constant: number, known: number[]): number[] | undefined {
  const start = separator + 1
  const words = new Uint8Array(text.length - start)
  const visible = [...known]
  for (let i = 0; i < words.length; i++) {
    const word = SYMBOLS.indexOf(text[start + i])
    if (word < 0) visible.push(start + i)
    else words[i] = word
  }
  const explanations = locateErrors(remainderOf(text.slice(0, separator), words) ^ constant, words.length)
    .map((indices) => [...new Set([...visible, ...indices.map((index) => start + index)])])
    .filter((positions) => positions.length <= MAX_TYPOS)
  return explanations.length === 1 ? explanations[0].sort((a, b) => a - b) : undefined
}

/** The positions of at most two typos in `text`, whose remainder should be `constant`, or `undefined` if none fit. */
export function findTypos(text: string, constant: number): number[] | undefined {
  const known = lettersInOddCase(text)
  const lowerCase = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
  // The last `1` is the separator unless it is a typo itself, most often for `l`.
  const separators = Array.from(text.matchAll(new RegExp(SEPARATOR, 'g')), ({ index }) => index).slice(-1 - MAX_TYPOS)
  let fewest: number[] | undefined
  for (const separator of separators) {
    if (separator < 1 || text.length - separator <= CHECKSUM_WORDS) continue
    const typos = typosAfter(lowerCase, separator, constant, known)
    if (typos && (!fewest || typos.length < fewest.length)) fewest = typos
  }
  return fewest
}
