// Cyclotomic cosets. In GF(2^m), whose non-zero elements are the `order` powers of a, the conjugates a^e, a^2e, a^4e, …
// are the roots of one binary polynomial. Their exponents form a coset, and the lowest of them is its leader.

/** The smallest field that a code can use, as the m of GF(2^m). */
export const MIN_M = 3
/** The largest. */
export const MAX_M = 16

/** The coset of `exponent` if that is its leader, and otherwise an empty list, so that no coset is counted twice. */
export function cosetLedBy(exponent: number, order: number): number[] {
  const coset = [exponent]
  for (let next = (2 * exponent) % order; next !== exponent; next = (2 * next) % order) {
    if (next < exponent) return []
    coset.push(next)
  }
  return coset
}

/** At index t − 1, the ECC bits of the code over GF(2^m) that corrects t errors, for each such code up to `maxT`. */
export function eccBitsByStrength(m: number, maxT: number): number[] {
  const order = 2 ** m - 1
  const eccBits: number[] = []
  for (let t = 1, total = 0; t <= maxT && 2 * t < order; t++) {
    total += cosetLedBy(2 * t - 1, order).length
    eccBits.push(total)
  }
  return eccBits
}

function gcd(a: number, b: number): number {
  return b ? gcd(b, a % b) : a
}

/** One exponent e for each primitive polynomial of the field: that polynomial has the root a^e. */
export function primitiveExponents(order: number): number[] {
  const exponents: number[] = []
  for (let exponent = 1; exponent < order; exponent += 2) {
    if (cosetLedBy(exponent, order).length && gcd(order, exponent) === 1) exponents.push(exponent)
  }
  return exponents
}
