import { checkType } from '@x/guards'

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

/** The characters of a text without its separators, or `undefined` if it is too long to look at. */
export type Reader = (text: string) => TypedCharacter[] | undefined

/** Far more than any code with all its spacing. Longer text is refused unread. */
export const MAX_TEXT_LENGTH = 1024

/** White space, dashes, what is invisible (DI), and four that pass for dashes, as from a Japanese keyboard. */
const SEPARATOR = /[\p{space}\p{Dash}\p{DI}\u02d7\u2043\u30fc\uff70]/u

/** The code of `character`, or of its ASCII twin if it is full-width. */
export function narrowCode(character: string): number {
  const code = character.charCodeAt(0)
  return code > 0xff00 && code < 0xff5f ? code - 0xfee0 : code
}

/** A reader of 32 ASCII `symbols` in either case and width, which takes each of `lookAlikes` for that of `meant`. */
export function createReader(symbols: string, lookAlikes: string, meant: string): Reader {
  const known = (symbols + lookAlikes).toLowerCase()
  // A table of ASCII alone, because Unicode's case mapping would make letters of the likes of the Kelvin sign.
  const places = new Int32Array(128).map((_, code) => known.indexOf(String.fromCharCode(code).toLowerCase()))
  return (text: string): TypedCharacter[] | undefined => {
    checkType('text', text, 'string')
    if (text.length > MAX_TEXT_LENGTH) return undefined
    const characters: TypedCharacter[] = []
    let position = 0
    for (const typed of text) {
      const place = places[narrowCode(typed)] ?? -1
      const lookAlike = place > 31
      if (place >= 0 || !SEPARATOR.test(typed)) {
        characters.push({ value: lookAlike ? symbols.indexOf(meant[place - 32]) : place, lookAlike, position, typed })
      }
      position += typed.length
    }
    return characters
  }
}

/** Where `character` ends in the text. */
export function endOf({ position, typed }: TypedCharacter): number {
  return position + typed.length
}

/** Stands for a character that should have been typed at `position`. */
export function gapAt(position: number): TypedCharacter {
  return { value: -1, position, typed: '' }
}

/** Whether a character stands for no symbol, and so is an erasure. */
export function isUnreadable({ value }: TypedCharacter): boolean {
  return value < 0
}

/** The symbols of `characters` in a new array, and the places of those that `isErased` picks, which hold zero. */
export function wordOf(
  characters: TypedCharacter[],
  isErased: (character: TypedCharacter) => boolean = isUnreadable,
): [word: Uint8Array, erasures: number[]] {
  const word = new Uint8Array(characters.length)
  const erasures: number[] = []
  for (let i = 0; i < characters.length; i++) {
    if (isErased(characters[i])) erasures.push(i)
    else word[i] = characters[i].value
  }
  return [word, erasures]
}
