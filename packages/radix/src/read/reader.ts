// Decoding as in RFC 4648, "The Base16, Base32, and Base64 Data Encodings", for 1 to 6 bits a symbol.

import { bytesIn } from '../bits/block-sizes.ts'
import type { EncodedText } from '../memory/ascii.ts'
import type { DecodeTable } from './decode-table.ts'
import { DecodeError, type DecodeErrorKind } from './error.ts'
import { createGroupReader, type GroupReader } from './fast-path.ts'
import { type Block, createBlockReader } from './slow-path.ts'

/** What is wrong with a block. */
export interface Fault {
  kind: DecodeErrorKind
  /** Which of its characters is at fault. The block's length if something is missing. */
  offset: number
}

/** What an encoding accepts. */
export interface Rules {
  /** Looks at the length and the end of the text, before any of it is decoded. Throws a `DecodeError` for a fault. */
  checkEnd(text: EncodedText): void
  /** Returns the fault in a block, if there is one. */
  findFault(block: Block, text: EncodedText): Fault | undefined
}

/**
 * Decodes `text` into `out` and returns the number of bytes, or throws the first fault. `out` must have room, or be
 * empty if the bytes are only to be counted.
 */
export type Reader = (text: EncodedText, out: Uint8Array) => number

/** The reader for text that is written high bit first. Builds its table at first use. */
export function createReader(bits: number, table: DecodeTable, rules: Rules): Reader {
  const readBlock = createBlockReader(table, bits)
  let readGroups: GroupReader | undefined

  return (text, out) => {
    rules.checkEnd(text)
    let read = 0
    let written = 0
    while (read < text.length) {
      if (bits > 3 && out.length) {
        readGroups ??= createGroupReader(table, bits)
        const count = readGroups(text, read, out, written)
        read += count
        written += bytesIn(count, bits)
      }
      const block = readBlock(text, read, out, written)
      const fault = block.length && rules.findFault(block, text)
      if (fault) throw new DecodeError(fault.kind, read + fault.offset, read, written)
      read = block.endPosition
      written += bytesIn(block.symbols, bits)
    }
    return written
  }
}
