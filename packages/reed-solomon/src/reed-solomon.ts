import { checkLength, checkOptions } from '@x/guards'
import { type Code, type ReedSolomonOptions, readCode } from './code.ts'
import { correctWord, type Word } from './decoder.ts'
import { createDivider } from './division.ts'
import { checkNoExtraArgument, FOREIGN_OPTIONS } from './other-libraries.ts'
import { checkApart, checkSymbolArray, checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { Codeword, CorrectResult, DecodeOptions, DecodeResult, ReedSolomon } from './types.ts'

type HeldApart = Exclude<Codeword<Symbols>, Symbols>

function checkData(code: Code, data: unknown): asserts data is Symbols {
  checkSymbols(code, 'data', data)
  checkLength('data', data, 1, code.maxBlockLength - code.parity, 'see encodeBlocks')
}

/** Checks a codeword, which is either one array or `{ data, parity }`. */
function readWord(code: Code, codeword: Codeword<Symbols>, empty: Symbols): Word {
  if ((codeword as HeldApart)?.data) {
    const { data, parity } = codeword as HeldApart
    checkData(code, data)
    checkSymbols(code, 'parity', parity)
    checkLength('parity', parity, code.parity)
    return { head: data, tail: parity }
  }
  checkSymbols(code, 'codeword', codeword)
  checkLength('codeword', codeword, code.parity + 1, code.maxBlockLength, 'see decodeBlocks')
  return { head: codeword, tail: empty }
}

/** Rejects parity or erasures that are passed where other libraries take them. */
function checkDecodeCall(options: DecodeOptions | undefined, extra: unknown, usage: string): void {
  if (options !== undefined) checkOptions(options, usage, FOREIGN_OPTIONS)
  checkNoExtraArgument(extra, usage)
}

/**
 * Creates a Reed-Solomon codec for blocks of up to 255 bytes, parity included. Keep the codec and reuse it, because
 * after a few blocks it builds tables that make it much faster.
 *
 * @param options The number of `parity` bytes, or a preset such as `dvb`. Two parity bytes correct one corrupted byte.
 * @throws `RangeError` if an option is out of range, or the options do not describe a code.
 * @throws `TypeError` if an option has the wrong type, or has another library's name, such as `nsym` or `fcr`.
 * @example
 * ```ts
 * import { createReedSolomon } from '@x/reed-solomon'
 *
 * const rs = createReedSolomon({ parity: 16 })
 * const codeword = rs.encode(Uint8Array.of(1, 2, 3))
 * codeword[1] = 99
 * rs.correct(codeword) // => { ok: true, corrected: [1], spare: 14 }
 * codeword[1] // => 2
 * ```
 */
export function createReedSolomon(options: ReedSolomonOptions & { symbolBits?: 2 | 3 | 4 | 5 | 6 | 7 | 8 }): ReedSolomon
/** Creates a Reed-Solomon codec for symbols of 9 to 16 bits, which are held in a `Uint16Array`. */
export function createReedSolomon(
  options: ReedSolomonOptions & { symbolBits: 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 },
): ReedSolomon<Uint16Array>
/** Creates a Reed-Solomon codec where `symbolBits`, and so the kind of array, is known only at run time. */
export function createReedSolomon(options: ReedSolomonOptions): ReedSolomon<Symbols>
export function createReedSolomon(options: ReedSolomonOptions): ReedSolomon<Symbols> {
  const code = readCode(options)
  const { field, parity, maxBlockLength, SymbolArray } = code
  const divider = createDivider(code)
  const { engine, remainder, divide } = divider
  const zeros = new SymbolArray(parity)
  const empty = new SymbolArray(0)

  return {
    engine,
    symbolBits: field.bits,
    parity,
    maxBlockLength,
    encode(data: Symbols, extra?: unknown): Owned<Symbols> {
      checkNoExtraArgument(extra, 'parityOf(data, out)')
      checkData(code, data)
      divide(data, zeros)
      const codeword = new SymbolArray(data.length + parity)
      codeword.set(data)
      codeword.set(remainder, data.length)
      return codeword
    },
    parityOf(data: Symbols, given: Symbols | { out: Symbols } = new SymbolArray(parity)): Owned<Symbols> {
      const out = (given as { out?: Symbols })?.out ?? given
      checkData(code, data)
      checkSymbolArray(code, 'out', out)
      checkLength('out', out, parity)
      checkApart('out', out, data)
      divide(data, zeros)
      out.set(remainder)
      return out as Owned<Symbols>
    },
    check(codeword: Codeword<Symbols>, extra?: unknown): boolean {
      checkNoExtraArgument(extra, 'check({ data, parity })')
      const { head, tail } = readWord(code, codeword, empty)
      return divide(head, tail)
    },
    decode(codeword: Codeword<Symbols>, options?: DecodeOptions, extra?: unknown): DecodeResult<Symbols> {
      checkDecodeCall(options, extra, 'decode(codeword, { erasures }) or decode({ data, parity })')
      const { head, tail } = readWord(code, codeword, empty)
      const data = new SymbolArray(tail.length ? head : head.subarray(0, -parity))
      const copy = { head: data, tail: new SymbolArray(tail.length ? tail : head.subarray(-parity)) }
      const result = correctWord(code, divider, copy, options) as DecodeResult<Symbols>
      if (result.ok) result.data = data
      return result
    },
    correct(codeword: Codeword<Symbols>, options?: DecodeOptions, extra?: unknown): CorrectResult {
      checkDecodeCall(options, extra, 'correct(codeword, { erasures }) or correct({ data, parity })')
      const word = readWord(code, codeword, empty)
      if (word.tail.length) checkApart('parity', word.tail, word.head)
      return correctWord(code, divider, word, options)
    },
  }
}
