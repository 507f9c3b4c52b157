// The main loop of XXH32, from the "xxHash fast digest algorithm" specification. Its four lanes are one vector.
// Each round waits for the one before, so up to five inputs with two seeds each are hashed side by side.

/** The lanes after one round. `words` have been multiplied by the second prime, which both seeds share. */
function round(lanes: v128, words: v128, primes: v128): v128 {
  const sums = i32x4.add(lanes, words)
  return i32x4.mul(v128.or(i32x4.shl(sums, 13), i32x4.shr_u(sums, 19)), primes)
}

/**
 * Runs the vectors at `states`, two for each of `count` inputs, over `length` bytes from each. The addresses of five
 * inputs lie at `inputs`, and there is room for five states. `length` is a multiple of 16.
 */
export function absorb(states: usize, inputs: usize, count: usize, length: usize, prime1: i32, prime2: i32): void {
  const primes = i32x4.splat(prime1)
  const primes2 = i32x4.splat(prime2)
  const a = load<usize>(inputs)
  const b = load<usize>(inputs, 4)
  const c = load<usize>(inputs, 8)
  const d = load<usize>(inputs, 12)
  const e = load<usize>(inputs, 16)
  let a0 = v128.load(states)
  let a1 = v128.load(states, 16)
  let b0 = v128.load(states, 32)
  let b1 = v128.load(states, 48)
  let c0 = v128.load(states, 64)
  let c1 = v128.load(states, 80)
  let d0 = v128.load(states, 96)
  let d1 = v128.load(states, 112)
  let e0 = v128.load(states, 128)
  let e1 = v128.load(states, 144)
  for (let at: usize = 0; at < length; at += 16) {
    const aWords = i32x4.mul(v128.load(a + at), primes2)
    a0 = inline.always(round(a0, aWords, primes))
    a1 = inline.always(round(a1, aWords, primes))
    const bWords = i32x4.mul(v128.load(b + at), primes2)
    b0 = inline.always(round(b0, bWords, primes))
    b1 = inline.always(round(b1, bWords, primes))
    const cWords = i32x4.mul(v128.load(c + at), primes2)
    c0 = inline.always(round(c0, cWords, primes))
    c1 = inline.always(round(c1, cWords, primes))
    if (count < 4) continue
    const dWords = i32x4.mul(v128.load(d + at), primes2)
    d0 = inline.always(round(d0, dWords, primes))
    d1 = inline.always(round(d1, dWords, primes))
    if (count < 5) continue
    const eWords = i32x4.mul(v128.load(e + at), primes2)
    e0 = inline.always(round(e0, eWords, primes))
    e1 = inline.always(round(e1, eWords, primes))
  }
  v128.store(states, a0)
  v128.store(states, a1, 16)
  v128.store(states, b0, 32)
  v128.store(states, b1, 48)
  v128.store(states, c0, 64)
  v128.store(states, c1, 80)
  v128.store(states, d0, 96)
  v128.store(states, d1, 112)
  v128.store(states, e0, 128)
  v128.store(states, e1, 144)
}
