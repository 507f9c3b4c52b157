// On this engine, `Array#sort` would take longer than correcting the erasures does.
import type { SortDistinct } from '../engine.ts'

/** A bit for each power of x in the longest word. It is all zeros between calls. */
let marks: Int32Array | undefined

/** A `SortDistinct` that marks each power in a set of bits, and reads them back in order. */
export const sortDistinct: SortDistinct = (powers): number[] => {
  marks ??= new Int32Array(0x10000 / 32)
  const words = marks
  let bound = 0
  for (let i = 0; i < powers.length; i++) {
    words[powers[i] >> 5] |= 1 << (powers[i] & 31)
    bound |= powers[i]
  }
  let count = 0
  for (let word = 0; word <= bound >> 5; word++) {
    // Each turn takes the lowest set bit, and then clears it.
    for (let bits = words[word]; bits; bits &= (bits - 1) | 0)
      powers[count++] = 32 * word + 31 - Math.clz32(bits & -bits)
    words[word] = 0
  }
  return count < powers.length ? powers.slice(0, count) : powers
}
