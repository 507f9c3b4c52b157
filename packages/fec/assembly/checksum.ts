// The main loop of XXH32, from the "xxHash fast digest algorithm" specification. Its four lanes are one vector.
// Each round waits for the one before, so four inputs with two seeds each are hashed side by side.

function round(lanes: v128, scaledWords: v128, primes: v128): v128 {
  const sum = i32x4.add(lanes, scaledWords)
  return i32x4.mul(v128.or(i32x4.shl(sum, 13), i32x4.shr_u(sum, 19)), primes)
}

/** Runs the eight vectors at `lanes`, two for each input, over `length` bytes from the addresses `a` to `d`. */
export function absorb(
  lanes: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  length: usize,
  prime1: i32,
  prime2: i32,
): void {
  const primes1 = i32x4.splat(prime1)
  const primes2 = i32x4.splat(prime2)
  let a0 = v128.load(lanes)
  let a1 = v128.load(lanes, 16)
  let b0 = v128.load(lanes, 32)
  let b1 = v128.load(lanes, 48)
  let c0 = v128.load(lanes, 64)
  let c1 = v128.load(lanes, 80)
  let d0 = v128.load(lanes, 96)
  let d1 = v128.load(lanes, 112)
  for (let at: usize = 0; at < length; at += 16) {
    const aWords = i32x4.mul(v128.load(a + at), primes2)
    a0 = inline.always(round(a0, aWords, primes1))
    a1 = inline.always(round(a1, aWords, primes1))
    const bWords = i32x4.mul(v128.load(b + at), primes2)
    b0 = inline.always(round(b0, bWords, primes1))
    b1 = inline.always(round(b1, bWords, primes1))
    const cWords = i32x4.mul(v128.load(c + at), primes2)
    c0 = inline.always(round(c0, cWords, primes1))
    c1 = inline.always(round(c1, cWords, primes1))
    const dWords = i32x4.mul(v128.load(d + at), primes2)
    d0 = inline.always(round(d0, dWords, primes1))
    d1 = inline.always(round(d1, dWords, primes1))
  }
  v128.store(lanes, a0)
  v128.store(lanes, a1, 16)
  v128.store(lanes, b0, 32)
  v128.store(lanes, b1, 48)
  v128.store(lanes, c0, 64)
  v128.store(lanes, c1, 80)
  v128.store(lanes, d0, 96)
  v128.store(lanes, d1, 112)
}
