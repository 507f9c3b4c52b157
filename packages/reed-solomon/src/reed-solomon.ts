import { createKernel } from '#engine/kernel'
import { type ReedSolomonOptions, readCode } from './code.ts'
import { repair } from './decoder.ts'
import { checkShape, checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { CorrectResult, DecodeOptions, DecodeResult, ReedSolomon } from './types.ts'
import { type Codeword, divideWord, readWord } from './word.ts'

/**
 * A Reed-Solomon code over symbols of up to 8 bits, held in a `Uint8Array`. Keep it: making one builds tables.
 * Throws a `RangeError` that names any impossible option.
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
  const { parity, SymbolArray } = code
  const maxDataLength = code.order - parity
  const kernel = createKernel(code)
  const zeros = new SymbolArray(parity)

  const remainderOf = (data: Symbols): Symbols => {
    checkSymbols(code, 'data', data, 1, maxDataLength)
    divideWord(kernel, { head: data, tail: zeros, dataLength: data.length })
    return kernel.remainder
  }

  return {
    engine: kernel.engine,
    symbolBits: code.field.bits,
    parity,
    maxDataLength,
    encode(data: Symbols): Owned<Symbols> {
      const remainder = remainderOf(data)
      const codeword = new SymbolArray(data.length + parity)
      codeword.set(data)
      codeword.set(remainder, data.length)
      return codeword
    },
    parityOf(data: Symbols, out: Symbols = new SymbolArray(parity)): Owned<Symbols> {
      checkShape(code, 'out', out, parity, parity)
      out.set(remainderOf(data))
      return out as Owned<Symbols>
    },
    check: (codeword: Codeword): boolean => divideWord(kernel, readWord(code, codeword)),
    decode(codeword: Codeword, options?: DecodeOptions): DecodeResult<Symbols> {
      const word = readWord(code, codeword)
      const data = new SymbolArray(word.head.subarray(0, word.dataLength))
      const result = repair(code, kernel, word, { head: data, tail: undefined, dataLength: data.length }, options)
      return result.ok ? { ok: true, data, corrected: result.corrected, spare: result.spare } : result
    },
    correct(codeword: Codeword, options?: DecodeOptions): CorrectResult {
      const word = readWord(code, codeword)
      return repair(code, kernel, word, word, options)
    },
  }
}
