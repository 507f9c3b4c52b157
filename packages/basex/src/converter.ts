// Radix conversion by Horner's rule (Knuth, "The Art of Computer Programming", section 4.4, method 1b). The result is
// kept in limbs of several digits each, and is multiplied up by several input digits at a time.

/** Changes the base of one number at a time, in time quadratic in its length. Checks nothing. */
export interface Converter {
  /** Takes in the digits from `start` to `end`, highest first, and returns how many the result has: none for zero. */
  load(digits: Uint8Array, start: number, end: number): number
  /** Writes the result's digits so that they stop just before `end`. Zeros in front are left to the caller. */
  store(out: Uint8Array, end: number): void
}

/** Products of two limbs stay so far below 2^53 that adding a half and multiplying by a reciprocal divides exactly. */
const MAX_LIMB = 0x1000000

/** How many digits of `base` fit in a limb. */
function digitsPerLimb(base: number): number {
  let count = 1
  while (base ** (count + 1) <= MAX_LIMB) count++
  return count
}

/** A converter from base `from` to base `to`. */
export function createConverter(from: number, to: number): Converter {
  const digitsIn = digitsPerLimb(from)
  const digitsOut = digitsPerLimb(to)
  // Lowest first. Only the first `used` count.
  let result = new Float64Array(0)
  let used = 0
  const groupBase = from ** digitsIn
  const limbBase = to ** digitsOut

  return {
    load(digits: Uint8Array, start: number, end: number): number {
      // No digit of one base makes more than eight of the other.
      const mostDigits = 8 * (end - start)
      if (result.length * digitsOut < mostDigits) result = new Float64Array(Math.ceil(mostDigits / digitsOut))
      // Local copies stay in registers. `| 0` and `+` tell the compiler which are integers and which are doubles.
      const limbs = result
      const base = from | 0
      const step = digitsIn | 0
      const factor = +groupBase
      const modulus = +limbBase
      const reciprocal = 1 / modulus
      let count = 0
      // The first group takes the digits that are left over, so that all later ones are full.
      for (let at = start, stop = start + ((end - start) % step); at < end; stop += step) {
        let group = 0
        while (at < stop) group = (Math.imul(group, base) + digits[at++]) | 0
        let carry = group
        for (let i = 0; i < count; i++) {
          const product = limbs[i] * factor
          const sum = product + carry
          carry = Math.floor((product + 0.5 + carry) * reciprocal)
          limbs[i] = sum - carry * modulus
        }
        for (; carry >= modulus; carry = Math.floor(carry / modulus)) limbs[count++] = (carry | 0) % (modulus | 0)
        if (carry) limbs[count++] = carry
      }
      used = count
      if (!count) return 0
      let length = (count - 1) * digitsOut
      for (let power = 1; power <= limbs[count - 1]; power *= to) length++
      return length
    },
    store(out: Uint8Array, end: number): void {
      const base = to | 0
      const step = digitsOut | 0
      const reciprocal = 1 / base
      const limbs = result
      for (let i = 0, count = used; i < count; i++) {
        let at = end - i * step
        let limb = limbs[i] | 0
        // Bytes need no division. The top limb may have fewer than three.
        if (base === 256 && i < count - 1) {
          out[at - 1] = limb
          out[at - 2] = limb >> 8
          out[at - 3] = limb >> 16
          continue
        }
        while (limb) {
          const rest = ((limb + 0.5) * reciprocal) | 0
          out[--at] = limb - Math.imul(rest, base)
          limb = rest
        }
      }
    },
  }
}
