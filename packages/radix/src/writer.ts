import { codeAt } from './ascii.ts'
import { scratch, WINDOW, words } from './scratch.ts'

/** Writes the symbols of `bytes`, then padding up to `length`, as ASCII. `out` must have room, and may be `scratch`. */
export type Writer = (bytes: Uint8Array, out: Uint8Array, length: number) => void

/** The encoding half of the engine, high bit first. Builds its table at first use. */
export function createWriter(bits: number, symbols: string, padding?: string): Writer {
  let pairs: Int16Array | undefined

  return (bytes, out, length) => {
    // The codes of two symbols, by their joined values.
    pairs ??= new Int16Array(1 << (2 * bits)).map(
      (_, pair) => (codeAt(symbols, pair >> bits) << 8) | codeAt(symbols, pair % symbols.length),
    )
    const mask = pairs.length - 1
    for (let start = 0; start < length; start += WINDOW) {
      const piece = length > WINDOW ? bytes.subarray((start / 8) * bits, ((start + WINDOW) / 8) * bits) : bytes
      const end = Math.min(WINDOW, length - start)
      scratch.set(piece, WINDOW)
      scratch[WINDOW + piece.length] = 0
      // Eight symbols hold `bits` bytes, which two overlapping words cover.
      for (let at = 0, read = WINDOW; at < end; at += 8, read += bits) {
        const high = words.getInt32(read) >> (32 - 4 * bits)
        const low = words.getInt32(read + bits - 4)
        words.setInt32(at, (pairs[(high >> (2 * bits)) & mask] << 16) | pairs[high & mask])
        words.setInt32(at + 4, (pairs[(low >> (2 * bits)) & mask] << 16) | pairs[low & mask])
      }
      for (let at = Math.ceil((piece.length * 8) / bits); at < end; at++) scratch[at] = codeAt(padding as string, 0)
      if (out !== scratch) out.set(scratch.subarray(0, end), start)
    }
  }
}
