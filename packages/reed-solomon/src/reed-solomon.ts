import { type ReedSolomonOptions, readCode } from './code.ts'
import { correctWord } from './decoder.ts'
import { createDivider } from './division.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { Codeword, CorrectResult, DecodeOptions, DecodeResult, ReedSolomon } from './types.ts'

type Apart = Exclude<Codeword<Symbols>, Symbols>

/**
 * A Reed-Solomon code over symbols of up to 8 bits, held in a `Uint8Array`. Keep it: with use it builds
 * tables that make it much quicker. Throws a `RangeError` that names any impossible option.
 */
export function createReedSolomon(options: ReedSolomonOptions & { symbolBits?: 2 | 3 | 4 | 5 | 6 | 7 | 8 }): ReedSolomon
/** The same over symbols of 9 to 16 bits, held in a `Uint16Array`. */
export function createReedSolomon(
  options: ReedSolomonOptions & { symbolBits: 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 },
): ReedSolomon<Uint16Array>
/** The same where `symbolBits`, and so the kind of array, is known only at run time. */
export function createReedSolomon(options: ReedSolomonOptions): ReedSolomon<Symbols>
export function createReedSolomon(options: ReedSolomonOptions): ReedSolomon<Symbols> {
  const code = readCode(options)
  const { field, order, parity, Symbols } = code
  const divider = createDivider(code)
  const [engine, remainder, divide] = divider
  const zeros = new Symbols(parity)
  const empty = new Symbols(0)

  /** The data and parity of a codeword held apart, or all of one held whole and nothing. */
  const partsOf = (codeword: Codeword<Symbols>): [head: Symbols, tail: Symbols] => {
    if (!(codeword as Apart)?.data) {
      checkSymbols(code, 'codeword', codeword as Symbols, parity + 1, order)
      return [codeword as Symbols, empty]
    }
    checkSymbols(code, 'data', (codeword as Apart).data, 1, order - parity)
    checkSymbols(code, 'parity', (codeword as Apart).parity, parity, parity)
    return [(codeword as Apart).data, (codeword as Apart).parity]
  }

  return {
    engine,
    symbolBits: field.bits,
    parity,
    encode(data: Symbols): Owned<Symbols> {
      checkSymbols(code, 'data', data, 1, order - parity)
      divide(data, zeros)
      const codeword = new Symbols(data.length + parity)
      codeword.set(data)
      codeword.set(remainder, data.length)
      return codeword
    },
    parityOf(data: Symbols, out: Symbols = new Symbols(parity)): Owned<Symbols> {
      checkSymbols(code, 'data', data, 1, order - parity)
      checkSymbols(code, 'out', out, parity, parity, true)
      divide(data, zeros)
      out.set(remainder)
      return out as Owned<Symbols>
    },
    check: (codeword: Codeword<Symbols>): boolean => divide(...partsOf(codeword)),
    decode(codeword: Codeword<Symbols>, options?: DecodeOptions): DecodeResult<Symbols> {
      const [head, tail] = partsOf(codeword)
      const data = new Symbols(head.subarray(0, head.length + tail.length - parity))
      const result = correctWord(code, divider, data, new Symbols(tail.length ? tail : head.subarray(-parity)), options)
      return result.ok ? Object.assign(result, { data }) : result
    },
    correct: (codeword: Codeword<Symbols>, options?: DecodeOptions): CorrectResult =>
      correctWord(code, divider, ...partsOf(codeword), options),
  }
}
