/** The bits of a step that count, from the start of its data and of its ECC. */
export interface StepExtent {
  dataBits: number
  eccBits: number
  firstBit: number
}

/**
 * The positions of a step's zero bits, ascending through its data and then its ECC, or null if there are more than
 * `limit`. A step with so few is an erased one in which those bits have flipped.
 */
export function findZeroBits(data: Uint8Array, ecc: Uint8Array, extent: StepExtent, limit: number): number[] | null {
  const zeros: number[] = []

  function collect(bytes: Uint8Array, bits: number, firstPosition: number): boolean {
    for (let at = 0; 8 * at < bits; at++) {
      for (let rest = bytes[at] ^ 0xff; rest; rest &= rest - 1) {
        const position = 8 * at + 31 - Math.clz32(rest & -rest)
        if ((position ^ extent.firstBit) >= bits) continue
        if (zeros.length === limit) return false
        zeros.push(firstPosition + position)
      }
    }
    return true
  }

  // The ECC goes first: it is short, and has many zeros even where the written data has none.
  if (!collect(ecc, extent.eccBits, 8 * data.length) || !collect(data, extent.dataBits, 0)) return null
  return zeros.sort((a, b) => a - b)
}
