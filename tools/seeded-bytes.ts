/** The vectors' generator: the low byte of each xorshift32 step. A seed of 0 gives zeros. */
export function seededBytes(length: number, seed: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length)
  let state = seed
  for (let i = 0; i < length; i++) {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    bytes[i] = state
  }
  return bytes
}

/** The generator of the vectors that say "lcg": the high byte of each step of a linear congruential generator. */
export function lcgBytes(length: number): Uint8Array<ArrayBuffer> {
  let state = 1
  return new Uint8Array(length).map(() => {
    state = Math.imul(state, 1664525) + 1013904223
    return state >>> 24
  })
}
