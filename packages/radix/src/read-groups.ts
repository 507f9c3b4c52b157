// The reader's fast path: groups of eight characters that are all symbols, of 4 to 6 bits each.
import { copyCodes, type EncodedText, sliceText } from './ascii.ts'
import type { DecodeTable } from './decode-table.ts'
import { getScratch } from './scratch.ts'

/**
 * Decodes groups from position `read` of `text` to position `written` of `out`, and returns their number. It stops at
 * the first group that holds anything but symbols, or sooner. The first call for each text must start at 0.
 */
export type GroupReader = (text: EncodedText, read: number, out: Uint8Array, written: number) => number

/** The characters that are copied to scratch memory at a time: few enough to stay in the fastest cache. */
const WINDOW = 8192

/** The joined values of every two characters, indexed by their codes. An entry is negative unless both are symbols. */
function createPairValues(table: DecodeTable, bits: number): Int16Array {
  const pairs = new Int16Array(65536)
  for (let codes = 0; codes < 65536; codes++) pairs[codes] = (table[codes & 0xff] << bits) | table[codes >> 8]
  return pairs
}

/** The group reader of one encoding. It builds a table of 128 KiB. */
export function createGroupReader(table: DecodeTable, bits: number): GroupReader {
  const pairs = createPairValues(table, bits)
  const { bytes, words } = getScratch()
  // The part of the text that is in scratch memory.
  let windowStart = 0
  let windowLength = 0

  return (text, read, out, written) => {
    if (read === 0 || read >= windowStart + windowLength) {
      windowStart = read
      windowLength = Math.min(WINDOW, text.length - read)
      copyCodes(sliceText(text, read, read + windowLength), bytes)
    }
    let groups = 0
    for (let at = read - windowStart, end = windowLength; at + 8 <= end; at += 8, written += bits, groups++) {
      const first = words.getInt32(at, true)
      const second = words.getInt32(at + 4, true)
      const high = (pairs[first & 0xffff] << (2 * bits)) | pairs[first >>> 16]
      const low = (pairs[second & 0xffff] << (2 * bits)) | pairs[second >>> 16]
      if ((high | low) < 0) break
      // A group holds `bits` bytes. With fewer than six, some are written twice, which is faster than a branch.
      const lastFour = (high << (4 * bits)) | low
      out[written] = high >> (4 * bits - 8)
      out[written + 1] = high >> (4 * bits - 16)
      out[written + bits - 4] = lastFour >> 24
      out[written + bits - 3] = lastFour >> 16
      out[written + bits - 2] = lastFour >> 8
      out[written + bits - 1] = lastFour
    }
    return groups
  }
}
