// Tells the punctuation around a code, and between its groups, from marks that stand for an unreadable character.
import { isOneOf, isUnreadable, startsGroup, type TypedCharacter } from './typed-text.ts'

const QUOTE_OR_BRACKET = /[\p{QMark}\p{Ps}\p{Pe}<>`´＜＞]/u
const SENTENCE_PUNCTUATION = /[\p{Term}…¡¿]/u

/** How many characters at the start are punctuation. One of `erasureMarks` counts only outside a quote or a bracket. */
function countPunctuation(characters: TypedCharacter[], erasureMarks: string): number {
  let count = 0
  for (const [i, character] of characters.entries()) {
    if (QUOTE_OR_BRACKET.test(character.typed)) count = i + 1
    else if (!SENTENCE_PUNCTUATION.test(character.typed)) break
    else if (count === i && !isOneOf(erasureMarks, character)) count++
  }
  return count
}

/** `characters` without the sentence punctuation, quotes and brackets at either end. */
export function trimPunctuation(characters: TypedCharacter[], erasureMarks: string = '?!'): TypedCharacter[] {
  if (characters[0]?.value >= 0 && characters[characters.length - 1].value >= 0) return characters
  const end = characters.length - countPunctuation([...characters].reverse(), erasureMarks)
  return characters.slice(countPunctuation(characters, erasureMarks), end)
}

/** The number of characters in each run that was typed with nothing between them. */
export function groupSizesOf(characters: TypedCharacter[]): number[] {
  const sizes = [0]
  for (let i = 0; i < characters.length; i++) {
    if (startsGroup(characters, i)) sizes.push(0)
    sizes[sizes.length - 1]++
  }
  return sizes
}

/**
 * `characters` without `.` or `_`, if that mark stands between all the groups and `isLikely` agrees. It is given the
 * sizes of all groups but the last, and of the last. Otherwise returns `characters` itself.
 */
export function dropSeparatorMarks(
  characters: TypedCharacter[],
  isLikely: (sizes: number[], last: number) => boolean,
): TypedCharacter[] {
  if (!characters.some(isUnreadable)) return characters
  for (const mark of '._') {
    const rest = characters.filter((character) => !isOneOf(mark, character))
    const sizes = groupSizesOf(rest)
    const last = sizes.pop() ?? 0
    // A dropped character in one group and an extra one in another make them differ by two.
    const isEven = Math.max(last, ...sizes) - Math.min(...sizes) <= 2
    const isBetweenAll = sizes.length > 0 && sizes.length === characters.length - rest.length
    if (isBetweenAll && isEven && isLikely(sizes, last)) return rest
  }
  return characters
}

/**
 * The characters of a code of `length` that is usually written in groups of `group`. Since `.` and `_` also mark an
 * unreadable character, they are separators only if the code is too long with them, or if several make the usual groups.
 */
export function dropCodeSeparators(characters: TypedCharacter[], length: number, group: number): TypedCharacter[] {
  return dropSeparatorMarks(
    characters,
    (sizes, last) =>
      characters.length > length || (sizes.length > 1 && last <= group && sizes.every((size) => size === group)),
  )
}
