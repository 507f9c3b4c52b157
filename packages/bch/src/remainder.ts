// The ECC is the remainder of the data, times x^eccBits, divided by the generator polynomial: a CRC with another
// polynomial. The engines divide whole bytes by table, and the bits of a last partial byte go through a shift register.
import type { Engine } from '@x/galois'
import { createDivider } from '#engine/divider'
import { reorderingOf } from './bit-order.ts'

/** Division by a code's generator, on ECCs laid out as they are stored. No method checks anything. */
export interface Remainders {
  engine: Engine
  /** Changes `ecc` from that of some data to that of the data followed by the first `bits` bits of `data`. */
  push(ecc: Uint8Array, data: Uint8Array, bits: number): void
  /** Adds `other`, less its padding, to `ecc`. Returns 0 only if that leaves `ecc` all zeros. */
  add(ecc: Uint8Array, other: Uint8Array): number
}

/** Division by `generator`, on bytes whose bit `firstBit` comes first. */
export function createRemainders(generator: bigint, eccBytes: number, firstBit: number): Remainders {
  const reorder = reorderingOf(firstBit)
  const digits = generator.toString(2)
  // The generator without its highest term, which is x^eccBits modulo itself, and the bits that are not padding.
  const lowTerms = new Uint8Array(eccBytes)
  const used = new Uint8Array(eccBytes)
  for (let s = 0; s < digits.length - 1; s++) {
    lowTerms[s >> 3] |= Number(digits[s + 1]) << ((s ^ firstBit) & 7)
    used[s >> 3] |= 1 << ((s ^ firstBit) & 7)
  }

  /** One step of the shift register, for a data bit of 0 or 1. */
  function pushBit(ecc: Uint8Array, bit: number): void {
    const feedback = ((ecc[0] >> firstBit) & 1) ^ bit
    for (let i = eccBytes - 1, carry = 0; i >= 0; i--) {
      const shifted = (reorder[ecc[i]] << 1) | carry
      carry = shifted >> 8
      ecc[i] = reorder[shifted & 0xff] ^ (lowTerms[i] * feedback)
    }
  }

  function tabulate(stride: number, slices: number): Uint8Array<ArrayBuffer> {
    const table = new Uint8Array(slices * 256 * stride)
    // The ECC of a lone bit s is added to the row of every value that has this bit.
    const ecc = lowTerms.slice()
    for (let s = 8 * slices - 1; s >= 0; s--) {
      const bit = 1 << ((s ^ firstBit) & 7)
      for (let value = bit; value < 256; value = (value + 1) | bit) {
        const row = (256 * (s >> 3) + value) * stride
        for (let i = 0; i < eccBytes; i++) table[row + i] ^= ecc[i]
      }
      pushBit(ecc, 0)
    }
    return table
  }

  const { engine, pushBytes } = createDivider(eccBytes, tabulate)

  return {
    engine,
    push(ecc: Uint8Array, data: Uint8Array, bits: number): void {
      const whole = bits >> 3
      pushBytes(ecc, whole < data.length ? data.subarray(0, whole) : data)
      for (let s = 0; s < (bits & 7); s++) pushBit(ecc, (data[whole] >> (s ^ firstBit)) & 1)
    },
    add(ecc: Uint8Array, other: Uint8Array): number {
      let any = 0
      for (let i = 0; i < eccBytes; i++) any |= ecc[i] ^= other[i] & used[i]
      return any
    },
  }
}
