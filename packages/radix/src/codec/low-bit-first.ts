// Low bit first is high bit first with the bits of every byte, and of every symbol's value, reversed.

import type { EncodingSpec } from '../define/spec.ts'
import type { EncodedText } from '../memory/ascii.ts'
import type { DecodeTable } from '../read/decode-table.ts'
import { DecodeError } from '../read/error.ts'
import type { Rules } from '../read/reader.ts'
import { createEngine, type Engine } from './engine.ts'

/** The low `bits` bits of `value`, in the opposite order. */
function reverseBits(value: number, bits: number): number {
  const nibbles = ((value & 0x0f) << 4) | (value >> 4)
  const pairs = ((nibbles & 0x33) << 2) | ((nibbles >> 2) & 0x33)
  return (((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55)) >> (8 - bits)
}

function reverseEachByte(bytes: Uint8Array, length: number): void {
  const end = Math.min(length, bytes.length)
  for (let i = 0; i < end; i++) bytes[i] = reverseBits(bytes[i], 8)
}

/** As `createEngine`, for text that is written low bit first. */
export function createLowBitFirstEngine({ symbols, padding }: EncodingSpec, table: DecodeTable, rules: Rules): Engine {
  const bits = Math.log2(symbols.length)
  const mirroredSymbols = Array.from(symbols, (_, value) => symbols[reverseBits(value, bits)]).join('')
  const mirroredTable = table.map((entry) => (entry < 0 ? entry : reverseBits(entry, bits)))
  const mirrored = createEngine({ symbols: mirroredSymbols, padding }, mirroredTable, rules)
  return {
    ...mirrored,
    writer(bytes: Uint8Array, out: Uint8Array, length: number): void {
      // The end of the text serves as room for the reversed bytes.
      const reversed = out.subarray(length - bytes.length, length)
      reversed.set(bytes)
      reverseEachByte(reversed, reversed.length)
      mirrored.writer(reversed, out, length)
    },
    reader(text: EncodedText, out: Uint8Array): number {
      try {
        const length = mirrored.reader(text, out)
        reverseEachByte(out, length)
        return length
      } catch (error) {
        if (error instanceof DecodeError) reverseEachByte(out, error.written)
        throw error
      }
    },
  }
}
