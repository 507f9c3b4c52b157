import type { Code } from './code.ts'
import type { Kernel } from './engine.ts'
import { checkSymbols, type Symbols } from './symbols.ts'

/** A checked block. `head` is the data and `tail` the parity, or with no `tail`, `head` is both. */
export interface Word {
  head: Symbols
  tail?: Symbols
  dataLength: number
}

/** A codeword as callers hold it. */
export type Codeword = Symbols | { data: Symbols; parity: Symbols }

/** Checks a codeword, whole or held apart. Copies nothing. */
export function readWord(code: Code, codeword: Codeword): Word {
  const { order, parity } = code
  const { data, parity: tail } = (codeword ?? {}) as { data?: Symbols; parity: Symbols }
  if (!data) {
    const head = codeword as Symbols
    checkSymbols(code, 'codeword', head, parity + 1, order)
    return { head, tail: undefined, dataLength: head.length - parity }
  }
  checkSymbols(code, 'data', data, 1, order - parity)
  checkSymbols(code, 'parity', tail, parity, parity)
  return { head: data, tail, dataLength: data.length }
}

/** Whether the word is a codeword once `magnitudes` are added at `positions`. Leaves the kernel's `remainder`. */
export function divideWord(kernel: Kernel, word: Word, positions?: number[], magnitudes?: number[]): boolean {
  const { dividend, dataEnd } = kernel
  const start = dataEnd - word.dataLength
  dividend.set(word.head, start)
  if (word.tail) dividend.set(word.tail, dataEnd)
  if (positions && magnitudes)
    for (let i = 0; i < positions.length; i++) dividend[start + positions[i]] ^= magnitudes[i]
  return kernel.divide(word.dataLength)
}
