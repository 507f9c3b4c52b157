// What each engine supplies for XXH32, and the constants of its specification. `| 0` makes them 32-bit integers.

export const PRIME_1 = 0x9e3779b1 | 0
export const PRIME_2 = 0x85ebca77 | 0
export const PRIME_3 = 0xc2b2ae3d | 0
export const PRIME_4 = 0x27d4eb2f
export const PRIME_5 = 0x165667b1

/** How many inputs a kernel hashes side by side. */
export const INPUTS_AT_ONCE = 5
/** The state of one input: four 32-bit lanes for its first seed, then four for its second. */
export const STATE_BYTES = 32

/** XXH32's main loop, over inputs that lie in one piece of memory. It checks nothing. */
export interface ChecksumKernel {
  /** That memory. It begins with the state of each input, little-endian. */
  view: DataView
  /** Changes the states by `length` bytes, a positive multiple of 16, from `count` of `starts`, beginning at `first`. */
  absorb(starts: readonly number[], first: number, count: number, length: number): void
}
