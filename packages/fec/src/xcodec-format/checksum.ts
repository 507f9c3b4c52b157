// XXH32, as the xxHash specification defines it, run with two seeds in one pass.

/** Two 32-bit words: a checksum, or the seeds of one. */
export type Checksum = readonly [number, number]

const PRIME_1 = -1640531535
const PRIME_2 = -2048144777
const PRIME_3 = -1028477379
const PRIME_4 = 668265263
const PRIME_5 = 374761393

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits))
}

function round(lane: number, scaledWord: number): number {
  return Math.imul(rotate((lane + scaledWord) | 0, 13), PRIME_1)
}

function finish(state: number, view: DataView, from: number, length: number): number {
  let hash = (state + length) | 0
  let at = from
  for (; at + 4 <= length; at += 4)
    hash = Math.imul(rotate(hash + Math.imul(view.getInt32(at, true), PRIME_3), 17), PRIME_4)
  for (; at < length; at++) hash = Math.imul(rotate(hash + Math.imul(view.getUint8(at), PRIME_5), 11), PRIME_1)
  hash = Math.imul(hash ^ (hash >>> 15), PRIME_2)
  hash = Math.imul(hash ^ (hash >>> 13), PRIME_3)
  return hash ^ (hash >>> 16)
}

/** XXH32 of the first `length` bytes with each of the seeds. Guards against accidents, not forgery. */
export function checksum(view: DataView, length: number, seeds: Checksum): Checksum {
  const a = seeds[0] | 0
  const b = seeds[1] | 0
  if (length < 16) return [finish(a + PRIME_5, view, 0, length), finish(b + PRIME_5, view, 0, length)]
  let a1 = (a + PRIME_1 + PRIME_2) | 0
  let a2 = (a + PRIME_2) | 0
  let a3 = a
  let a4 = (a - PRIME_1) | 0
  let b1 = (b + PRIME_1 + PRIME_2) | 0
  let b2 = (b + PRIME_2) | 0
  let b3 = b
  let b4 = (b - PRIME_1) | 0
  const end = length & ~15
  for (let at = 0; at < end; at += 16) {
    let word = Math.imul(view.getInt32(at, true), PRIME_2)
    a1 = round(a1, word)
    b1 = round(b1, word)
    word = Math.imul(view.getInt32(at + 4, true), PRIME_2)
    a2 = round(a2, word)
    b2 = round(b2, word)
    word = Math.imul(view.getInt32(at + 8, true), PRIME_2)
    a3 = round(a3, word)
    b3 = round(b3, word)
    word = Math.imul(view.getInt32(at + 12, true), PRIME_2)
    a4 = round(a4, word)
    b4 = round(b4, word)
  }
  return [
    finish(rotate(a1, 1) + rotate(a2, 7) + rotate(a3, 12) + rotate(a4, 18), view, end, length),
    finish(rotate(b1, 1) + rotate(b2, 7) + rotate(b3, 12) + rotate(b4, 18), view, end, length),
  ]
}
