// The tables that fit the kernel to one encoding. Each is two vectors for `unpack` or `pack`, then rows for `translate`.

import type { EncodingSpec } from '../define/spec.ts'
import { type DecodeTable, IGNORED } from '../read/decode-table.ts'

/** The length of the two vectors. */
export const LAYOUT_BYTES = 32

/** Added to the value of a symbol in decoding. An ignored character becomes `SKIPPED`, and any other becomes 0. */
export const SYMBOL_FLAG = 0x80
const SKIPPED = 1

function vectorOf(byteAt: (index: number) => number): number[] {
  return Array.from({ length: 16 }, (_, index) => byteAt(index))
}

/** The rows for the indices below `size`, but for those whose entries are all 0. There is always a row. */
function rowsOf(size: number, entryAt: (index: number) => number): number[] {
  const rows: number[] = []
  for (let first = 0; first < size; first += 16) {
    const entries = vectorOf((index) => entryAt(first + index))
    if (entries.some(Boolean)) rows.push(...vectorOf(() => first), ...entries)
  }
  return rows
}

/** The tables for `unpack`, and for translating values to characters. */
export function encodeTablesOf({ symbols, bitOrder }: EncodingSpec, bits: number): Uint8Array {
  const gather: number[] = []
  const toTop: number[] = []
  for (let symbol = 0; symbol < 8; symbol++) {
    const byte = Math.floor((symbol * bits) / 8)
    const bitsBefore = (symbol * bits) % 8
    const factor = 2 ** (bitOrder === 'lsb' ? 16 - bits - bitsBefore : bitsBefore)
    // A lane has its low byte first.
    gather.push(...(bitOrder === 'lsb' ? [byte, byte + 1] : [byte + 1, byte]))
    toTop.push(factor & 0xff, factor >> 8)
  }
  return Uint8Array.from([...gather, ...toTop, ...rowsOf(symbols.length, (value) => symbols.charCodeAt(value))])
}

/** The tables for `pack`, and for translating characters to flagged values. */
export function decodeTablesOf({ bitOrder }: EncodingSpec, bits: number, table: DecodeTable): Uint8Array {
  /** Where the item at `index` is, if each half of a vector holds `count` items with the least significant first. */
  const placeOf = (index: number, count: number): number =>
    8 * Math.floor(index / count) + (bitOrder === 'lsb' ? index % count : count - 1 - (index % count))
  const entryAt = (code: number): number => {
    if (table[code] >= 0) return SYMBOL_FLAG + table[code]
    return table[code] === IGNORED ? SKIPPED : 0
  }
  const valueOrder = vectorOf((index) => placeOf(index, 8))
  const byteOrder = vectorOf((index) => placeOf(index, bits))
  return Uint8Array.from([...valueOrder, ...byteOrder, ...rowsOf(128, entryAt)])
}
