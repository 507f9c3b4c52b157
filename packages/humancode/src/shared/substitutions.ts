// Binds a code to its prefix. Each position gets its own shuffle of the 32 symbols, and the Reed-Solomon parity covers
// the shuffled symbols. One typo is still one error, so nothing less is corrected. A constant added to the parity would
// not do: for some pairs of prefixes, every code of one would be within the correction limit of a code of the other.
// This is a stored format, which the manual specifies in "The formats of typed codes". Never change it.

/** The 32-bit FNV-1a hash, from "The FNV Non-Cryptographic Hash Algorithm". */
const FNV_OFFSET_BASIS = 0x811c9dc5
const FNV_PRIME = 0x01000193

/** The linear congruential generator of "Numerical Recipes". */
const MULTIPLIER = 1664525
const INCREMENT = 1013904223

/** A permutation of the symbols for each of `length` positions, drawn from `name` by Fisher-Yates shuffles. */
export function substitutionsOf(name: string, length: number): Uint8Array[] {
  let state = FNV_OFFSET_BASIS
  for (const character of name) state = Math.imul(state ^ character.charCodeAt(0), FNV_PRIME)
  return Array.from({ length }, () => {
    const table = new Uint8Array(32)
    for (let symbol = 0; symbol < 32; symbol++) {
      state = (Math.imul(state, MULTIPLIER) + INCREMENT) >>> 0
      const place = Math.floor((state * (symbol + 1)) / 2 ** 32)
      table[symbol] = table[place]
      table[place] = symbol
    }
    return table
  })
}
