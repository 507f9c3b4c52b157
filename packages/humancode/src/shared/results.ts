import { endOf, type TypedCharacter } from './typed-text.ts'

/**
 * The kind of a typo. The character was a `wrong` one of the alphabet, `unreadable` (not in the alphabet), a
 * `look-alike` of the right one, `missing`, or `extra`.
 */
export type EditKind = 'wrong' | 'unreadable' | 'look-alike' | 'missing' | 'extra'

/** One correction to the text as typed. Case, width, separators and punctuation around the code are never edits. */
export interface Edit {
  kind: EditKind
  /** Where it starts in the text as typed, in UTF-16 units: `text.slice(position, end)` is `typed`. */
  position: number
  /** Equal to `position` for a missing character. */
  end: number
  /** What was typed, or empty for a missing character. It can be any character, so show it as text and not as HTML. */
  typed: string
  /** What belongs there. Empty for an extra character. */
  meant: string
}

/** What every decoder returns for a text that it could read. */
export interface Reading {
  ok: true
  /** The code as it should have been typed. */
  code: string
  /** The corrections, from left to right. If there are any, ask the user to confirm `code`. */
  edits: Edit[]
}

/** Why a text was rejected. */
export interface Refusal {
  ok: false
  reason: 'too-short' | 'too-long' | 'too-damaged'
}

/** Stands in a word for a typed character that is not part of the code. */
export const EXTRA = -1

/** A rejection of a text that has `surplus` characters more than a code, which may be zero or negative. */
export function refusalFor(surplus: number): Refusal {
  return refusal(surplus < 0 ? 'too-short' : surplus > 0 ? 'too-long' : 'too-damaged')
}

/** A new rejection. */
export function refusal(reason: Refusal['reason']): Refusal {
  return { ok: false, reason }
}

function kindOf({ value, typed }: TypedCharacter, symbol: number): EditKind {
  if (!typed) return 'missing'
  if (symbol === EXTRA) return 'extra'
  if (value < 0) return 'unreadable'
  return value === symbol ? 'look-alike' : 'wrong'
}

/** How `characters` differ from `word`, which has a symbol or `EXTRA` for each of them. */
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
