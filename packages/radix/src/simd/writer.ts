import { bytesIn, symbolsFor } from '../bits/block-sizes.ts'
import type { Engine } from '../codec/engine.ts'
import type { EncodingSpec } from '../define/spec.ts'
import { codeAt } from '../memory/ascii.ts'
import type { Writer } from '../write/writer.ts'
import { FIRST_WINDOW, type Kernel, SECOND_WINDOW, TABLES, WINDOW } from './kernel.ts'
import { encodeTablesOf, LAYOUT_BYTES } from './tables.ts'

/** Below this many bytes, plain JavaScript is done before the kernel has been set up. */
const FEWEST_BYTES = 160

/** The writer for one line of `spec`, whose engine in plain JavaScript is `plain`. */
export function createSimdWriter({ functions, bytes: memory }: Kernel, spec: EncodingSpec, plain: Engine): Writer {
  const { bits } = plain
  const tables = encodeTablesOf(spec, bits)
  const pieceBytes = bytesIn(WINDOW, bits)

  return (bytes, out, length) => {
    if (bytes.length < FEWEST_BYTES) return plain.writer(bytes, out, length)
    memory.set(tables, TABLES)
    let written = 0
    for (let read = 0; read < bytes.length; read += pieceBytes) {
      const piece = bytes.subarray(read, read + pieceBytes)
      const textEnd = SECOND_WINDOW + symbolsFor(piece.length, bits)
      memory.set(piece, FIRST_WINDOW)
      // The last symbol takes its unused bits from here.
      memory[FIRST_WINDOW + piece.length] = 0
      functions.unpack(TABLES, bits, FIRST_WINDOW, SECOND_WINDOW, textEnd)
      functions.translate(TABLES + LAYOUT_BYTES, TABLES + tables.length, SECOND_WINDOW, textEnd)
      out.set(memory.subarray(SECOND_WINDOW, textEnd), written)
      written += textEnd - SECOND_WINDOW
    }
    while (written < length) out[written++] = codeAt(spec.padding as string, 0)
  }
}
