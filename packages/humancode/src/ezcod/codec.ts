import { checkInteger, checkOptions, rejectArgument } from '@x/guards'
import { createReedSolomon, ezpwd, type ReedSolomon } from '@x/reed-solomon/plain'
import { ALPHABET, confidenceOf, correct, MAX_LENGTH, SYMBOLS, withMissingTail } from '../shared/ezpwd.ts'
import type { Layout } from '../shared/layout.ts'
import { type DecodeLimits, isWithinLimits, limitsOf } from '../shared/limits.ts'
import { type Edit, editOf, editsOf, type Reading, type Refusal, refusal, refusalFor } from '../shared/results.ts'
import { createReader, endOf, isOneOf, isUnreadable, type TypedCharacter, wordOf } from '../shared/typed-text.ts'
import { type Cell, type Coordinates, cellOf, symbolsOfPlace } from './cells.ts'
import { hasDoubledZero, mayBeExtra } from './extra-character.ts'
import {
  ERASURE_MARKS,
  type EzcodEncodeOptions,
  interpretationsOf,
  isSeparator,
  layOut,
  MAX_PRECISION,
  PRECISION,
  type Style,
  styleOf,
} from './text.ts'

/**
 * Chooses one of the three codes. The options of `encode` set the codec's style, for `encode` and for what `decode`
 * returns, and `precision` is the default for `decode` too.
 */
export interface EzcodOptions extends EzcodEncodeOptions {
  /** Parity characters: 1, 2 or 3, for ezpwd's 3:10, 3:11 and 3:12. Codes with more are read too, but not with fewer. */
  parity: number
  /** The default for the `strict` option of `decode`. */
  strict?: boolean
}

/** What `decode` is told about a code, and limits on what it corrects. */
export interface EzcodDecodeOptions {
  /** The precision of a code that has no `.` or `!` to show it. Default 9. With `strict`, every code must have it. */
  precision?: number
  /** Accepts only a complete code that needs no correction. Pass `precision` too, since parity does not cover the length. */
  strict?: boolean
  /** Rejects a text with more wrong, missing or extra characters than this. Default: all that the parity allows. */
  maxErrors?: number
}

/** A text that could be read. Its `code` is in the codec's style. */
export interface EzcodReading extends Reading, Cell {
  /** Characters that named the place. */
  precision: number
  /** The percentage of the parity that was left over to check the result. At 0, nothing has checked it. */
  confidence: number
  /** From 0 to 1: the share of random texts that the parity left over would have rejected. */
  certainty: number
}

/** The text has a character that cannot be part of a code, or a second `.` or `!`, at `text.slice(position, end)`. */
export interface BadCharacter {
  ok: false
  reason: 'bad-character'
  position: number
  end: number
}

/** The result of `decode`. */
export type EzcodResult = EzcodReading | Refusal | BadCharacter

/** Converts a place on Earth to an EZCOD and back. No method changes its arguments. */
export interface Ezcod {
  readonly parity: number
  readonly layout: Layout
  /**
   * Writes the code of the grid cell that contains `place`.
   *
   * @throws `RangeError` for NaN, for degrees out of range, and for an invalid layout.
   */
  encode(place: Coordinates, options?: EzcodEncodeOptions): string
  /**
   * Reads what a person typed, and corrects typos. No string makes it throw. Any of `_ ? / \` marks an unreadable
   * character. Parity does not cover the length: a `0` added or dropped in front, or a misplaced `.`, gives another
   * place at full confidence, unless you pass both `strict` and `precision`.
   */
  decode(text: string, options?: EzcodDecodeOptions): EzcodResult
}

/** The checked options of a `decode` call. */
interface Expectations extends Required<DecodeLimits> {
  precision: number | undefined
  style: Style
}

const MAX_PARITY = 3
const ENCODE_USAGE = 'call encode({ latitude, longitude }, { precision })'

function checkPrecision(precision: number = PRECISION): number {
  checkInteger('precision', precision, 1, MAX_PRECISION)
  return precision
}

function checkPlace(place: Coordinates): void {
  if (place?.latitude === undefined || place.longitude === undefined) {
    rejectArgument(TypeError, 'place', 'an object with a latitude and a longitude', place, ENCODE_USAGE)
  }
}

function createCode(parity: number): ReedSolomon {
  return createReedSolomon({ ...ezpwd(5), parity })
}

/** Why a strict decoder rejects `typed` for its shape or for parity beyond that of `rs`, if it does. */
function strictRefusal(rs: ReedSolomon, typed: TypedCharacter[], precision: number): Refusal | undefined {
  const parity = typed.length - precision
  if (parity < rs.parity) return refusal('too-short')
  if (parity > MAX_PARITY) return refusal('too-long')
  return parity > rs.parity && !createCode(parity).check(wordOf(typed).word) ? refusal('too-damaged') : undefined
}

function assuranceOf(confidence: number, parity: number): Pick<EzcodReading, 'confidence' | 'certainty'> {
  return { confidence, certainty: 1 - 32 ** -Math.floor((parity * confidence) / 100) }
}

/** Reads the symbols of a code, `precision` of them before the parity. Any that are missing belong at `end`. */
function readSymbols(
  rs: ReedSolomon,
  typed: TypedCharacter[],
  precision: number,
  end: number,
  style: Style,
): EzcodReading | Refusal {
  const { parity } = rs
  const characters = withMissingTail(typed, precision + parity, end)
  // Erasures are counted against the parity that was typed, so the format counts missing parity twice.
  const hasTooManyErasures = characters.filter(isUnreadable).length > typed.length - precision
  const checked = hasTooManyErasures && typed.some(isUnreadable) ? undefined : correct(rs, characters)
  if (!checked) return refusal('too-damaged')
  const { word, confidence } = checked
  return {
    ok: true,
    ...cellOf(word, precision),
    precision,
    code: layOut(word, precision, style),
    edits: editsOf(characters, word, SYMBOLS),
    ...assuranceOf(confidence, parity),
  }
}

/** Reads characters in which the first `.` or `!`, if there is one, ends the place. */
function readCharacters(rs: ReedSolomon, characters: TypedCharacter[], expected: Expectations): EzcodResult {
  const separator = characters.findIndex(isSeparator)
  const typed = characters.filter((_, i) => i !== separator)
  const bad = typed.find((character) => isUnreadable(character) && !isOneOf(ERASURE_MARKS, character))
  if (bad) return { ok: false, reason: 'bad-character', position: bad.position, end: endOf(bad) }
  const precision = separator < 0 ? Math.min(expected.precision ?? PRECISION, typed.length) : separator
  if (!precision) return refusal('too-short')
  if (precision > MAX_PRECISION || typed.length > MAX_LENGTH) return refusal('too-long')
  if (expected.strict) {
    const surplus = precision - (expected.precision ?? precision)
    const rejection = surplus ? refusalFor(surplus) : strictRefusal(rs, typed, precision)
    if (rejection) return rejection
  }
  return readSymbols(rs, typed, precision, endOf(characters[characters.length - 1]), expected.style)
}

/** The code that needs no correction once a character that `isSuspect` is removed, if any. Two such codes are rejected. */
function readWithoutOne(
  rs: ReedSolomon,
  characters: TypedCharacter[],
  expected: Expectations,
  isSuspect: (index: number) => boolean,
): EzcodResult | undefined {
  const readings = new Map<string, EzcodReading>()
  for (const [i, character] of characters.entries()) {
    if (!isSuspect(i)) continue
    const others = characters.filter((other) => other !== character)
    const rest = readCharacters(rs, others, expected)
    if (!rest.ok || rest.confidence < 100) continue
    const edits: Edit[] = [...rest.edits, editOf(character)].sort((a, b) => a.position - b.position)
    // Finding the extra character uses as much parity as correcting a wrong one.
    readings.set(rest.code, { ...rest, edits, ...assuranceOf(confidenceOf(rs.parity - 2, rs.parity), rs.parity) })
  }
  return readings.size > 1 ? refusal('too-damaged') : [...readings.values()][0]
}

/** The format's own reading of `characters`, unless it is a correction that an extra character explains better. */
function readInterpretation(rs: ReedSolomon, characters: TypedCharacter[], expected: Expectations): EzcodResult {
  const asTyped = readCharacters(rs, characters, expected)
  let result = asTyped
  if (asTyped.ok && rs.parity > 1) {
    const { precision, edits } = asTyped
    const isCorrected = edits.some(({ kind }) => kind === 'wrong')
    const isSuspect = (i: number): boolean =>
      mayBeExtra(characters, i, precision, expected.precision ?? PRECISION, expected.style.chunk)
    if (isCorrected) result = readWithoutOne(rs, characters, expected, isSuspect) ?? asTyped
    else if (hasDoubledZero(characters, precision))
      result = readWithoutOne(rs, characters, expected, (i) => i === 1) ?? asTyped
  }
  return result.ok && !isWithinLimits(result.edits, expected) ? refusal('too-damaged') : result
}

/**
 * Creates a codec for ezpwd's EZCOD format.
 *
 * @param options - The amount of parity.
 * @throws `RangeError` for any parity but 1, 2 and 3.
 * @example
 * ```ts
 * import { createEzcod } from '@x/humancode/ezcod'
 *
 * const ezcod = createEzcod({ parity: 3 })
 * ezcod.encode({ latitude: 53.5, longitude: -113.8 }) // => 'R3U 06B MJ3.JXR'
 *
 * const result = ezcod.decode('r3u 06b mk3.jxr')
 * result.ok && result.latitude.toFixed(3) // => '53.500'
 * ```
 */
export function createEzcod(options: EzcodOptions): Ezcod {
  checkOptions(options, 'createEzcod({ parity })')
  const { parity, strict } = options
  checkInteger('parity', parity, 1, MAX_PARITY)
  const style = styleOf(options)
  const usualPrecision = options.precision
  const length = checkPrecision(usualPrecision) + parity
  const rs = createCode(parity)
  const read = createReader(ALPHABET)

  /** Whether another interpretation of a text has enough parity on its side to replace `result`. */
  function isBetter(other: EzcodResult, result: EzcodResult): boolean {
    if (!other.ok || !other.confidence) return false
    // One parity character matches by chance too often to overrule a reading.
    return !result.ok || (parity > 1 && other.confidence === 100 && result.confidence < 100)
  }

  return {
    parity,
    layout: { ...ALPHABET, start: '', length, group: style.chunk, between: style.space, afterMark: parity },
    encode(place: Coordinates, options: EzcodEncodeOptions = {}): string {
      checkPlace(place)
      checkOptions(options, 'encode(place, { precision })')
      const { precision = usualPrecision } = options
      const symbols = symbolsOfPlace(place, checkPrecision(precision))
      return layOut(rs.encode(symbols), symbols.length, styleOf(options, style))
    },
    decode(text: string, options?: EzcodDecodeOptions): EzcodResult {
      const characters = read(text)
      const { strict: isStrict, maxErrors } = limitsOf(options, strict)
      const { precision = usualPrecision } = options ?? {}
      checkPrecision(precision)
      if (!characters) return refusal('too-long')
      const expected: Expectations = { strict: isStrict, maxErrors, precision, style }
      return interpretationsOf(characters, parity)
        .map((interpretation) => readInterpretation(rs, interpretation, expected))
        .reduce((result, other) => (isBetter(other, result) ? other : result))
    },
  }
}
