import { checkBytes, checkInteger, checkLength, checkObject, checkType } from '@x/guards'
import { checkTextLength } from '../codec/call-checks.ts'
import { safeFromOutput } from '../codec/encoding.ts'
import { checkText, codeAt, codesOver, type EncodedText, stringOf } from '../memory/ascii.ts'
import { scratch } from '../memory/scratch.ts'
import { SCRATCH_TEXT } from '../memory/scratch-layout.ts'
import { IGNORED } from '../read/decode-table.ts'
import { DecodeError } from '../read/error.ts'
import { skipCharacters } from '../read/ignored.ts'
import { alphabetDecodeTable, frozenCopy, rejectSpec } from './check-alphabet.ts'
import type { AlphabetSpec } from './spec.ts'

/**
 * Converts digit values to characters and back. Encodings of whole numbers are built on it.
 *
 * @category Low level
 */
export interface Alphabet<Spec extends AlphabetSpec = AlphabetSpec> {
  /** A frozen copy of the spec that it was defined from. */
  readonly spec: Spec
  /** The number of symbols. */
  readonly base: number
  /** The text of `digits` from `start` to `end`, by default all. Throws a `RangeError` for a digit not below `base`. */
  textOf(digits: ArrayLike<number>, start?: number, end?: number): string
  /** The digits of `text`, in a new array. Throws a `DecodeError` at the first character that is not in the alphabet. */
  digitsOf(text: EncodedText): Uint8Array<ArrayBuffer>
  /** As `digitsOf`, but fills `out` and returns their number. Throws a `RangeError` afterwards if it was too short. */
  digitsInto(text: EncodedText, out: Uint8Array): number
  /** Where digit number `index` is in `text`, or the text's length if there are not so many. Does not validate it. */
  positionOf(text: EncodedText, index: number): number
}

/**
 * Defines an alphabet of 2 to 128 symbols.
 *
 * @throws `RangeError` for an invalid spec, as `defineEncoding` does.
 * @category Low level
 */
export function defineAlphabet<Spec extends AlphabetSpec>(spec: Spec): Alphabet<Spec> {
  checkObject('spec', spec)
  const { symbols } = spec
  checkType('symbols', symbols, 'string')
  const base = symbols.length
  if (base < 2 || base > 128) rejectSpec('bad-size', `symbols must have 2 to 128 characters, got ${base}`)
  const table = alphabetDecodeTable(spec)
  const symbolCodes = Uint8Array.from(symbols, (symbol) => symbol.charCodeAt(0))

  const digitsInto = (text: EncodedText, out: Uint8Array): number => {
    checkText(text)
    checkBytes('out', out)
    const source = safeFromOutput(text, out)
    const { length } = source
    // A local is faster to read in the loop than a variable of the closure.
    const values = table
    let count = 0
    for (let at = 0; at < length; at++) {
      const value = values[codeAt(source, at)]
      if (value >= 0) out[count++] = value
      else if (value !== IGNORED) throw new DecodeError('symbol', at)
    }
    checkLength('out', out, count, Infinity)
    return count
  }
  return Object.freeze({
    spec: frozenCopy(spec),
    base,
    textOf(digits: ArrayLike<number>, start: number = 0, end: number = digits.length): string {
      checkTextLength(end - start)
      const codes = end - start > SCRATCH_TEXT ? codesOver(new ArrayBuffer(end - start)) : scratch
      for (let i = start; i < end; i++) {
        const code = symbolCodes[digits[i]]
        if (code === undefined) checkInteger(`digits[${i}]`, digits[i], 0, base - 1)
        codes[i - start] = code
      }
      return stringOf(codes, end - start)
    },
    digitsOf(text: EncodedText): Uint8Array<ArrayBuffer> {
      checkText(text)
      const digits = new Uint8Array(text.length)
      const count = digitsInto(text, digits)
      return count < digits.length ? digits.slice(0, count) : digits
    },
    digitsInto,
    positionOf(text: EncodedText, index: number): number {
      checkText(text)
      return skipCharacters(text, table, 0, index)
    },
  })
}
