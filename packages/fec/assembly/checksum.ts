// XXH32's four lanes are one vector. The lanes of the two seeds lie at 0 and 16, and the bytes begin at 32.

function round(lanes: v128, scaledWords: v128, primes: v128): v128 {
  const sum = i32x4.add(lanes, scaledWords)
  return i32x4.mul(v128.or(i32x4.shl(sum, 13), i32x4.shr_u(sum, 19)), primes)
}

/** Runs both sets of lanes over the bytes up to `end`. */
export function absorb(end: usize, prime1: i32, prime2: i32): void {
  const primes1 = i32x4.splat(prime1)
  const primes2 = i32x4.splat(prime2)
  let a = v128.load(0)
  let b = v128.load(16)
  for (let at: usize = 32; at < end; at += 16) {
    const words = i32x4.mul(v128.load(at), primes2)
    a = round(a, words, primes1)
    b = round(b, words, primes1)
  }
  v128.store(0, a)
  v128.store(16, b)
}
