// The text of an EZCOD: groups for the place, a separator, and the parity. A `.` can also end a sentence, and `.` or `_`
// can stand between groups, so some texts can be understood in more than one way.
import { checkChoice, checkInteger } from '@x/guards'
import { SYMBOLS } from '../shared/ezpwd.ts'
import { spell } from '../shared/layout.ts'
import { dropSeparatorMarks, trimPunctuation } from '../shared/punctuation.ts'
import { isOneOf, isUnreadable, type TypedCharacter } from '../shared/typed-text.ts'

/** How a place is written. */
export interface EzcodEncodeOptions {
  /** Characters for the place, 1 to 12. Default 9, which is within 3.4 m. */
  precision?: number
  /** Characters in a group; the last group also takes those left over. Default 3. */
  chunk?: number
  /** What stands between groups. Default: a space. */
  space?: ' ' | '-' | ''
  /** What stands before the parity. Default `'.'`. Without `.` or `!` the reader must know the precision. */
  separator?: '.' | '!' | ' ' | ''
}

/** How a place of any precision is written. */
export type Style = Required<Omit<EzcodEncodeOptions, 'precision'>>

export const PRECISION = 9
export const MAX_PRECISION = 12
export const ERASURE_MARKS = '_?/\\'
const SEPARATORS = '.!'
const CHUNK = 3

/** Whether a character is one that stands between the place and the parity. */
export function isSeparator(character: TypedCharacter): boolean {
  return character.value < 0 && isOneOf(SEPARATORS, character)
}

/** The checked `options`, with those of `usual` where they are left out. */
export function styleOf(options: EzcodEncodeOptions, usual?: Style): Style {
  const { chunk = usual?.chunk ?? CHUNK, space = usual?.space ?? ' ', separator = usual?.separator ?? '.' } = options
  checkInteger('chunk', chunk, 1, Infinity)
  checkChoice('space', space, [' ', '-', ''])
  checkChoice('separator', separator, [...SEPARATORS, ' ', ''])
  return { chunk, space, separator }
}

/** The text of a codeword whose first `precision` symbols name the place. */
export function layOut(word: Uint8Array, precision: number, { chunk, space, separator }: Style): string {
  const grouped = precision - (precision % chunk)
  const part = (start: number, end?: number): string => spell(word.slice(start, end), SYMBOLS)
  return spell(word.slice(0, grouped), SYMBOLS, chunk, space) + part(grouped, precision) + separator + part(precision)
}

/** `characters` without the `.` or `_` between the groups of the place, or `undefined` if it has none. */
function withoutGroupMarks(characters: TypedCharacter[], parity: number): TypedCharacter[] | undefined {
  const separator = characters.map(isSeparator).lastIndexOf(true)
  const place = separator < 0 ? characters : characters.slice(0, separator)
  const rest = dropSeparatorMarks(place, (sizes, last) => {
    // Without a separator, a fourth group is the parity. The last group of a place is never the shortest.
    if (last < sizes[0] && (separator >= 0 || sizes.length < 3)) return false
    if (place.length > MAX_PRECISION || place.some(isSeparator)) return true
    // `_` also marks an unreadable character, so it takes the usual groups, and two marks or two parity characters.
    return sizes.every((size) => size === CHUNK) && (sizes.length > 1 || parity > 1)
  })
  return rest === place ? undefined : [...rest, ...characters.slice(place.length)]
}

/** The ways to understand a text, each without the punctuation around it. The first is the format's own. */
export function interpretationsOf(characters: TypedCharacter[], parity: number): TypedCharacter[][] {
  const trimmed = trimPunctuation(characters, ERASURE_MARKS)
  // The usual text has no punctuation but its separator.
  if (trimmed === characters && characters.filter(isUnreadable).length < 2) return [characters]
  const next = characters[characters.indexOf(trimmed[trimmed.length - 1]) + 1]
  // A final `.` is the separator of a code without parity, unless the code has a separator already.
  const mayEndInSeparator = trimmed.length > 0 && next && isSeparator(next) && !trimmed.some(isSeparator)
  const regrouped = withoutGroupMarks(trimmed, parity)
  return [...(mayEndInSeparator ? [[...trimmed, next]] : []), trimmed, ...(regrouped ? [regrouped] : [])]
}
