// Blackman and Vigna's xoshiro256**. Each 64-bit word is kept as two halves, since a part can take thousands of draws
// and BigInt arithmetic allocates.

const TWO_TO_32 = 2 ** 32

/** The high half of a 64-bit word times a small `factor`. The low half is `Math.imul(low, factor)`. */
function highOfProduct(high: number, low: number, factor: number): number {
  return (Math.imul(high, factor) + Math.floor(((low >>> 0) * factor) / TWO_TO_32)) | 0
}

/** One half of a 64-bit word that is rotated left by 1 to 31 bits, given that half and the other. */
function rotatedHalf(half: number, other: number, bits: number): number {
  return (half << bits) | (other >>> (32 - bits))
}

/** Returns a function that draws numbers from 0 to 1. It changes `state`: four words, each with its high half first. */
export function createXoshiro(state: Int32Array): () => number {
  function xorWord(target: number, source: number): void {
    state[2 * target] ^= state[2 * source]
    state[2 * target + 1] ^= state[2 * source + 1]
  }

  return (): number => {
    const high = state[2]
    const low = state[3]
    xorWord(2, 0)
    xorWord(3, 1)
    xorWord(1, 2)
    xorWord(0, 3)
    state[4] ^= rotatedHalf(high, low, 17)
    state[5] ^= low << 17
    // A rotation by 45 bits swaps the halves and rotates by 13.
    const lastHigh = state[6]
    state[6] = rotatedHalf(state[7], lastHigh, 13)
    state[7] = rotatedHalf(lastHigh, state[7], 13)

    // The output is rotate(word 1 · 5, 7) · 9.
    const highTimes5 = highOfProduct(high, low, 5)
    const lowTimes5 = Math.imul(low, 5)
    const rotatedLow = rotatedHalf(lowTimes5, highTimes5, 7)
    const outputHigh = highOfProduct(rotatedHalf(highTimes5, lowTimes5, 7), rotatedLow, 9)
    return ((outputHigh >>> 0) + (Math.imul(rotatedLow, 9) >>> 0) / TWO_TO_32) / TWO_TO_32
  }
}
