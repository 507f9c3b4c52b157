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

/** The text ends in as many characters as a code has, but what stands before them is not the codec's prefix. */
export interface WrongPrefix {
  ok: false
  reason: 'wrong-prefix'
}

/** A rejection of a text that has `surplus` characters more than a code, which may be zero or negative. */
export function refusalFor(surplus: number): Refusal {
  return refusal(surplus < 0 ? 'too-short' : surplus > 0 ? 'too-long' : 'too-damaged')
}

/** A new rejection. */
export function refusal<Reason extends string>(reason: Reason): { ok: false; reason: Reason } {
  return { ok: false, reason }
}

/** The edit that puts `meant`, or nothing, in place of `character`. */
export function editOf(character: TypedCharacter, meant: string = '', isLookAlike?: boolean): Edit {
  const { value, position, typed } = character
  const replaced = value < 0 ? 'unreadable' : isLookAlike ? 'look-alike' : 'wrong'
  return { kind: !typed ? 'missing' : meant ? replaced : 'extra', position, end: endOf(character), typed, meant }
}

/** How `characters` differ from `word`, from left to right. Those after the end of `word` are extra, wherever they stood. */
export function editsOf(characters: TypedCharacter[], word: ArrayLike<number>, symbols: string): Edit[] {
  const edits: Edit[] = []
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i]
    const isRight = character.value === word[i]
    if (!isRight || character.lookAlike) edits.push(editOf(character, symbols[word[i]], isRight))
  }
  return edits.sort((a, b) => a.position - b.position)
}
