import { checkInteger, checkObject, checkType } from '@x/guards'
import { checkText, codeAt, createCodes, type EncodedText, stringOf } from './ascii.ts'
import { DecodeError } from './error.ts'
import { IGNORED } from './meanings.ts'
import type { AlphabetSpec } from './spec.ts'
import { alphabetMeanings, frozenCopy, refuseSpec } from './spec-checks.ts'

/** Digits to text and back, one character each: what encodings of whole numbers are built on. Changes nothing. */
export interface Alphabet<Spec extends AlphabetSpec = AlphabetSpec> {
  /** A frozen copy of what it was defined from. */
  readonly spec: Spec
  /** The number of symbols. */
  readonly base: number
  /** The text of `digits` from `start` to `end`, by default all. Throws a `RangeError` for a digit not below `base`. */
  textOf(digits: ArrayLike<number>, start?: number, end?: number): string
  /** The digits of `text`, in a new array. Throws a `DecodeError` at the first character that has no meaning. */
  digitsOf(text: EncodedText): Uint8Array<ArrayBuffer>
  /** Where digit number `index` is in `text`, or the text's length if there are not so many. Does not validate it. */
  positionOf(text: EncodedText, index: number): number
}

/** An alphabet of 2 to 128 symbols. An invalid spec is refused as by `defineEncoding`. */
export function defineAlphabet<Spec extends AlphabetSpec>(spec: Spec): Alphabet<Spec> {
  checkObject('spec', spec)
  const { symbols } = spec
  checkType('symbols', symbols, 'string')
  const base = symbols.length
  if (base < 2 || base > 128) refuseSpec('bad-size', `symbols must have 2 to 128 characters, got ${base}`)
  const meanings = alphabetMeanings(spec)
  const symbolCodes = Uint8Array.from(symbols, (symbol) => symbol.charCodeAt(0))

  return Object.freeze({
    spec: frozenCopy(spec),
    base,
    textOf(digits: ArrayLike<number>, start: number = 0, end: number = digits.length): string {
      const codes = createCodes(end - start)
      for (let i = start; i < end; i++) {
        const code = symbolCodes[digits[i]]
        if (code === undefined) checkInteger(`digits[${i}]`, digits[i], 0, base - 1)
        codes[i - start] = code
      }
      return stringOf(codes)
    },
    digitsOf(text: EncodedText): Uint8Array<ArrayBuffer> {
      checkText(text)
      const digits = new Uint8Array(text.length)
      let count = 0
      for (let at = 0; at < text.length; at++) {
        const value = meanings[codeAt(text, at)]
        if (value >= 0) digits[count++] = value
        else if (value !== IGNORED) throw new DecodeError('symbol', at)
      }
      return count < digits.length ? digits.slice(0, count) : digits
    },
    positionOf(text: EncodedText, index: number): number {
      checkText(text)
      let at = 0
      for (let count = 0; at < text.length; at++) {
        if (meanings[codeAt(text, at)] !== IGNORED && count++ === index) break
      }
      return at
    },
  })
}
