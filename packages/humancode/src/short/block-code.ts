// Which words of 5-bit symbols are human codes: the data, then Reed-Solomon parity over GF(32) with the roots 1, 2, 4
// and so on, as in libhumancode. The fill bits are those of the last data symbol that the data does not use.
import { createUncheckedCode } from '@x/reed-solomon/plain'
import type { ReceivedWord } from '../shared/typed-text.ts'

/** Works on symbols as they are written. Checks no argument. */
export interface BlockCode {
  /** Symbols in a word. */
  length: number
  /** Parity symbols in a word. */
  ecc: number
  /** The word of `data`, whose fill bits are zero. May change `data`. */
  encode(data: Uint8Array): Uint8Array
  /** Whether `word` is a code. With `unknown`, first sets the symbol at that index to the only value that could fit. */
  check(word: Uint8Array, unknown?: number): boolean
  /** Corrects a word in place and returns the parity left over, or `undefined` if no code is within the limit. */
  correct(received: ReceivedWord): number | undefined
}

/** The code for `bits` bits of data and `ecc` parity symbols. A code with a prefix has `substitutions`. */
export function createBlockCode(bits: number, ecc: number, substitutions?: Uint8Array[]): BlockCode {
  const dataLength = Math.ceil(bits / 5)
  const last = dataLength - 1
  const fillMask = 2 ** (5 * dataLength - bits) - 1
  // The default field for 5 bits is the format's, with the polynomial x^5 + x^2 + 1.
  const rs = ecc ? createUncheckedCode(5, ecc) : undefined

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
    ecc,
    encode(data: Uint8Array): Uint8Array {
      data[last] |= fillOf(data)
      return rs ? toWritten(rs.encode(toCodeword(data))) : data
    },
    check(word: Uint8Array, unknown?: number): boolean {
      const codeword = toCodeword(word)
      if (unknown !== undefined) {
        // 1 is a root, so the symbols of a codeword XOR to zero.
        let sum = 0
        for (let i = 0; i < codeword.length; i++) sum ^= codeword[i]
        codeword[unknown] ^= sum
        if (substitutions) word[unknown] = substitutions[unknown].indexOf(codeword[unknown])
      }
      return hasRightFill(word) && (!rs || rs.check(codeword))
    },
    correct({ word, erasures }: ReceivedWord): number | undefined {
      // A fill bit that should be zero and is not shows that its symbol is wrong.
      if (!substitutions && !hasRightFill(word)) erasures.push(last)
      const codeword = toCodeword(word)
      const result = rs ? rs.correct(codeword, erasures) : { ok: !erasures.length, spare: 0 }
      if (substitutions) word.set(toWritten(codeword))
      return result.ok && hasRightFill(word) ? result.spare : undefined
    },
  }
}
