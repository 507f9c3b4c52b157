// Extended Hamming codes that fit 32 bits, computed with masks and no tables. columns.ts describes their layout.
import { checkInteger } from '@x/guards'
import { bitOf, parityOf } from './columns.ts'

/** The value that a word holds and the bit that was wrong, if any, or else a failure. */
export type HammingResult = { ok: true; value: number; corrected: number[] } | { ok: false; reason: 'too-damaged' }

/** An extended Hamming code on plain numbers. Its words are those of `createSecded`, and are never negative. */
export interface Hamming {
  /** The word for `value`, which stands in its top bits. Throws a `RangeError` if the value does not fit. */
  encode(value: number): number
  /** Corrects one flipped bit and detects two. Three may be taken for one. Throws if `word` is negative or too wide. */
  decode(word: number): HammingResult
}

/** The XOR of the columns of the value's set bits. */
function checkValueOf(value: number, checkBits: number): number {
  // Opens a gap for each power of two, so that a bit's column is the complement of its position.
  const last = (1 << checkBits) - 1
  let spread = value
  for (let power = 1 << (checkBits - 1); power > 2; power >>= 1) spread += spread & (-1 << (last - power))
  // Bit j of the XOR of the columns is the parity of the bits whose position has bit j clear.
  const check =
    parityOf(spread & 0x55555555) |
    (parityOf(spread & 0x33333333) << 1) |
    (parityOf(spread & 0x0f0f0f0f) << 2) |
    (parityOf(spread & 0x00ff00ff) << 3) |
    (parityOf(spread & 0x0000ffff) << 4)
  return check & last
}

function createHamming(checkBits: number): Hamming {
  const codeBits = checkBits + 1
  const maxWord = 0xffffffff >>> (32 - (1 << checkBits))
  return {
    encode(value: number): number {
      checkInteger('value', value, 0, maxWord >>> codeBits)
      const word = (value << codeBits) | (checkValueOf(value, checkBits) << 1)
      return (word | parityOf(word)) >>> 0
    },
    decode(word: number): HammingResult {
      checkInteger('word', word, 0, maxWord)
      const value = word >>> codeBits
      const syndrome = checkValueOf(value, checkBits) ^ ((word >>> 1) & ((1 << checkBits) - 1))
      // An even number of flips leaves the parity even: none if the syndrome is 0, and otherwise at least two.
      if (!parityOf(word)) return syndrome ? { ok: false, reason: 'too-damaged' } : { ok: true, value, corrected: [] }
      const bit = bitOf(syndrome, checkBits)
      return { ok: true, value: (word ^ (1 << bit)) >>> codeBits, corrected: [bit] }
    },
  }
}

/**
 * The (8,4) code, which stores a 4-bit value in an 8-bit word.
 *
 * @example
 * ```ts
 * import { hamming8 } from '@x/secded'
 *
 * hamming8.encode(0b1011) // => 0xb4
 * hamming8.decode(0xb4 ^ 0x20) // => { ok: true, value: 0b1011, corrected: [5] }
 * ```
 */
export const hamming8: Hamming = /* @__PURE__ */ createHamming(3)

/**
 * The (16,11) code, which stores an 11-bit value in a 16-bit word.
 *
 * @example
 * ```ts
 * import { hamming16 } from '@x/secded'
 *
 * hamming16.decode(hamming16.encode(1234) ^ 0x100) // => { ok: true, value: 1234, corrected: [8] }
 * ```
 */
export const hamming16: Hamming = /* @__PURE__ */ createHamming(4)

/**
 * The (32,26) code, which stores a 26-bit value in an unsigned 32-bit word.
 *
 * @example
 * ```ts
 * import { hamming32 } from '@x/secded'
 *
 * const damaged = (hamming32.encode(60_000_000) ^ 0x100) >>> 0
 * hamming32.decode(damaged) // => { ok: true, value: 60_000_000, corrected: [8] }
 * ```
 */
export const hamming32: Hamming = /* @__PURE__ */ createHamming(5)
