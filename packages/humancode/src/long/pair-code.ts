// Which words of 5-bit symbols are long codes: one Reed-Solomon codeword over GF(1024), with a pair of symbols to each
// element. This is a stored format, which the manual specifies in "The formats of typed codes". Never change it.
import { hasFillBits } from '@x/base32'
import { buildFieldTables } from '@x/galois/plain'
import type { Repair, WordCode } from '../shared/codec.ts'
import { correctErrata } from '../shared/errata.ts'
import { substitutionsOf } from '../shared/substitutions.ts'

/** Works on symbols as they are written. Its `parity` counts pairs. Checks no argument. */
export interface PairCode extends WordCode {
  typos: number
  /** The code that `symbols` are, with `ERASED` for unknown ones, if correcting them leaves `CHECK_PAIRS` of parity. */
  correct(symbols: ArrayLike<number>): Omit<Repair, 'aligned'> | undefined
}

/** Stands for an unknown symbol. It is also the value of an unreadable character. */
export const ERASED = -1

/** Parity that is never used to correct. A wrong guess passes it with a chance of about 1024^-4. */
const CHECK_PAIRS = 4

/** The code for `bytes` of data, bound to the `name` of a prefix, which may be empty. */
export function createPairCode(bytes: number, typos: number, name: string): PairCode {
  const bits = 8 * bytes
  const dataPairs = Math.ceil(bits / 10)
  const parity = 2 * typos + CHECK_PAIRS
  const pairs = dataPairs + parity
  const length = 2 * pairs
  // The default field for 10 bits is the format's, with the polynomial x^10 + x^3 + 1.
  const field = buildFieldTables(10)
  // Even a code without a prefix has these. A shifted codeword is nearly a codeword, and one with more parity is also
  // one with less, so otherwise a wrong guess at a dropped group, or the wrong options, could pass the check.
  const substitutions = substitutionsOf(`${name}/${bytes}/${typos}`, length)
  const codeword = new Uint16Array(pairs)

  /** Sets `codeword` from `symbols`, and returns the pairs that are erased. */
  function receive(symbols: ArrayLike<number>): number[] {
    const erasures: number[] = []
    for (let i = 0; i < pairs; i++) {
      const high = symbols[2 * i]
      const low = symbols[2 * i + 1]
      if (high < 0 || low < 0) erasures.push(i)
      else codeword[i] = (substitutions[2 * i][high] << 5) | substitutions[2 * i + 1][low]
    }
    return erasures
  }

  function toWritten(): Uint8Array {
    return new Uint8Array(length).map((_, i) => substitutions[i].indexOf((codeword[i >> 1] >> (i % 2 ? 0 : 5)) & 31))
  }

  return {
    length,
    parity,
    trustedSpare: CHECK_PAIRS,
    typos,
    encode(data: Uint8Array): Uint8Array {
      // The parity is what decoding puts in its place when all of it is erased.
      const symbols = new Int8Array(length).fill(ERASED, 2 * dataPairs)
      symbols.set(data)
      correctErrata(field, parity, codeword, receive(symbols), 0)
      return toWritten()
    },
    correct(symbols: ArrayLike<number>): Omit<Repair, 'aligned'> | undefined {
      const spare = correctErrata(field, parity, codeword, receive(symbols), CHECK_PAIRS)
      if (spare === undefined) return undefined
      const word = toWritten()
      const hasFill = hasFillBits(word, bits) || (10 * dataPairs - bits >= 5 && word[2 * dataPairs - 1] > 0)
      return hasFill ? undefined : { word, spare }
    },
  }
}
