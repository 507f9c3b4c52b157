import type { Code } from '../code.ts'
import { createLongDivision, tabulateParity } from '../division.ts'
import type { Kernel } from '../engine.ts'
import { findSyndromes } from '../syndromes.ts'

/** A word of parity takes 4 KiB of table, so longer parity is divided without one. */
const MAX_TABLE_WORDS = 256

/** Divides four bytes a step, with a table row for each. */
function divideWords(
  words: Int32Array,
  bytes: Uint8Array,
  start: number,
  end: number,
  table: Int32Array,
  width: number,
): void {
  for (let at = start; at < end; ) {
    const a = bytes[4 * at] * width
    const b = (bytes[4 * at + 1] + 256) * width
    const c = (bytes[4 * at + 2] + 512) * width
    const d = (bytes[4 * at + 3] + 768) * width
    words[at++] = 0
    for (let i = 0; i < width; i++) words[at + i] ^= table[a + i] ^ table[b + i] ^ table[c + i] ^ table[d + i]
  }
}

/** The kernel in plain TypeScript. */
export function createKernel(code: Code): Kernel {
  const symbolBytes = code.SymbolArray.BYTES_PER_ELEMENT
  const width = (code.parity * symbolBytes + 3) >> 2
  const dataEnd = code.order + 1
  const end = (dataEnd * symbolBytes) >> 2
  const words = new Int32Array(end + width)
  const bytes = new Uint8Array(words.buffer)
  const dividend = new code.SymbolArray(words.buffer)
  const remainder = dividend.subarray(dataEnd, dataEnd + code.parity)
  const longDivision = createLongDivision(code)
  const table = width <= MAX_TABLE_WORDS && tabulateParity(code, 4, 8, width)
  return {
    engine: 'plain',
    dividend,
    dataEnd,
    remainder,
    divide(dataLength: number): boolean {
      const start = dataEnd - dataLength
      if (table) divideWords(words, bytes, (start * symbolBytes) >> 2, end, table, width)
      else longDivision(dividend, start, dataEnd)
      let bits = 0
      for (let i = 0; i < width; i++) bits |= words[end + i]
      return !bits
    },
    syndromes: (): number[] => findSyndromes(code, remainder),
  }
}
