// The reader's fast path: groups of eight characters that are all symbols, of 4 to 6 bits each.
import { copyCodes, type EncodedText } from '../memory/ascii.ts'
import { scratch, words } from '../memory/scratch.ts'
import { SCRATCH_TEXT } from '../memory/scratch-layout.ts'
import type { DecodeTable } from './decode-table.ts'

/**
 * Decodes groups from position `read` of `text` to position `written` of `out`, and returns how many characters
 * they have. It stops at the first group that holds anything but symbols, or sooner. For each text, the first call
 * must start at 0.
 */
export type GroupReader = (text: EncodedText, read: number, out: Uint8Array, written: number) => number

/** The group reader of one encoding. It builds a table of 128 KiB. */
export function createGroupReader(table: DecodeTable, bits: number): GroupReader {
  // The joined values of every two characters, indexed by their codes. An entry is negative unless both are symbols.
  const pairs = new Int16Array(65536).map((_, codes) => (table[codes & 0xff] << bits) | table[codes >> 8])
  // The part of the text that is in scratch memory.
  let windowStart: number
  let windowEnd: number

  return (text, read, out, written) => {
    if (!read || read >= windowEnd) {
      windowStart = read
      windowEnd = Math.min(read + SCRATCH_TEXT, text.length)
      copyCodes(text, read, windowEnd, scratch)
    }
    let at = read - windowStart
    for (const end = windowEnd - windowStart; at + 8 <= end; at += 8, written += bits) {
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
    return windowStart + at - read
  }
}
