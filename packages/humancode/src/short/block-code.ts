// Which words of 5-bit symbols are human codes: the data, then Reed-Solomon parity over GF(32) with the roots 1, 2, 4
// and so on, as in libhumancode. The fill bits are those of the last data symbol that the data does not use.
import { buildFieldTables } from '@x/galois/plain'
import type { WordCode } from '../shared/codec.ts'
import { correctErrata } from '../shared/errata.ts'
import type { ReceivedWord } from '../shared/typed-text.ts'

/** Works on symbols as they are written. Checks no argument. */
export interface BlockCode extends WordCode {
  /**
   * Corrects a word in place and returns the parity left over, or `undefined` if no code is within the limit. With
   * `isQuick` it only fills erasures in, and gives up on a word with errors in less time.
   */
  correct(received: ReceivedWord, isQuick?: boolean): number | undefined
}

/** The code for `bits` bits of data and `ecc` parity symbols. A code with a prefix has `substitutions`. */
export function createBlockCode(bits: number, ecc: number, substitutions?: Uint8Array[]): BlockCode {
  const dataLength = Math.ceil(bits / 5)
  const last = dataLength - 1
  const fillMask = 2 ** (5 * dataLength - bits) - 1
  // The default field for 5 bits is the format's, with the polynomial x^5 + x^2 + 1.
  const field = buildFieldTables(5)
  const parityPlaces = Array.from({ length: ecc }, (_, i) => dataLength + i)

  // Without a prefix, both return their argument: the written word is the Reed-Solomon codeword.
  const toCodeword = (word: Uint8Array): Uint8Array =>
    substitutions ? word.map((symbol, i) => substitutions[i][symbol]) : word
  const toWritten = (codeword: Uint8Array): Uint8Array =>
    substitutions ? codeword.map((symbol, i) => substitutions[i].indexOf(symbol)) : codeword

  /** Zero, or with a prefix a checksum: zeros would fit every prefix, and make another product's code likelier to pass. */
  function fillOf(word: Uint8Array): number {
    let sum = 0
    if (substitutions) for (let i = 0; i < last; i++) sum += substitutions[i][word[i]]
    return sum & fillMask
  }
  const hasRightFill = (word: Uint8Array): boolean => (word[last] & fillMask) === fillOf(word)

  return {
    length: dataLength + ecc,
    parity: ecc,
    trustedSpare: ecc,
    encode(data: Uint8Array): Uint8Array {
      data[last] |= fillOf(data)
      const codeword = new Uint8Array(dataLength + ecc)
      codeword.set(toCodeword(data))
      // The parity is what decoding puts in its place when all of it is erased.
      correctErrata(field, ecc, codeword, parityPlaces, 0)
      return toWritten(codeword)
    },
    correct({ word, erasures }: ReceivedWord, isQuick?: boolean): number | undefined {
      // A fill bit that should be zero and is not shows that its symbol is wrong.
      if (!substitutions && !hasRightFill(word)) erasures.push(last)
      const codeword = toCodeword(word)
      const mostSpare = ecc - erasures.length
      // A codeword is also one of any code with less parity, and one spare symbol shows most errors.
      if (isQuick && mostSpare > 1 && !correctErrata(field, erasures.length + 1, codeword, erasures, 1))
        return undefined
      const spare = correctErrata(field, ecc, codeword, erasures, isQuick && mostSpare > 0 ? mostSpare : 0)
      if (spare === undefined) return undefined
      if (substitutions) word.set(toWritten(codeword))
      return hasRightFill(word) ? spare : undefined
    },
  }
}
