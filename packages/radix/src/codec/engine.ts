import { blockSymbolsOf, symbolsFor } from '../bits/block-sizes.ts'
import type { EncodingSpec } from '../define/spec.ts'
import type { DecodeTable } from '../read/decode-table.ts'
import { createReader, type Reader, type Rules } from '../read/reader.ts'
import { createWriter, type Writer } from '../write/writer.ts'

/** The working parts of an encoding. They trust their arguments, which `createEncoding` checks. */
export interface Engine {
  bits: number
  table: DecodeTable
  /** The length of the text of `byteLength` bytes. */
  textLength(byteLength: number): number
  writer: Writer
  reader: Reader
}

/** The engine for text on one line, written high bit first. */
export function createEngine({ symbols, padding }: EncodingSpec, table: DecodeTable, rules: Rules): Engine {
  const bits = Math.log2(symbols.length)
  const step = padding ? blockSymbolsOf(bits) : 1
  return {
    bits,
    table,
    textLength: (byteLength: number): number => Math.ceil(symbolsFor(byteLength, bits) / step) * step,
    writer: createWriter(bits, symbols, padding),
    reader: createReader(bits, table, rules),
  }
}
