import { parityOf } from './columns.ts'
import { byteSignature } from './signature.ts'

/** The r of the (72,64) code. */
export const CHECK_BITS = 7

/** The check byte of the 8 bytes from `8 * word`. */
export type CheckByteAt = (view: DataView, word: number) => number

let checkByteAt: CheckByteAt | undefined

function createCheckByteAt(): CheckByteAt {
  // Each half of a word is cut in slices of 11, 11 and 10 bits: a quarter quicker than bytes, and as quick as 16 bits.
  const table = new Uint8Array(6 << 11).map((_, at) => {
    const slice = at >> 11
    const half = (at & 2047) << (11 * (slice % 3))
    let signature = 0
    for (let i = 0; i < 4; i++) signature ^= byteSignature((half >> (8 * i)) & 255, (slice < 3 ? 8 : 4) - i, CHECK_BITS)
    return (signature & ~1) | parityOf(signature)
  })
  return (view, word): number => {
    const front = view.getInt32(8 * word, true)
    const back = view.getInt32(8 * word + 4, true)
    return (
      table[front & 2047] ^
      table[0x800 + ((front >> 11) & 2047)] ^
      table[0x1000 + (front >>> 22)] ^
      table[0x1800 + (back & 2047)] ^
      table[0x2000 + ((back >> 11) & 2047)] ^
      table[0x2800 + (back >>> 22)]
    )
  }
}

/** The one `CheckByteAt`, built at the first call. As its table is a constant, the compiler drops the bounds checks. */
export function sharedCheckByteAt(): CheckByteAt {
  checkByteAt ??= createCheckByteAt()
  return checkByteAt
}
