import { checkInteger, checkOptions, rejectArgument } from '@x/guards'
import { createReedSolomon, ezpwd, type ReedSolomon } from '@x/reed-solomon/plain'
import { correct, createEzpwdReader, MAX_LENGTH, SYMBOLS, withMissingTail } from '../shared/ezpwd.ts'
import { type DecodeLimits, isWithinLimits, limitsOf } from '../shared/limits.ts'
import { editsOf, type Reading, type Refusal, refusal, refusalFor } from '../shared/results.ts'
import { endOf, isOneOf, isUnreadable, type TypedCharacter, wordOf } from '../shared/typed-text.ts'
import { type Cell, type Coordinates, cellOf, symbolsOfPlace } from './cells.ts'
import {
  ERASURE_MARKS,
  type EzcodEncodeOptions,
  interpretationsOf,
  isSeparator,
  layOut,
  MAX_PRECISION,
  PRECISION,
} from './text.ts'

/** Chooses one of the three codes. */
export interface EzcodOptions {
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
  /** Rejects a text with more wrong or missing characters than this. Default: all that the parity allows. */
  maxErrors?: number
}

/** A text that could be read. Its `code` has the default layout. */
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

/** Reads the symbols of a code, `precision` of them before the parity. Any that are missing belong at `end`. */
function readSymbols(rs: ReedSolomon, typed: TypedCharacter[], precision: number, end: number): EzcodReading | Refusal {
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
    code: layOut(word, { precision }),
    edits: editsOf(characters, word, SYMBOLS),
    confidence,
    certainty: 1 - 32 ** -Math.floor((parity * confidence) / 100),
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
  const result = readSymbols(rs, typed, precision, endOf(characters[characters.length - 1]))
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
  const rs = createCode(parity)
  const read = createEzpwdReader()

  /** Whether another interpretation of a text has enough parity on its side to replace `result`. */
  function isBetter(other: EzcodResult, result: EzcodResult): boolean {
    if (!other.ok || !other.confidence) return false
    // One parity character matches by chance too often to overrule a reading.
    return !result.ok || (parity > 1 && other.confidence === 100 && result.confidence < 100)
  }

  return {
    parity,
    encode(place: Coordinates, options: EzcodEncodeOptions = {}): string {
      checkPlace(place)
      checkOptions(options, 'encode(place, { precision })')
      return layOut(rs.encode(symbolsOfPlace(place, checkPrecision(options.precision))), options)
    },
    decode(text: string, options?: EzcodDecodeOptions): EzcodResult {
      const characters = read(text)
      const { strict: isStrict, maxErrors } = limitsOf(options, strict)
      const precision = options?.precision
      checkPrecision(precision)
      if (!characters) return refusal('too-long')
      const expected: Expectations = { strict: isStrict, maxErrors, precision }
      return interpretationsOf(characters, parity)
        .map((interpretation) => readCharacters(rs, interpretation, expected))
        .reduce((result, other) => (isBetter(other, result) ? other : result))
    },
  }
}
