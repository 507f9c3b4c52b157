// Encoding as in RFC 4648, "The Base16, Base32, and Base64 Data Encodings", for 1 to 6 bits a symbol.

import { bytesIn, symbolsFor } from '../bits/block-sizes.ts'
import { codeAt } from '../memory/ascii.ts'
import { scratch, words } from '../memory/scratch.ts'
import { SCRATCH_TEXT } from '../memory/scratch-layout.ts'

/**
 * Writes the `length` characters of the text of `bytes` as ASCII. `out` must have room, and may be scratch memory.
 * `bytes` may lie at the end of that text, because writing never overtakes reading.
 */
export type Writer = (bytes: Uint8Array, out: Uint8Array, length: number) => void

/** Turns the bytes in scratch memory into at least `count` symbols there. As arguments, its inputs stay in registers. */
function writeGroups(memory: DataView, count: number, pairs: Int16Array, bits: number): void {
  const mask = pairs.length - 1
  // Eight symbols hold `bits` bytes, which two overlapping words cover.
  for (let at = 0, read = SCRATCH_TEXT; at < count; at += 8, read += bits) {
    const high = memory.getInt32(read) >> (32 - 4 * bits)
    const low = memory.getInt32(read + bits - 4)
    memory.setInt32(at, (pairs[(high >> (2 * bits)) & mask] << 16) | pairs[high & mask])
    memory.setInt32(at + 4, (pairs[(low >> (2 * bits)) & mask] << 16) | pairs[low & mask])
  }
}

/** The writer for one line, high bit first. Builds its table at first use. */
export function createWriter(bits: number, symbols: string, padding?: string): Writer {
  let pairs: Int16Array | undefined

  return (bytes, out, length) => {
    // The codes of every two symbols, indexed by their joined values.
    pairs ??= new Int16Array(1 << (2 * bits)).map(
      (_, pair) => (codeAt(symbols, pair >> bits) << 8) | codeAt(symbols, pair % symbols.length),
    )
    for (let written = 0; written < length; written += SCRATCH_TEXT) {
      const count = Math.min(length - written, SCRATCH_TEXT)
      const piece =
        length > SCRATCH_TEXT ? bytes.subarray(bytesIn(written, bits), bytesIn(written + SCRATCH_TEXT, bits)) : bytes
      scratch.set(piece, SCRATCH_TEXT)
      // The last symbol takes its unused bits from here.
      scratch[SCRATCH_TEXT + piece.length] = 0
      writeGroups(words, count, pairs, bits)
      for (let at = symbolsFor(piece.length, bits); at < count; at++) scratch[at] = codeAt(padding as string, 0)
      if (out !== scratch) out.set(scratch.subarray(0, count), written)
    }
  }
}
