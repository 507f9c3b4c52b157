import { blockSymbolsOf, bytesIn } from '../bits/block-sizes.ts'
import type { WholeBlockDecoder } from '../codec/encoding.ts'
import type { EncodingSpec } from '../define/spec.ts'
import { copyCodes, type EncodedText, sliceText } from '../memory/ascii.ts'
import type { DecodeTable } from '../read/decode-table.ts'
import { DecodeError } from '../read/error.ts'
import type { Reader, Rules } from '../read/reader.ts'
import { FIRST_WINDOW, type Kernel, RESULT, SECOND_WINDOW, TABLES, WINDOW } from './kernel.ts'
import { decodeTablesOf, LAYOUT_BYTES, SYMBOL_FLAG } from './tables.ts'

/** `decodeBlocksInto` without its checks. With an empty `out`, it only counts. */
export type BulkReader = WholeBlockDecoder['decodeBlocksInto']

/** Below this many characters, plain JavaScript is done before the kernel has been set up. */
const FEWEST_CHARACTERS = 256

/** The bulk reader of `spec`, whose decode table is `table`. */
export function createBulkReader(kernel: Kernel, spec: EncodingSpec, table: DecodeTable): BulkReader {
  const { functions, bytes: memory, words } = kernel
  const bits = Math.log2(spec.symbols.length)
  const blockSymbols = blockSymbolsOf(bits)
  const tables = decodeTablesOf(spec, bits, table)
  const textWindow = memory.subarray(FIRST_WINDOW)

  /** The address of the translated symbol that lies `count` symbols before `end`. */
  const stepBack = (end: number, count: number): number => {
    let at = end
    for (let left = count; left > 0; ) if (memory[--at] >= SYMBOL_FLAG) left--
    return at
  }

  return (text, out) => {
    memory.set(tables, TABLES)
    let read = 0
    let written = 0
    while (read < text.length) {
      const length = Math.min(WINDOW, text.length - read)
      const pieceEnd = FIRST_WINDOW + length
      copyCodes(text, read, read + length, textWindow)
      functions.translate(TABLES + LAYOUT_BYTES, TABLES + tables.length, FIRST_WINDOW, pieceEnd)
      memory[pieceEnd] = 0
      functions.gatherSymbols(FIRST_WINDOW, SECOND_WINDOW, RESULT)
      const stop = words.getUint32(RESULT, true)
      const symbols = words.getUint32(RESULT + 4, true) - SECOND_WINDOW

      const leftOver = symbols % blockSymbols
      const characters = stepBack(stop, leftOver) - FIRST_WINDOW
      const byteCount = bytesIn(symbols - leftOver, bits)
      if (out.length) {
        functions.pack(TABLES, bits, SECOND_WINDOW, SECOND_WINDOW + symbols, FIRST_WINDOW)
        out.set(memory.subarray(FIRST_WINDOW, FIRST_WINDOW + byteCount), written)
      }
      read += characters
      written += byteCount
      if (!characters || stop < FIRST_WINDOW + WINDOW) break
    }
    return { read, written }
  }
}

/** A reader that leaves to `readPlain` the end of the text, and all from the first padding or fault. */
export function createSimdReader(readBulk: BulkReader, readPlain: Reader, rules: Rules): Reader {
  return (text: EncodedText, out: Uint8Array): number => {
    if (text.length < FEWEST_CHARACTERS) return readPlain(text, out)
    rules.checkEnd(text)
    const { read, written } = readBulk(text, out)
    try {
      return written + readPlain(sliceText(text, read), out.subarray(written))
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error
      throw new DecodeError(error.kind, read + error.position, read + error.read, written + error.written)
    }
  }
}
