// Checks a product's prefix, and finds it at the start of typed text.
import { checkType, rejectArgument } from '@x/guards'
import { groupSizesOf } from './punctuation.ts'
import type { Edit } from './results.ts'
import { endOf, isOneOf, isUnreadable, type TypedCharacter } from './typed-text.ts'

/** One way to divide a text into a prefix, which may be absent, and a code. */
export interface Division {
  /** The characters after the prefix. */
  body: TypedCharacter[]
  /** Corrections to the prefix. */
  edits: Edit[]
  /** Whether the division is so unlikely that the body must be a code as it stands. */
  isDoubtful: boolean
}

/** Codes often start with the same characters as a prefix that is shorter than this. */
const DISTINCTIVE_LENGTH = 3

/** The letters and digits of a valid prefix, in upper case: the name that its codes are bound to. */
export function nameOf(prefix: string): string {
  checkType('prefix', prefix, 'string')
  if (prefix.length > 32 || !/^[a-z\d]+(-[a-z\d]+)*$/i.test(prefix)) {
    rejectArgument(
      RangeError,
      'prefix',
      'from 1 to 32 ASCII letters and digits, with hyphens only between them',
      prefix,
    )
  }
  return prefix.replaceAll('-', '').toUpperCase()
}

/** The ways to divide `characters`, the likeliest first. `prefix` is empty for a code without one. */
export function divisionsOf(characters: TypedCharacter[], prefix: TypedCharacter[]): Division[] {
  const whole: Division = { body: characters, edits: [], isDoubtful: false }
  const { length } = prefix
  if (!length || characters.length < length) return [whole]

  const edits: Edit[] = []
  for (const [i, { value, typed: meant }] of prefix.entries()) {
    const character = characters[i]
    const { position, typed } = character
    const kind = isUnreadable(character) ? 'unreadable' : 'wrong'
    if (character.value !== value) edits.push({ kind, position, end: endOf(character), typed, meant })
  }
  const isDistinctive = length >= DISTINCTIVE_LENGTH
  if (edits.length > (isDistinctive ? 1 : 0)) return [whole]

  const body = characters.slice(length)
  if (body[0]?.position === endOf(characters[length - 1]) && isOneOf('._:', body[0])) body.shift()
  // A prefix with a typo may be another product's. A prefix and a code that is cut short may be as long as a code.
  const afterPrefix: Division = { body, edits, isDoubtful: edits.length > 0 }
  whole.isDoubtful = !edits.length && (isDistinctive || groupSizesOf(characters)[0] === length)
  return [afterPrefix, whole]
}
