import { hasFillBits } from '@x/base32'
import type { ReedSolomon } from '@x/reed-solomon/plain'
import { gapAt, isUnreadable, type TypedCharacter, wordOf } from './typed-text.ts'

/** Characters in a group of the pretty form. */
export const GROUP = 4

/** With less parity, the search for a dropped character would accept a third of all texts. */
const MIN_SEARCH_ECC = 3

/** The checked options of a human code. */
export interface Shape {
  bits: number
  ecc: number
  /** Symbols in a code. */
  length: number
  /** Absent when `ecc` is 0. */
  rs?: ReedSolomon
}

/** A codeword, and how the typed characters line up with it. */
export interface Repair {
  word: Uint8Array
  spare: number
  /** As typed, with a gap for one that was dropped. */
  characters: TypedCharacter[]
  /** The symbol meant by each of `characters`, or -1 for one that was inserted. */
  meant: ArrayLike<number>
}

/** The codeword within the bound of a text of the right length, if there is one. */
export function repairSymbols(
  { bits, ecc, length, rs }: Shape,
  characters: TypedCharacter[],
  isErased?: (character: TypedCharacter) => boolean,
): Repair | undefined {
  const [word, erasures] = wordOf(characters, isErased)
  if (hasFillBits(word, bits)) erasures.push(length - ecc - 1)
  const result = rs ? rs.correct(word, { erasures }) : { ok: !erasures.length, spare: 0 }
  return result.ok && !hasFillBits(word, bits) ? { word, spare: result.spare, characters, meant: word } : undefined
}

/**
 * The first and last place at which a character may have been dropped (`surplus` is -1) or inserted (1). That is one
 * group if only it has the wrong size. An odd last group says nothing, as the text may have been regrouped.
 */
function suspectPlaces(characters: TypedCharacter[], length: number, surplus: number): [first: number, last: number] {
  const starts = [...characters.keys()].filter((i) => characters[i].group !== characters[i - 1]?.group)
  const shifted = starts.findIndex((start, group) => start !== GROUP * group)
  const oneIsOdd =
    shifted > 0 &&
    starts.length === Math.ceil(length / GROUP) &&
    starts.every((start, group) => group < shifted || start === GROUP * group + surplus)
  const first = oneIsOdd ? starts[shifted - 1] : 0
  return [first, first + (oneIsOdd ? GROUP : length) - (surplus < 0 ? 1 : 0)]
}

/**
 * The codeword that a text is one dropped or inserted character away from, if there is exactly one. Nothing else may be
 * wrong: if each candidate could also mend errors, much random text would pass.
 */
export function repairLength({ bits, ecc, length, rs }: Shape, typed: TypedCharacter[]): Repair | undefined {
  const surplus = typed.length - length
  if (!rs || ecc < MIN_SEARCH_ECC || Math.abs(surplus) > 1 || typed.some(isUnreadable)) return undefined
  const [first, last] = suspectPlaces(typed, length, surplus)
  const [values] = wordOf(typed)
  const candidate = new Uint8Array(length).map((_, i) => values[i < first ? i : i + surplus])
  let word: Uint8Array | undefined
  let slip = 0
  for (let at = first; at <= last; at++) {
    const fits = surplus > 0 ? rs.check(candidate) : rs.correct(candidate, { erasures: [at], maxErrors: 0 }).ok
    if (fits && !hasFillBits(candidate, bits)) {
      if (word?.some((symbol, i) => symbol !== candidate[i])) return undefined
      word = candidate.slice()
      slip = at
    }
    // The candidate for the next place differs in this symbol alone.
    candidate[at] = values[at]
  }
  if (!word) return undefined

  const characters = [...typed]
  const meant = [...word]
  if (surplus > 0) meant.splice(slip, 0, -1)
  else characters.splice(slip, 0, gapAt(slip % GROUP || !typed[slip] ? typed[slip - 1].end : typed[slip].position))
  // Finding an unknown place costs what a wrong character does.
  return { word, spare: ecc - 2, characters, meant }
}
