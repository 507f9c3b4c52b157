import { codeAt, type EncodedText, LONG_TEXT, viewOf } from './ascii.ts'
import { DecodeError, type DecodeErrorKind } from './error.ts'
import { IGNORED, type Meanings, PADDING } from './meanings.ts'
import { blockSymbolsOf } from './spec.ts'

/**
 * Finds the fault, if any, in a block that is short or not all symbols. `places` has the positions of its `count`
 * characters: the first `symbols` are symbols, and all from `kept` on are padding. `trailing` holds the unused bits.
 */
export type Judge = (
  places: number[],
  count: number,
  symbols: number,
  kept: number,
  trailing: number,
  text: EncodedText,
) => [kind: DecodeErrorKind, position: number] | undefined

/** Decodes `text` into `out`, which must have room, and returns the number of bytes. Throws the first fault. */
export type Reader = (text: EncodedText, out: Uint8Array) => number

/** Long text is copied through a window of this size, plus room for one UTF-8 character, and read a word at a time. */
const WINDOW = 8192

/** The decoding half of the engine, high bit first. Builds a table of 128 KiB when it first meets long text. */
export function createReader(bits: number, meanings: Meanings, judge: Judge): Reader {
  const blockSymbols = blockSymbolsOf(bits)
  const places: number[] = []
  let table: Int16Array | undefined
  let window: Uint8Array | undefined

  return (text, out) => {
    let written = 0
    let source!: DataView
    let target!: DataView
    for (let at = 0, windowStart = 0, windowEnd = 0; at < text.length; ) {
      if (text.length >= LONG_TEXT && bits > 3 && globalThis.TextEncoder) {
        // The joined values of two characters, negative unless both are symbols.
        table ??= new Int16Array(65536).map((_, pair) => (meanings[pair & 255] << bits) | meanings[pair >> 8])
        if (at >= windowEnd) {
          window ??= new Uint8Array(WINDOW + 4)
          source = viewOf(window)
          target = viewOf(out)
          windowStart = at
          windowEnd = Math.min(at + WINDOW, text.length)
          // A character beyond ASCII shifts what follows, but it is a fault, so reading stops there.
          if (typeof text === 'string') new TextEncoder().encodeInto(text.slice(at, windowEnd), window)
          else window.set(text.subarray(at, windowEnd))
        }
        // Eight symbols hold `bits` bytes, which two overlapping words cover.
        for (const pairs = table; at + 8 <= windowEnd; at += 8, written += bits) {
          const first = source.getInt32(at - windowStart, true)
          const second = source.getInt32(at - windowStart + 4, true)
          const high = (pairs[first & 65535] << (2 * bits)) | pairs[first >>> 16]
          const low = (pairs[second & 65535] << (2 * bits)) | pairs[second >>> 16]
          if ((high | low) < 0) break
          target.setInt32(written, high << (32 - 4 * bits))
          target.setInt32(written + bits - 4, (high << (4 * bits)) | low)
        }
      }

      let end = written
      let count = 0
      let symbols = 0
      let kept = 0
      let queue = 0
      let held = 0
      for (; at < text.length && count < blockSymbols; at++) {
        const value = meanings[codeAt(text, at)]
        if (value >= 0 && symbols === count) {
          symbols++
          queue = (queue << bits) | value
          held += bits
          if (held >= 8) {
            held -= 8
            out[end++] = queue >> held
          }
        }
        if (value !== IGNORED) places[count++] = at
        if (value > PADDING) kept = count
      }
      const fault =
        count && symbols < blockSymbols && judge(places, count, symbols, kept, queue & ((1 << held) - 1), text)
      if (fault) throw new DecodeError(...fault, places[0], written)
      written = end
    }
    return written
  }
}
