// Turns text as a person typed or pasted it into the characters of a code, each with its position.
import { checkType } from '@x/guards'
import type { Alphabet } from './layout.ts'

/** One character of a code as it was typed. */
export interface TypedCharacter {
  /** The symbol that it is read as, or -1 if it is unreadable. */
  value: number
  /** Whether it only resembles that symbol. */
  lookAlike?: boolean
  position: number
  /** Empty for one that is missing. */
  typed: string
}

/** The characters of a text without its spaces and dashes, or `undefined` if it is too long to look at. */
export type Reader = (text: string) => TypedCharacter[] | undefined

/** The symbols of a text, with zero at each of the indices in `erasures`. */
export interface ReceivedWord {
  word: Uint8Array
  erasures: number[]
}

/** Far more than any short code with all its spacing. Longer text is rejected without being read. */
export const MAX_TEXT_LENGTH = 1024

/** White space, dashes, invisible characters, and four that look like dashes, as from a Japanese keyboard. */
const SEPARATOR = /[\p{White_Space}\p{Dash}\p{Default_Ignorable_Code_Point}\u02d7\u2043\u30fc\uff70]/u

/** Unicode's full-width forms of `!` to `~`. */
const FIRST_FULL_WIDTH = 0xff01
const LAST_FULL_WIDTH = 0xff5e
const FULL_WIDTH_OFFSET = 0xfee0

/** The code of `character`, or of its ASCII form if it is full-width. */
function narrowCode(character: string): number {
  const code = character.charCodeAt(0)
  return code >= FIRST_FULL_WIDTH && code <= LAST_FULL_WIDTH ? code - FULL_WIDTH_OFFSET : code
}

/** A reader of an ASCII alphabet in either case and width. */
export function createReader(
  { symbols, lookAlikes, resembled }: Alphabet,
  maxLength: number = MAX_TEXT_LENGTH,
): Reader {
  const known = (symbols + lookAlikes).toLowerCase()
  // A table of ASCII alone, because Unicode's case mapping would turn characters such as the Kelvin sign into letters.
  const indexByCode = new Int32Array(128).map((_, code) => known.indexOf(String.fromCharCode(code).toLowerCase()))
  return (text: string): TypedCharacter[] | undefined => {
    checkType('text', text, 'string')
    if (text.length > maxLength) return undefined
    const characters: TypedCharacter[] = []
    let position = 0
    for (const typed of text) {
      const index = indexByCode[narrowCode(typed)] ?? -1
      const lookAlike = index >= symbols.length
      // The pattern is slow, so the usual separator is spared it.
      if (index >= 0 || (typed !== '-' && !SEPARATOR.test(typed))) {
        const value = lookAlike ? symbols.indexOf(resembled[index - symbols.length]) : index
        characters.push({ value, lookAlike, position, typed })
      }
      position += typed.length
    }
    return characters
  }
}

/** Whether a character is one of the ASCII `marks`, in either width. */
export function isOneOf(marks: string, { typed }: TypedCharacter): boolean {
  return marks.includes(String.fromCharCode(narrowCode(typed)))
}

/** Where `character` ends in the text. */
export function endOf({ position, typed }: TypedCharacter): number {
  return position + typed.length
}

/** Whether a separator was typed between the character at `index` and the one before. False if either is absent. */
export function startsGroup(characters: TypedCharacter[], index: number): boolean {
  return index > 0 && index < characters.length && characters[index].position > endOf(characters[index - 1])
}

/** Stands for a character that should have been typed at `position`. */
export function gapAt(position: number): TypedCharacter {
  return { value: -1, position, typed: '' }
}

/** A gap before the character at `index`: after any separator if the gap `opensGroup`, and otherwise before it. */
export function gapBefore(characters: TypedCharacter[], index: number, opensGroup?: boolean): TypedCharacter {
  return gapAt(
    !index || (opensGroup && startsGroup(characters, index))
      ? characters[index].position
      : endOf(characters[index - 1]),
  )
}

/** Whether a character stands for no symbol, and so is an erasure. */
export function isUnreadable({ value }: TypedCharacter): boolean {
  return value < 0
}

/** The symbols of the first `length` of `characters` in a new array, with those that `isErased` picks as erasures. */
export function wordOf(
  characters: TypedCharacter[],
  isErased: (character: TypedCharacter) => boolean = isUnreadable,
  length: number = characters.length,
): ReceivedWord {
  const word = new Uint8Array(length)
  const erasures: number[] = []
  for (let i = 0; i < length; i++) {
    if (isErased(characters[i])) erasures.push(i)
    else word[i] = characters[i].value
  }
  return { word, erasures }
}
