import { type Codes, codeAt, LONG_TEXT, viewOf } from './ascii.ts'

/** Writes the symbols of `bytes`, then padding up to `length`, as ASCII codes. `out` must have room. */
export type Writer = (bytes: Uint8Array, out: Codes, length: number) => void

/** The encoding half of the engine, high bit first. Builds its table at first use. */
export function createWriter(bits: number, symbols: string, padding?: string): Writer {
  const mask = symbols.length - 1
  const pairMask = symbols.length ** 2 - 1
  let table: Int16Array | undefined

  return (bytes, out, length) => {
    // The codes of two symbols, by their joined values.
    table ??= new Int16Array(pairMask + 1).map(
      (_, pair) => (codeAt(symbols, pair >> bits) << 8) | codeAt(symbols, pair & mask),
    )
    const pairs = table
    let read = 0
    let written = 0
    if (length >= LONG_TEXT && bits > 3) {
      // Eight symbols hold `bits` bytes, which two overlapping words cover.
      const source = viewOf(bytes)
      const target = viewOf(out as Uint8Array)
      for (; read + bits <= bytes.length; read += bits, written += 8) {
        const high = source.getInt32(read) >> (32 - 4 * bits)
        const low = source.getInt32(read + bits - 4)
        target.setInt32(written, (pairs[(high >> (2 * bits)) & pairMask] << 16) | pairs[high & pairMask])
        target.setInt32(written + 4, (pairs[(low >> (2 * bits)) & pairMask] << 16) | pairs[low & pairMask])
      }
    }
    let queue = 0
    let held = 0
    while (read < bytes.length) {
      queue = (queue << 8) | bytes[read++]
      for (held += 8; held >= bits; ) {
        held -= bits
        out[written++] = pairs[(queue >> held) & mask] & 255
      }
    }
    if (held) out[written++] = pairs[(queue << (bits - held)) & mask] & 255
    while (written < length) out[written++] = codeAt(padding as string, 0)
  }
}
