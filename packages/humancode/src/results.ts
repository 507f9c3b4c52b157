import { endOf, type TypedCharacter } from './typed-text.ts'

/**
 * What was amiss with a character: it was a `wrong` symbol, `unreadable` as any, a `look-alike` of the right one,
 * `missing`, or `extra`.
 */
export type EditKind = 'wrong' | 'unreadable' | 'look-alike' | 'missing' | 'extra'

/** One change to the text as typed. Case, width and separators are never changes. */
export interface Edit {
  kind: EditKind
  /** Where it starts in the text as typed, in UTF-16 units: `text.slice(position, end)` is `typed`. */
  position: number
  /** Equal to `position` for a missing character. */
  end: number
  /** Empty for a missing character. It may be anything at all: show it as text. */
  typed: string
  /** What belongs there. Empty for an extra character. */
  meant: string
}

/** What every decoder tells of a text that it could read. */
export interface Reading {
  ok: true
  /** The code as it should have been typed. */
  code: string
  /** What was changed, from left to right. If there is anything, have the user confirm `code`. */
  edits: Edit[]
}

/** Why a text could not be read. */
export interface Refusal {
  ok: false
  reason: 'too-short' | 'too-long' | 'too-damaged'
}

/** A new refusal. */
export function refusal(reason: Refusal['reason']): Refusal {
  return { ok: false, reason }
}

function kindOf({ value, typed }: TypedCharacter, symbol: number): EditKind {
  if (!typed) return 'missing'
  if (symbol < 0) return 'extra'
  if (value < 0) return 'unreadable'
  return value === symbol ? 'look-alike' : 'wrong'
}

/** How `characters` differ from `word`, which has a symbol for each of them, or -1 for one that is extra. */
export function editsOf(characters: TypedCharacter[], word: ArrayLike<number>, symbols: string): Edit[] {
  const edits: Edit[] = []
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i]
    const { value, lookAlike, position, typed } = character
    if (value === word[i] && !lookAlike) continue
    edits.push({
      kind: kindOf(character, word[i]),
      position,
      end: endOf(character),
      typed,
      meant: symbols[word[i]] ?? '',
    })
  }
  return edits
}
