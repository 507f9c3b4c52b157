import { checkChoice, checkInteger, checkObject } from '@x/guards'
import { createReedSolomon, ezpwd } from '@x/reed-solomon/plain'
import { type Cell, type Coordinates, cellOf, symbolsOfPlace } from './cells.ts'
import { correct, createEzpwdReader, SYMBOLS, withMissingTail } from './ezpwd.ts'
import { editsOf, type Reading, type Refusal, refusal } from './results.ts'
import { spell } from './spell.ts'
import { endOf, isUnreadable, narrowCode, type TypedCharacter } from './typed-text.ts'

export type { Cell, Coordinates } from './cells.ts'
export type { Edit, EditKind, Reading, Refusal } from './results.ts'

/** Chooses one of the three codes. */
export interface EzcodOptions {
  /** Parity characters: 1, 2 or 3, for ezpwd's 3:10, 3:11 and 3:12. Codes with more are read too, but not with fewer. */
  parity: number
}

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

/** What a decoder is told about a code. */
export interface EzcodDecodeOptions {
  /** The precision of a code that has no `.` or `!` to show it. Default 9. */
  precision?: number
}

/** A text that could be read. Its `code` has the default layout. */
export interface EzcodReading extends Reading, Cell {
  /** Characters that named the place. */
  precision: number
  /** The percentage of the parity that was left over to check the result. At 0, nothing has checked it. */
  confidence: number
  /** From 0 to 1: the share of random texts that the parity left over would have refused. */
  certainty: number
}

/** The text has a character that has no place in a code, or a second `.` or `!`, at `text.slice(position, end)`. */
export interface BadCharacter {
  ok: false
  reason: 'bad-character'
  position: number
  end: number
}

/** The outcome of `decode`. */
export type EzcodResult = EzcodReading | Refusal | BadCharacter

/** A place on Earth to an EZCOD and back. No method changes its arguments. */
export interface Ezcod {
  readonly parity: number
  /** The code of the cell that holds `place`. Throws a `RangeError` for NaN, and for degrees out of range. */
  encode(place: Coordinates, options?: EzcodEncodeOptions): string
  /**
   * Reads what a person typed; no string makes it throw. Any of `_ ? / \` marks an unreadable character. Parity does not
   * cover the length: a stray leading `0` or a misplaced `.` gives another cell, at full confidence.
   */
  decode(text: string, options?: EzcodDecodeOptions): EzcodResult
}

const PRECISION = 9
const MAX_PRECISION = 12
const MAX_LENGTH = 31
const SEPARATORS = '.!'
const ERASURE_MARKS = '_?/\\'

function layOut(
  word: Uint8Array,
  { precision = PRECISION, chunk = 3, space = ' ', separator = '.' }: EzcodEncodeOptions,
): string {
  checkInteger('chunk', chunk, 1, Infinity)
  checkChoice('space', space, [' ', '-', ''])
  checkChoice('separator', separator, [...SEPARATORS, ' ', ''])
  const grouped = precision - (precision % chunk)
  const part = (start: number, end?: number): string => spell(word.slice(start, end), SYMBOLS)
  return spell(word.slice(0, grouped), SYMBOLS, chunk, space) + part(grouped, precision) + separator + part(precision)
}

function isOneOf(marks: string, { typed }: TypedCharacter): boolean {
  return marks.includes(String.fromCharCode(narrowCode(typed)))
}

function precisionOf(options: { precision?: number }): number {
  checkObject('options', options)
  const { precision = PRECISION } = options
  checkInteger('precision', precision, 1, MAX_PRECISION)
  return precision
}

/** A codec for ezpwd's EZCOD. Throws a `RangeError` for any parity but 1, 2 and 3. */
export function createEzcod(options: EzcodOptions): Ezcod {
  checkObject('options', options)
  const { parity } = options
  checkInteger('parity', parity, 1, 3)
  const rs = createReedSolomon({ ...ezpwd(5), parity })
  const read = createEzpwdReader()

  /** Reads the symbols of a code, `precision` of them before the parity. Any that are missing belong at `end`. */
  function readSymbols(typed: TypedCharacter[], precision: number, end: number): EzcodResult {
    if (precision > MAX_PRECISION || typed.length > MAX_LENGTH) return refusal('too-long')
    const characters = withMissingTail(typed, precision + parity, end)
    // An erasure mark counts against the parity that was typed, so that which is missing counts twice.
    const overdrawn = characters.filter(isUnreadable).length > typed.length - precision
    const checked = overdrawn && typed.some(isUnreadable) ? undefined : correct(rs, characters)
    if (!checked) return refusal('too-damaged')
    const { word, confidence } = checked
    return {
      ok: true,
      ...cellOf(word, precision),
      precision,
      code: layOut(word, { precision }),
      edits: editsOf(characters, word, SYMBOLS),
      confidence,
      certainty: 1 - 32 ** -Math.floor((parity * confidence) / 100),
    }
  }

  return {
    parity,
    encode(place: Coordinates, options: EzcodEncodeOptions = {}): string {
      checkObject('place', place)
      return layOut(rs.encode(symbolsOfPlace(place, precisionOf(options))), options)
    },
    decode(text: string, options: EzcodDecodeOptions = {}): EzcodResult {
      const characters = read(text)
      const assumed = precisionOf(options)
      if (!characters) return refusal('too-long')
      const separator = characters.findIndex((character) => isOneOf(SEPARATORS, character))
      const typed = characters.filter((_, i) => i !== separator)
      const bad = typed.find((character) => isUnreadable(character) && !isOneOf(ERASURE_MARKS, character))
      if (bad) return { ok: false, reason: 'bad-character', position: bad.position, end: endOf(bad) }
      const precision = separator < 0 ? Math.min(assumed, typed.length) : separator
      if (!precision) return refusal('too-short')
      return readSymbols(typed, precision, endOf(characters[characters.length - 1]))
    },
  }
}
