import { codeAt, type EncodedText } from './ascii.ts'
import { DecodeError, type DecodeErrorKind } from './error.ts'
import { IGNORED, type Meanings, PADDING } from './meanings.ts'
import { scratch, WINDOW, words } from './scratch.ts'
import { blockSymbolsOf } from './spec.ts'

/**
 * Finds the fault, if any, in a block. `places` has the positions of its `count`
 * characters: the first `symbols` are symbols, and all from `kept` on are padding. `trailing` is 0 if the unused bits are.
 */
export type Judge = (
  places: number[],
  count: number,
  symbols: number,
  kept: number,
  trailing: number,
  text: EncodedText,
) => [kind: DecodeErrorKind, position: number] | undefined

/** Decodes `text` into `out`, which has room or is empty, and returns the number of bytes. Throws the first fault. */
export type Reader = (text: EncodedText, out: Uint8Array) => number

let encoder: TextEncoder | undefined

/**
 * The decoding half of the engine, high bit first. It takes turns: eight symbols at a time while there is nothing else,
 * then one block a character at a time. Builds its table at first use.
 */
export function createReader(bits: number, meanings: Meanings, judge: Judge): Reader {
  const blockSymbols = blockSymbolsOf(bits)
  const places: number[] = []
  // For each two characters, their joined values; negative unless both are symbols.
  let pairs: Int16Array | undefined

  return (text, out) => {
    const { length } = text
    let written = 0
    for (let at = 0, windowStart = 0, windowEnd = 0; at < length; ) {
      if (bits > 3 && out.length && globalThis.TextEncoder) {
        if (!pairs) {
          pairs = new Int16Array(65536)
          for (let i = 0; i < 65536; i++) pairs[i] = (meanings[i & 255] << bits) | meanings[i >> 8]
        }
        encoder ??= new TextEncoder()
        if (at >= windowEnd) {
          windowStart = at
          windowEnd = Math.min(WINDOW + at, length)
          // A character beyond ASCII shifts what follows, but it is a fault, so reading stops there.
          if (typeof text === 'string') encoder.encodeInto(text.slice(at, windowEnd), scratch)
          else scratch.set(text.subarray(at, windowEnd))
        }
        for (; at + 8 <= windowEnd; at += 8, written += bits) {
          const first = words.getInt32(at - windowStart, true)
          const second = words.getInt32(at - windowStart + 4, true)
          const high = (pairs[first & 65535] << (2 * bits)) | pairs[first >>> 16]
          const low = (pairs[second & 65535] << (2 * bits)) | pairs[second >>> 16]
          if ((high | low) < 0) break
          // Eight symbols hold `bits` bytes. With fewer than six, some are written twice, which is quicker than asking.
          const last = (high << (4 * bits)) | low
          out[written] = high >> (4 * bits - 8)
          out[written + 1] = high >> (4 * bits - 16)
          out[written + bits - 4] = last >> 24
          out[written + bits - 3] = last >> 16
          out[written + bits - 2] = last >> 8
          out[written + bits - 1] = last
        }
      }

      let end = written
      let count = 0
      let symbols = 0
      let kept = 0
      let queue = 0
      let held = 0
      for (; at < length && count < blockSymbols; at++) {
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
      const fault = count && judge(places, count, symbols, kept, queue & ((1 << held) - 1), text)
      if (fault) throw new DecodeError(...fault, places[0], written)
      written = end
    }
    return written
  }
}
