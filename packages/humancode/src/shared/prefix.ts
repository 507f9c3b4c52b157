// Checks a product's prefix, and finds it at the start of typed text.
import { checkType, rejectArgument } from '@x/guards'
import { type Edit, editOf } from './results.ts'
import { gapBefore, isOneOf, startsGroup, type TypedCharacter } from './typed-text.ts'

/** One way to divide a text into a prefix, which may be absent, and a code. */
export interface Division {
  /** The characters after the prefix. */
  body: TypedCharacter[]
  /** Corrections to the prefix. */
  edits: Edit[]
  /** Whether the division is so unlikely that the body must be a code beyond doubt. */
  isDoubtful?: boolean
  /** Whether something else stands in place of the prefix. */
  isForeign?: boolean
}

/** Codes often start with the same characters as a prefix that is shorter than this. */
const DISTINCTIVE_LENGTH = 3

/** A single character before a code is an extra one, not a mistyped prefix. */
const MIN_HEAD = 2

/** The letters and digits of a valid prefix, in upper case: the name that its codes are bound to. */
export function nameOf(prefix: string | undefined): string {
  if (prefix === undefined) return ''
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

/** Where `characters` first differ from `prefix`, or -1 if they start with it. */
function mismatchOf(characters: TypedCharacter[], prefix: TypedCharacter[]): number {
  return prefix.findIndex(({ value }, i) => value !== characters[i]?.value)
}

/** The edits that make `prefix` of `head` if it has one typo, which is at `at`. Changes `head`. */
function correctionOf(head: TypedCharacter[], prefix: TypedCharacter[], at: number): Edit[] | undefined {
  const surplus = head.length - prefix.length
  const isSwap = !surplus && head[at].value === prefix[at + 1]?.value && head[at + 1].value === prefix[at].value
  if (surplus < 0) head.splice(at, 0, gapBefore(head, at))
  if (surplus > 0) head.push(...head.splice(at, 1))
  const edits = head.flatMap((character, i) =>
    character.value === prefix[i]?.value ? [] : editOf(character, prefix[i]?.typed),
  )
  return edits.length === (isSwap ? 2 : 1) ? edits : undefined
}

/** Whether `head` is `prefix` with one typo. A short prefix is too like the start of a code to tell. */
export function isMistypedPrefix(head: TypedCharacter[], prefix: TypedCharacter[]): boolean {
  const at = mismatchOf(head, prefix)
  if (prefix.length < DISTINCTIVE_LENGTH || Math.abs(head.length - prefix.length) > 1 || at < 0) return false
  return correctionOf([...head], prefix, at) !== undefined
}

/** The ways to divide `characters` that hold a code of `length`, the likeliest first. `prefix` may be empty. */
export function divisionsOf(characters: TypedCharacter[], prefix: TypedCharacter[], length: number): Division[] {
  const whole: Division = { body: characters, edits: [] }
  const size = prefix.length
  if (!size) return [whole]

  function after(count: number): TypedCharacter[] {
    const body = characters.slice(count)
    if (body[0] && !startsGroup(characters, count) && isOneOf('._:', body[0])) body.shift()
    return body
  }

  const at = mismatchOf(characters, prefix)
  if (at < 0) {
    // A prefix and a code that is cut short may be as long as a code.
    whole.isDoubtful = size >= DISTINCTIVE_LENGTH || startsGroup(characters, size)
    return [{ body: after(size), edits: [] }, whole]
  }

  // A prefix with a typo may be another product's.
  const divisions: Division[] = []
  for (const count of [size, size - 1, size + 1]) {
    const edits = count >= MIN_HEAD && characters[count] && correctionOf(characters.slice(0, count), prefix, at)
    if (edits) divisions.push({ body: after(count), edits, isDoubtful: true })
  }
  if (characters.length >= length + MIN_HEAD) {
    divisions.push({ body: characters.slice(-length), edits: [], isDoubtful: true, isForeign: true })
  }
  return [...divisions, whole]
}

/** Whether `characters` that are too many for a code of `length` are one, set apart from something other than `prefix`. */
export function hasOtherPrefix(characters: TypedCharacter[], prefix: TypedCharacter[], length: number): boolean {
  const hasOwnPrefix = !prefix.length || (mismatchOf(characters, prefix) < 0 && startsGroup(characters, prefix.length))
  return !hasOwnPrefix && startsGroup(characters, characters.length - length)
}
