// Finds the human codes that typed characters could be: by Reed-Solomon decoding if there are as many as a code has,
// and by trying each place for a dropped or inserted character if there is one too few or too many.
import { zbase32Symbols } from '@x/base32'
import { groupSizesOf } from '../shared/punctuation.ts'
import { type Edit, EXTRA, editsOf } from '../shared/results.ts'
import { endOf, gapAt, isUnreadable, type TypedCharacter, wordOf } from '../shared/typed-text.ts'
import type { BlockCode } from './block-code.ts'

/** A code that typed characters could be. */
export interface Repair {
  word: Uint8Array
  /** Parity left over to check it. */
  spare: number
  edits: Edit[]
}

/** The places at which a character may have been dropped or inserted, in a text with groups of `group`. */
interface Suspects {
  start: number
  end: number
  group: number
}

/** Characters in a group, unless the caller chooses otherwise. */
export const GROUP = 4

/** With less parity, the search for a dropped character would accept a third of all texts. */
const MIN_SEARCH_ECC = 3

/** Finding a character at an unknown place uses as much parity as correcting a wrong one. */
const SEARCH_COST = 2

function isDoubtful(character: TypedCharacter): boolean {
  return character.lookAlike || isUnreadable(character)
}

/** The code within the correction limit of a text of the right length. */
function repairSymbols(code: BlockCode, characters: TypedCharacter[], isErased?: typeof isUnreadable): Repair[] {
  const received = wordOf(characters, isErased)
  const spare = code.correct(received)
  const { word } = received
  return spare === undefined ? [] : [{ word, spare, edits: editsOf(characters, word, zbase32Symbols) }]
}

/**
 * One group, if only that group has the wrong size, or else the whole code. An odd last group says nothing, because the
 * text may have been regrouped. For the same reason, it takes three groups to show a size other than the usual one.
 */
function suspectsOf(characters: TypedCharacter[], length: number): Suspects {
  const surplus = characters.length - length
  const sizes = groupSizesOf(characters).slice(0, -1)
  for (const group of [GROUP, ...(sizes.length > 1 ? sizes : [])]) {
    const odd = sizes.indexOf(group + surplus)
    const isOnlyOdd = odd >= 0 && sizes.every((size, i) => i === odd || size === group)
    if (isOnlyOdd && sizes.length + 1 === Math.ceil(length / group)) {
      return { start: odd * group, end: (odd + 1) * group, group }
    }
  }
  return { start: 0, end: length, group: GROUP }
}

/**
 * The code that a text is one dropped or inserted character away from, if there is exactly one. Nothing else may be
 * wrong: if each candidate could also have errors corrected, much random text would pass.
 */
function repairLength(code: BlockCode, characters: TypedCharacter[]): Repair[] {
  const { length, ecc } = code
  const surplus = characters.length - length
  if (ecc < MIN_SEARCH_ECC || Math.abs(surplus) > 1 || characters.some(isUnreadable)) return []
  const isDropped = surplus < 0
  const { word: typed } = wordOf(characters)
  const { start, end, group } = suspectsOf(characters, length)
  const candidate = new Uint8Array(length).map((_, i) => typed[i < start ? i : i + surplus])
  let word: Uint8Array | undefined
  let place = 0
  // An inserted character can also come after the last one.
  for (let at = start; at < (isDropped ? end : end + 1); at++) {
    if (code.check(candidate, isDropped ? at : undefined)) {
      if (word?.some((symbol, i) => symbol !== candidate[i])) return []
      word = candidate.slice()
      place = at
    }
    // The candidate for the next place has this symbol as typed.
    candidate[at] = typed[at]
  }
  if (!word) return []

  const aligned = [...characters]
  const meant = [...word]
  if (isDropped) {
    const startsGroup = place % group === 0 && place < characters.length
    aligned.splice(place, 0, gapAt(startsGroup ? characters[place].position : endOf(characters[place - 1])))
  } else {
    meant.splice(place, 0, EXTRA)
  }
  return [{ word, spare: ecc - SEARCH_COST, edits: editsOf(aligned, meant, zbase32Symbols) }]
}

/** Each code that `characters` could be, the likeliest first. */
export function repairsOf(code: BlockCode, characters: TypedCharacter[]): Repair[] {
  if (characters.length !== code.length) return repairLength(code, characters)
  const repairs = repairSymbols(code, characters)
  // A look-alike may be an ordinary typo, and then treating it as unreadable uses half as much parity.
  if (characters.some(({ lookAlike }) => lookAlike)) repairs.push(...repairSymbols(code, characters, isDoubtful))
  return repairs
}
