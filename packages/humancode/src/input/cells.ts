// Gives each typed character its place in the layout of a code.
import type { Layout } from '../shared/layout.ts'
import { hasOtherPrefix, isMistypedPrefix } from '../shared/prefix.ts'
import { dropCodeSeparators, trimPunctuation } from '../shared/punctuation.ts'
import { createReader, endOf, isOneOf, isUnreadable, startsGroup, type TypedCharacter } from '../shared/typed-text.ts'

/** What an input field needs of a codec. */
export interface InputCodec {
  readonly layout: Layout
  decode(text: string, options: { strict: boolean }): { ok: boolean }
}

/** A typed character as the field shows it. */
export interface Cell {
  character: TypedCharacter
  /** The separator in front of it, or nothing. */
  before: string
  shown: string
  isImpossible?: boolean
}

/** All the characters of a text. */
export interface Cells {
  cells: Cell[]
  /** The separator that would come before one more character. */
  next: string
  complete: boolean
}

/** `characters` in the groups of `layout`. Any beyond its length join the last group. */
function grouped(characters: TypedCharacter[], { symbols, length, group, between }: Layout): Cells {
  const separatorAt = (index: number): string => (index > 0 && index < length && index % group === 0 ? between : '')
  const cells = characters.map((character, i) => ({
    character,
    before: separatorAt(i),
    shown: symbols[character.value] ?? character.typed,
    isImpossible: isUnreadable(character),
  }))
  return { cells, next: separatorAt(cells.length), complete: cells.length >= length }
}

/** An EZCOD. Its mark sets the precision, so it is never added or moved. */
function withMark(characters: TypedCharacter[], layout: Layout, parity: number): Cells {
  const isMark = (character: TypedCharacter): boolean => isOneOf('.!', character)
  const trimmed = trimPunctuation(characters, '?')
  const following = characters[characters.indexOf(trimmed[trimmed.length - 1]) + 1]
  const isUnfinished = trimmed.length > 0 && following && isMark(following) && !trimmed.some(isMark)
  const typed = isUnfinished ? [...trimmed, following] : trimmed
  const mark = typed.findIndex(isMark)
  if (mark < 0) return grouped(typed, layout)
  // The last group of the place also takes the characters that are left over.
  const place = grouped(typed.slice(0, mark), { ...layout, length: mark - (mark % layout.group) })
  const rest = grouped(typed.slice(mark + 1), { ...layout, length: parity, group: 0 })
  const cell: Cell = { character: typed[mark], before: '', shown: isOneOf('.', typed[mark]) ? '.' : '!' }
  return { ...rest, cells: [...place.cells, cell, ...rest.cells] }
}

/** Characters that spell all of `prefix`, the typed form of `layout.start`, or as much as there are, and then a code. */
function withPrefix(characters: TypedCharacter[], prefix: TypedCharacter[], layout: Layout): Cells {
  const { start, length, group } = layout
  const separatorAt = (index: number): string =>
    index ? start.slice(prefix[index - 1].position + 1, prefix[index]?.position) : ''
  const head = characters
    .slice(0, prefix.length)
    .map((character, i) => ({ character, before: separatorAt(i), shown: prefix[i].typed }))
  const rest = characters.slice(prefix.length)
  if (rest.length && !startsGroup(characters, prefix.length) && isOneOf('._:', rest[0])) rest.shift()
  if (!rest.length) return { cells: head, next: separatorAt(head.length), complete: false }
  const body = grouped(dropCodeSeparators(rest, length, group), layout)
  body.cells[0].before = separatorAt(prefix.length)
  return { ...body, cells: [...head, ...body.cells] }
}

/** Characters whose first `size` stand in place of the prefix. They stay as they are, for `decode` to judge. */
function withOtherPrefix(characters: TypedCharacter[], size: number, layout: Layout): Cells {
  const head = characters.slice(0, size).map((character, i) => ({
    character,
    before: startsGroup(characters, i) ? layout.between : '',
    shown: layout.start === layout.start.toUpperCase() ? character.typed.toUpperCase() : character.typed,
  }))
  const body = grouped(characters.slice(size), layout)
  if (!body.cells.length) return { cells: head, next: layout.between, complete: false }
  body.cells[0].before = layout.between
  return { ...body, cells: [...head, ...body.cells] }
}

/** How many `characters` of `text` are set apart as a prefix that is mistyped or another one, or 0. */
function otherPrefixSize(text: string, characters: TypedCharacter[], prefix: TypedCharacter[], length: number): number {
  const isSetApart = (size: number): boolean =>
    size === characters.length ? endOf(characters[size - 1]) < text.length : startsGroup(characters, size)
  const sizes = [prefix.length, prefix.length - 1, prefix.length + 1]
  const mistyped = sizes.find((size) => isMistypedPrefix(characters.slice(0, size), prefix) && isSetApart(size))
  return mistyped ?? (hasOtherPrefix(characters, prefix, length) ? characters.length - length : 0)
}

/** The cells of `text`, without its separators and the punctuation around it. */
export function cellsOf(codec: InputCodec, text: string): Cells {
  const { layout } = codec
  const { start, length, group, afterMark } = layout
  const read = createReader(layout, Infinity)
  const typed = read(text) ?? []
  if (afterMark) return withMark(typed, layout, afterMark)

  const characters = trimPunctuation(typed)
  const prefix = read(start) ?? []
  // The prefix may be left out, and a code may itself start with the same characters.
  if (prefix.length && !(characters.length === length && codec.decode(text, { strict: true }).ok)) {
    const size = otherPrefixSize(text, characters, prefix, length)
    if (size) return withOtherPrefix(characters, size, layout)
    if (prefix.every(({ value }, i) => value === (characters[i]?.value ?? value))) {
      return withPrefix(characters, prefix, layout)
    }
  }
  return grouped(dropCodeSeparators(characters, length, group), layout)
}
