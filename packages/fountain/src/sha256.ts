// SHA-256 (FIPS 180-4) of exactly eight bytes, which is all that the choice of fragments needs. The platform's own is
// asynchronous, and is missing outside secure contexts.

/** The first 32 bits of the fractions of the first eight primes' square roots, and of the first 64's cube roots. */
let constants: { initial: Int32Array; rounds: Int32Array } | undefined

function fractionsOfRoots(count: number, root: (value: number) => number): Int32Array {
  const primes: number[] = []
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime)) primes.push(n)
  return Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32)
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits))
}

/** The eight words of the hash of two big-endian words. */
export function sha256OfWords(first: number, second: number): Int32Array {
  constants ??= { initial: fractionsOfRoots(8, Math.sqrt), rounds: fractionsOfRoots(64, Math.cbrt) }
  const { initial, rounds } = constants
  // One block: the message, a 1 bit, zeros, and the message's length in bits.
  const schedule = [first | 0, second | 0, 1 << 31, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 64]
  for (let i = 16; i < 64; i++) {
    const early = schedule[i - 15]
    const late = schedule[i - 2]
    const sigma0 = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)
    const sigma1 = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10)
    schedule[i] = (schedule[i - 16] + sigma0 + schedule[i - 7] + sigma1) | 0
  }
  let [a, b, c, d, e, f, g, h] = initial
  for (let i = 0; i < 64; i++) {
    const fromE = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + (g ^ (e & (f ^ g))) + rounds[i] + schedule[i]
    const fromA = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) | (c & (a | b)))
    h = g
    g = f
    f = e
    e = (d + fromE) | 0
    d = c
    c = b
    b = a
    a = (fromE + fromA) | 0
  }
  const state = [a, b, c, d, e, f, g, h]
  return initial.map((word, i) => word + state[i])
}
