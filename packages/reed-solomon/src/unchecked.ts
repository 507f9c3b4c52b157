import { buildFieldTables } from '@x/galois'
import type { Code } from './code.ts'
import { correctWord } from './decoder.ts'
import { createDivider } from './division.ts'
import type { CorrectResult } from './types.ts'

/**
 * The core of a codec for symbols of up to 8 bits, without its argument checks.
 *
 * @category Low level
 */
export interface UncheckedCode {
  /** Returns the data followed by its parity, in a new array. */
  encode(data: Uint8Array): Uint8Array
  /** Tells whether `word` is a codeword. */
  check(word: Uint8Array): boolean
  /** Corrects `word` in place, given the positions that are known to be wrong. */
  correct(word: Uint8Array, erasures: number[]): CorrectResult
}

/**
 * Creates the code whose roots are 1, 2, 4 and so on, for a package that makes its own symbols and needs a small
 * bundle. It checks neither its arguments nor lengths and symbols, so applications should use `createReedSolomon`.
 *
 * @category Low level
 */
export function createUncheckedCode(symbolBits: number, parity: number): UncheckedCode {
  const field = buildFieldTables(symbolBits)
  const order = field.size - 1
  const code: Code = { field, order, parity, firstRoot: 0, rootStep: 1, maxBlockLength: order, SymbolArray: Uint8Array }
  const divider = createDivider(code)
  const empty = new Uint8Array(0)
  return {
    encode(data: Uint8Array): Uint8Array {
      const word = new Uint8Array(data.length + parity)
      word.set(data)
      divider.divide(word, empty)
      word.set(divider.remainder, data.length)
      return word
    },
    check: (word: Uint8Array): boolean => divider.divide(word, empty),
    correct: (word: Uint8Array, erasures: number[]): CorrectResult =>
      correctWord(code, divider, { head: word, tail: empty }, { erasures }),
  }
}
