// The check byte of a 64-bit word, by table. The code is linear, so it is the XOR of the check bytes of the word's slices.
import { parityOf } from './columns.ts'
import { byteSignature } from './signature.ts'

/** The r of the (72,64) code. */
export const CHECK_BITS = 7

/** The check byte of the 8 bytes from `8 * word`. */
export type CheckByteAt = (view: DataView, word: number) => number

let checkByteAt: CheckByteAt | undefined

/** Each half of a word is cut in slices of 11, 11 and 10 bits: a quarter quicker than bytes, and as quick as 16 bits. */
const SLICE_BITS = 11
const SLICES_PER_HALF = 3
/** The entries in the table for each slice. */
const ROWS = 2048

/** The check byte of a word that is 0 but for `value` in one slice. Halves are read lowest byte first. */
function checkByteOfSlice(slice: number, value: number): number {
  const half = value << (SLICE_BITS * (slice % SLICES_PER_HALF))
  // Signatures count bytes from the check byte, so the first byte of data is 8 and the fifth is 4.
  const firstByte = slice < SLICES_PER_HALF ? 8 : 4
  let signature = 0
  for (let i = 0; i < 4; i++) signature ^= byteSignature((half >> (8 * i)) & 0xff, firstByte - i, CHECK_BITS)
  return (signature & ~1) | parityOf(signature)
}

function createCheckByteAt(): CheckByteAt {
  const table = new Uint8Array(2 * SLICES_PER_HALF * ROWS).map((_, at) => checkByteOfSlice(at >> SLICE_BITS, at % ROWS))
  return (view, word): number => {
    const front = view.getInt32(8 * word, true)
    const back = view.getInt32(8 * word + 4, true)
    // `SLICE_BITS` is written 11 and `ROWS` 0x800, because with named constants the bounds checks stay: 2.5 times slower.
    return (
      table[front & 0x7ff] ^
      table[0x800 + ((front >> 11) & 0x7ff)] ^
      table[0x1000 + (front >>> 22)] ^
      table[0x1800 + (back & 0x7ff)] ^
      table[0x2000 + ((back >> 11) & 0x7ff)] ^
      table[0x2800 + (back >>> 22)]
    )
  }
}

/** The one `CheckByteAt`, built at the first call. As its table is a constant, the compiler drops the bounds checks. */
export function sharedCheckByteAt(): CheckByteAt {
  checkByteAt ??= createCheckByteAt()
  return checkByteAt
}
