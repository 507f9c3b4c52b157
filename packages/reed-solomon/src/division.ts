import type { Code } from './code.ts'
import type { Symbols } from './symbols.ts'

/** Replaces the symbols from `start` to `end` with zeros, adding their parity to the symbols that follow. */
export type LongDivision = (dividend: Symbols, start: number, end: number) => void

/** Division by the generator polynomial, a symbol at a time. Quicker engines learn their tables from it. */
export function createLongDivision({ field, order, parity, firstRoot, rootStep, symbolOf, logOf }: Code): LongDivision {
  // The roots are a geometric series, so each coefficient follows from the one before (the q-binomial theorem).
  const logOfOnePlus = (power: number): number => field.logTable[1 ^ field.expTable[(power * rootStep) % order]]
  const generatorLogs = [0]
  for (let i = 0; i < parity; i++) {
    const ratio = (firstRoot + i) * rootStep + logOfOnePlus(parity - i) + order - logOfOnePlus(i + 1)
    generatorLogs.push((generatorLogs[i] + ratio) % order)
  }
  return (dividend, start, end): void => {
    for (let at = start; at < end; at++) {
      const logQuotient = logOf[dividend[at]]
      for (let i = 0; i <= parity; i++) dividend[at + i] ^= symbolOf[logQuotient + generatorLogs[i]]
    }
  }
}

/**
 * The parity of `digits` digits of `digitBits` bits, when all but one are zero: a row of `rowWords` words for each
 * place and value. Parity is linear, so that of any data so long is the XOR of one row for each digit.
 */
export function tabulateParity(code: Code, digits: number, digitBits: number, rowWords: number): Int32Array {
  const divide = createLongDivision(code)
  const dataBytes = (digits * digitBits) / 8
  const words = new Int32Array(dataBytes / 4 + rowWords)
  const bytes = new Uint8Array(words.buffer)
  const symbols = new code.SymbolArray(words.buffer)
  const table = new Int32Array((digits << digitBits) * rowWords)
  for (let bit = 0; bit < 8 * dataBytes; bit++) {
    words.fill(0)
    bytes[bit >> 3] = 1 << (bit & 7)
    divide(symbols, 0, dataBytes / symbols.BYTES_PER_ELEMENT)
    // The rows of the values with this as their top bit are those of the lower values, plus its own.
    const first = (Math.floor(bit / digitBits) << digitBits) * rowWords
    const count = rowWords << (bit % digitBits)
    for (let i = 0; i < count; i++) table[first + count + i] = table[first + i] ^ words[dataBytes / 4 + (i % rowWords)]
  }
  return table
}
