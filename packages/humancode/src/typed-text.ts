import { checkType } from '@x/guards'

/** One character of a code, and where it lies in the text as typed. */
export interface TypedCharacter {
  /** The symbol that it is read as, or `UNREADABLE`. */
  value: number
  /** Whether it only resembles that symbol. */
  lookAlike: boolean
  position: number
  end: number
  /** Rises with each dash or space, so the characters of one group share it. */
  group: number
}

/** The characters of a text without its separators, or `undefined` if it is too long to look at. */
export type Reader = (text: string) => TypedCharacter[] | undefined

/** The value of a character that stands for no symbol. */
export const UNREADABLE = -1

/** Far more than any code with all its spacing. Longer text is refused unread. */
export const MAX_TEXT_LENGTH = 1024

/** The last four are not classed as dashes, but look like one. Japanese keyboards give two of them for a hyphen. */
const SEPARATOR = /[\p{White_Space}\p{Dash}\u02d7\u2043\u30fc\uff70]/u
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u

/** The ASCII twin of a full-width character. Any other code point comes back as it is. */
export function narrowed(codePoint: number): number {
  return codePoint > 0xff00 && codePoint < 0xff5f ? codePoint - 0xfee0 : codePoint
}

/** A reader of 32 ASCII `symbols` in either case and width, which takes each of `lookAlikes` for that of `meant`. */
export function createReader(symbols: string, lookAlikes: string, meant: string): Reader {
  const known = (symbols + lookAlikes).toLowerCase()
  // A table of ASCII alone, because Unicode's case mapping would make letters of the likes of the Kelvin sign.
  const places = new Int8Array(128).map((_, code) => known.indexOf(String.fromCharCode(code).toLowerCase()))
  return (text: string): TypedCharacter[] | undefined => {
    checkType('text', text, 'string')
    if (text.length > MAX_TEXT_LENGTH) return undefined
    const characters: TypedCharacter[] = []
    for (let position = 0, end = 0, group = 0; position < text.length; position = end) {
      const codePoint = narrowed(text.codePointAt(position) as number)
      const place = codePoint < 128 ? places[codePoint] : UNREADABLE
      const lookAlike = place > 31
      end += codePoint > 0xffff ? 2 : 1
      if (place < 0 && SEPARATOR.test(text[position])) group++
      else if (place >= 0 || !INVISIBLE.test(text.slice(position, end))) {
        characters.push({
          value: lookAlike ? symbols.indexOf(meant[place - 32]) : place,
          lookAlike,
          position,
          end,
          group,
        })
      }
    }
    return characters
  }
}

/** Stands for a character that should have been typed at `position`. */
export function gapAt(position: number): TypedCharacter {
  return { value: UNREADABLE, lookAlike: false, position, end: position, group: 0 }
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
  for (let i = 0; i < word.length; i++) {
    if (isErased(characters[i])) erasures.push(i)
    else word[i] = characters[i].value
  }
  return [word, erasures]
}
