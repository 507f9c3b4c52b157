import { hasFillBits, zbase32Symbols } from '@x/base32'
import { createReedSolomon, type ReedSolomon } from '@x/reed-solomon/plain'
import { type Edit, editsOf } from './results.ts'
import { endOf, gapAt, isUnreadable, type TypedCharacter, wordOf } from './typed-text.ts'

/** A codeword, the parity left over to check it, and how the typed characters differ from it. */
export type Repair = [word: Uint8Array, spare: number, edits: Edit[]]

/** Each way in which typed characters could be a code, the likeliest first; `undefined` for one that failed. */
export type Repairer = (characters: TypedCharacter[]) => (Repair | undefined)[]

/** Characters in a group of the pretty form. */
export const GROUP = 4

/** With less parity, the search for a dropped character would accept a third of all texts. */
const MIN_SEARCH_ECC = 3

/** libhumancode's Reed-Solomon code, whose roots are 1, 2, 4 and so on. */
export function createCode(parity: number): ReedSolomon {
  return createReedSolomon({ symbolBits: 5, polynomial: 0x25, parity })
}

function isDoubtful(character: TypedCharacter): boolean {
  return character.lookAlike || isUnreadable(character)
}

/**
 * The first place, and the number of places, at which a code of `length` may have lost or gained a character. That is
 * one group if only it has the wrong size. An odd last group says nothing, as the text may have been regrouped.
 */
function suspectPlaces(characters: TypedCharacter[], length: number): [first: number, count: number] {
  const surplus = characters.length - length
  const starts = [0]
  for (let i = 1; i < characters.length; i++) if (characters[i].position > endOf(characters[i - 1])) starts.push(i)
  const shifted = starts.findIndex((start, group) => start !== GROUP * group)
  return shifted > 0 &&
    starts.length === Math.ceil(length / GROUP) &&
    starts.every((start, group) => group < shifted || start === GROUP * group + surplus)
    ? [starts[shifted - 1], GROUP]
    : [0, length]
}

/** Mends codes of `length` symbols, `ecc` of them the parity of `rs`, which is absent when there is none. */
export function createRepairer(bits: number, ecc: number, length: number, rs?: ReedSolomon): Repairer {
  // The parity for a root of 1 is the same in whatever order the symbols come, so it tells which one was dropped.
  const checksum = createCode(1)

  /** The codeword within the bound of a text of the right length. */
  function repairSymbols(characters: TypedCharacter[], isErased?: typeof isUnreadable): Repair | undefined {
    const [word, erasures] = wordOf(characters, isErased)
    if (hasFillBits(word, bits)) erasures.push(length - ecc - 1)
    const result = rs ? rs.correct(word, { erasures }) : { ok: !erasures.length, spare: 0 }
    if (!result.ok || hasFillBits(word, bits)) return undefined
    return [word, result.spare, editsOf(characters, word, zbase32Symbols)]
  }

  /**
   * The codeword that a text is one dropped or inserted character away from, if there is exactly one. Nothing else may
   * be wrong: if each candidate could also mend errors, much random text would pass.
   */
  function repairLength(characters: TypedCharacter[]): Repair | undefined {
    const surplus = characters.length - length
    const [values, erasures] = wordOf(characters)
    if (!rs || ecc < MIN_SEARCH_ECC || surplus * surplus > 1 || erasures.length) return undefined
    const [first, count] = suspectPlaces(characters, length)
    const candidate = new Uint8Array(length).map((_, i) => values[i < first ? i : i + surplus])
    const dropped = surplus < 0 ? checksum.parityOf(values) : []
    let word: Uint8Array | undefined
    let slip = 0
    for (let at = first; at + dropped.length <= first + count; at++) {
      if (surplus < 0) candidate[at] = dropped[0]
      if (rs.check(candidate) && !hasFillBits(candidate, bits)) {
        if (word?.some((symbol, i) => symbol !== candidate[i])) return undefined
        word = new Uint8Array(candidate)
        slip = at
      }
      // The candidate for the next place has this symbol as typed.
      candidate[at] = values[at]
    }
    if (!word) return undefined

    const aligned = [...characters]
    const meant = [...word]
    const next = characters[slip]
    if (surplus > 0) meant.splice(slip, 0, -1)
    else aligned.splice(slip, 0, gapAt(slip % GROUP || !next ? endOf(characters[slip - 1]) : next.position))
    // Finding an unknown place costs what a wrong character does.
    return [word, ecc - 2, editsOf(aligned, meant, zbase32Symbols)]
  }

  return (characters: TypedCharacter[]): (Repair | undefined)[] => {
    if (characters.length !== length) return [repairLength(characters)]
    // A look-alike may be a plain slip, and then it costs half as much to take it for unreadable.
    return characters.some(({ lookAlike }) => lookAlike)
      ? [repairSymbols(characters), repairSymbols(characters, isDoubtful)]
      : [repairSymbols(characters)]
  }
}
