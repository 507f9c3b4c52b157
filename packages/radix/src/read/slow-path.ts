// The reader's slow path: one block, a character at a time, whatever it holds.

import { blockSymbolsOf } from '../bits/block-sizes.ts'
import { codeAt, type EncodedText } from '../memory/ascii.ts'
import { type DecodeTable, IGNORED, PADDING } from './decode-table.ts'

/** What one block of text holds. Ignored characters are no part of it. */
export interface Block {
  /** Its number of characters, which is short of a whole block only at the end of the text. */
  length: number
  /** Where in the text the block ends. */
  endPosition: number
  /** How many characters are symbols before the first that is not. */
  symbols: number
  /** Its length without the padding at its end. */
  unpaddedLength: number
  /** The unused bits of the last symbol, which are all zero in canonical text. */
  trailingBits: number
}

/** Describes the block at position `read` of `text`, and writes the bytes of its leading symbols at `written`. */
export type BlockReader = (text: EncodedText, read: number, out: Uint8Array, written: number) => Block

/** The block reader of one encoding. */
export function createBlockReader(table: DecodeTable, bits: number): BlockReader {
  const blockSymbols = blockSymbolsOf(bits)
  return (text, read, out, written) => {
    let length = 0
    let symbols = 0
    let unpaddedLength = 0
    let pending = 0
    let pendingBits = 0
    for (; read < text.length && length < blockSymbols; read++) {
      const value = table[codeAt(text, read)]
      if (value === IGNORED) continue
      if (value >= 0 && symbols === length) {
        symbols++
        pending = (pending << bits) | value
        pendingBits += bits
        if (pendingBits >= 8) {
          pendingBits -= 8
          out[written++] = pending >> pendingBits
        }
      }
      length++
      if (value !== PADDING) unpaddedLength = length
    }
    return { length, endPosition: read, symbols, unpaddedLength, trailingBits: pending & ((1 << pendingBits) - 1) }
  }
}
