// A code sees bytes as a stream of bits. Bit s of the stream is bit `(s ^ firstBit) & 7` of byte `s >> 3`, so one number
// describes each order: `firstBit` is 7 for highest bit first, 0 for lowest first, and 3 for low nibble first.

/** The bit of each byte that comes first in the stream. */
export function firstBitOf({ swapBits, swapNibbles }: { swapBits?: boolean; swapNibbles?: boolean }): number {
  return (swapBits ? 0 : 7) ^ (swapNibbles ? 4 : 0)
}

const reorderings: Uint8Array[] = []

/** A table that moves a byte's bits into stream order, first bit highest. Applied again, it moves them back. */
export function reorderingOf(firstBit: number): Uint8Array {
  reorderings[firstBit] ??= new Uint8Array(256).map((_, byte) => {
    let reordered = 0
    for (let s = 0; s < 8; s++) reordered |= ((byte >> (s ^ firstBit)) & 1) << (7 - s)
    return reordered
  })
  return reorderings[firstBit]
}

/** A bit of a stream. */
export interface BitAddress {
  bytes: Uint8Array
  bit: number
}

/** Copies `count` bits from one stream to another, and leaves the bits around them as they are. Checks nothing. */
export function copyBits(from: BitAddress, to: BitAddress, count: number, firstBit: number): void {
  const reorder = reorderingOf(firstBit)
  for (let done = 0; done < count; ) {
    const source = from.bit + done
    const target = to.bit + done
    // Each round fills what is left of one target byte, from a window of two source bytes.
    const length = Math.min(8 - (target & 7), count - done)
    const spills = (source & 7) + length > 8
    const window = (reorder[from.bytes[source >> 3]] << 8) | (spills ? reorder[from.bytes[(source >> 3) + 1]] : 0)
    const bitsAfter = 8 - (target & 7) - length
    const value = reorder[((window >> (16 - (source & 7) - length)) << bitsAfter) & 0xff]
    const mask = reorder[((1 << length) - 1) << bitsAfter]
    to.bytes[target >> 3] = (to.bytes[target >> 3] & ~mask) | (value & mask)
    done += length
  }
}
