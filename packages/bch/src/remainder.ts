import type { Engine } from '@x/galois'
import { createDivider } from '#engine/divider'

/** Division by a code's generator, on eccs laid out as they are stored. No method checks anything. */
export interface Remainders {
  engine: Engine
  /** Changes `ecc` from that of some data to that of the data followed by the first `bits` bits of `data`. */
  push(ecc: Uint8Array, data: Uint8Array, bits: number): void
  /** Adds `other`, less its padding, to `ecc`. Returns 0 only if that leaves `ecc` all zeros. */
  add(ecc: Uint8Array, other: Uint8Array): number
}

/** For a generator in binary digits. Bit s of a stream is bit `(s ^ firstBit) & 7` of its byte. */
export function createRemainders(generator: string, eccBytes: number, firstBit: number): Remainders {
  const lowTerms = new Uint8Array(eccBytes)
  const used = new Uint8Array(eccBytes)
  for (let s = 0; s < generator.length - 1; s++) {
    lowTerms[s >> 3] |= +generator[s + 1] << ((s ^ firstBit) & 7)
    used[s >> 3] |= 1 << ((s ^ firstBit) & 7)
  }

  function pushBit(ecc: Uint8Array, bit: number): void {
    const feedback = -(((ecc[0] >> firstBit) ^ bit) & 1)
    for (let i = eccBytes - 1, next = 0; i >= 0; i--) {
      const shifted = firstBit ? (ecc[i] << 1) | (next >> 7) : (ecc[i] >> 1) | (next << 7)
      next = ecc[i]
      ecc[i] = shifted ^ (lowTerms[i] & feedback)
    }
  }

  const { engine, pushBytes } = createDivider(eccBytes, (stride, slices) => {
    const table = new Uint8Array(slices * 256 * stride)
    // The ecc of a lone bit s. Each row is the sum of those of its bits.
    const ecc = lowTerms.slice()
    for (let s = 8 * slices - 1; s >= 0; s--, pushBit(ecc, 0)) {
      const bit = 1 << ((s ^ firstBit) & 7)
      for (let value = bit; value < 256; value = (value + 1) | bit) {
        const row = (256 * (s >> 3) + value) * stride
        for (let i = 0; i < eccBytes; i++) table[row + i] ^= ecc[i]
      }
    }
    return table
  })

  return {
    engine,
    push(ecc: Uint8Array, data: Uint8Array, bits: number): void {
      const whole = bits >> 3
      pushBytes(ecc, whole < data.length ? data.subarray(0, whole) : data)
      for (let s = 0; s < (bits & 7); s++) pushBit(ecc, data[whole] >> (s ^ firstBit))
    },
    add(ecc: Uint8Array, other: Uint8Array): number {
      let any = 0
      for (let i = 0; i < eccBytes; i++) any |= ecc[i] ^= other[i] & used[i]
      return any
    },
  }
}
