import { checkBytes, checkInteger, checkObject, checkType } from '@x/guards'
import { checkText, codeAt, type EncodedText, stringOf } from './ascii.ts'
import { DecodeError } from './error.ts'
import { IGNORED } from './meanings.ts'
import { scratch, WINDOW } from './scratch.ts'
import type { AlphabetSpec } from './spec.ts'
import { alphabetMeanings, frozenCopy, refuseSpec } from './spec-checks.ts'

/** Digits to text and back, one character each: what encodings of whole numbers are built on. */
export interface Alphabet<Spec extends AlphabetSpec = AlphabetSpec> {
  /** A frozen copy of what it was defined from. */
  readonly spec: Spec
  /** The number of symbols. */
  readonly base: number
  /** The text of `digits` from `start` to `end`, by default all. Throws a `RangeError` for a digit not below `base`. */
  textOf(digits: ArrayLike<number>, start?: number, end?: number): string
  /** The digits of `text`, in a new array. Throws a `DecodeError` at the first character that has no meaning. */
  digitsOf(text: EncodedText): Uint8Array<ArrayBuffer>
  /** As `digitsOf`, but fills `out` and returns their number. Throws a `RangeError` afterwards if it was too short. */
  digitsInto(text: EncodedText, out: Uint8Array): number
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

  const digitsInto = (text: EncodedText, out: Uint8Array): number => {
    checkText(text)
    checkBytes('out', out)
    const { length } = text
    const table = meanings
    let count = 0
    for (let at = 0; at < length; at++) {
      const value = table[codeAt(text, at)]
      if (value >= 0) out[count++] = value
      else if (value !== IGNORED) throw new DecodeError('symbol', at)
    }
    checkInteger('out.length', out.length, count, Infinity)
    return count
  }
  return Object.freeze({
    spec: frozenCopy(spec),
    base,
    textOf(digits: ArrayLike<number>, start: number = 0, end: number = digits.length): string {
      const codes = end - start > WINDOW ? new Uint8Array(end - start) : scratch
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
      let at = 0
      for (let count = 0; at < text.length; at++) {
        if (meanings[codeAt(text, at)] !== IGNORED && count++ === index) break
      }
      return at
    },
  })
}
