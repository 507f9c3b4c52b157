// The checksum of BIP 173, "Base32 address format for native v0-16 witness outputs". It is a BCH code over GF(32): the
// words are the coefficients of a polynomial, whose remainder modulo a generator of degree 6 must be a fixed constant.
// A remainder is held as six words in a 30-bit integer, the highest degree first.

/** Words in a checksum. */
export const CHECKSUM_WORDS = 6

/** x^6 modulo the generator, times 1, 2, 4, 8 and 16. */
const REDUCTIONS = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3]
const LOW_FIVE_WORDS = 0x1ffffff

/** The remainder after one more word: `remainder` times x, plus `word`. */
function appendWord(remainder: number, word: number): number {
  const overflow = remainder >> 25
  let next = ((remainder & LOW_FIVE_WORDS) << 5) ^ word
  // The mask is all ones where the bit is set. A branch here would be mispredicted half of the time.
  for (let bit = 0; bit < 5; bit++) next ^= REDUCTIONS[bit] & -((overflow >> bit) & 1)
  return next
}

/** The remainder of a 1, the high bits of each character of `prefix`, a 0, their low five bits, and `words`. */
export function remainderOf(prefix: string, words: Uint8Array): number {
  let remainder = 1
  for (let i = 0; i < prefix.length; i++) remainder = appendWord(remainder, prefix.charCodeAt(i) >> 5)
  remainder = appendWord(remainder, 0)
  for (let i = 0; i < prefix.length; i++) remainder = appendWord(remainder, prefix.charCodeAt(i) & 31)
  for (let i = 0; i < words.length; i++) remainder = appendWord(remainder, words[i])
  return remainder
}

/** The code is cyclic with this length, so two words this far apart change the remainder in the same way. */
const PERIOD = 1023

/**
 * Every set of at most two of `length` words whose change would explain `syndrome`, which is the remainder XOR the
 * expected one. Up to 89 words there is at most one such set. Beyond the code's period, finds none.
 */
export function locateErrors(syndrome: number, length: number): number[][] {
  if (!syndrome) return [[]]
  if (length > PERIOD) return []
  // The code is linear, so the syndrome of two errors is the XOR of their own.
  const indexBySyndrome = new Map<number, number>()
  const found: number[][] = []
  for (let error = 1; error < 32; error++) {
    for (let index = length - 1, single = error; index >= 0; index--, single = appendWord(single, 0)) {
      const other = indexBySyndrome.get(syndrome ^ single)
      if (single === syndrome) found.push([index])
      else if (other !== undefined && other !== index) found.push([other, index])
      indexBySyndrome.set(single, index)
    }
  }
  return found
}
