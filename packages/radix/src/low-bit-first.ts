// Low bit first is high bit first with the bits of every byte, and of every symbol's value, reversed.
import type { EncodedText } from './ascii.ts'
import type { Engine } from './engine.ts'
import { DecodeError } from './error.ts'

/** The low `bits` bits of `value`, in the opposite order. */
export function reverseBits(value: number, bits: number): number {
  const nibbles = ((value & 0x0f) << 4) | (value >> 4)
  const pairs = ((nibbles & 0x33) << 2) | ((nibbles >> 2) & 0x33)
  return (((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55)) >> (8 - bits)
}

function reverseEachByte(bytes: Uint8Array, length: number): void {
  const end = Math.min(length, bytes.length)
  for (let i = 0; i < end; i++) bytes[i] = reverseBits(bytes[i], 8)
}

/** `mirrored`, whose symbols' values are reversed already, with the bits of each byte reversed too. */
export function withLowBitFirst(mirrored: Engine): Engine {
  return {
    ...mirrored,
    write(bytes: Uint8Array, out: Uint8Array, length: number): void {
      // The end of the text serves as room for the reversed bytes.
      const reversed = out.subarray(length - bytes.length, length)
      reversed.set(bytes)
      reverseEachByte(reversed, reversed.length)
      mirrored.write(reversed, out, length)
    },
    read(text: EncodedText, out: Uint8Array): number {
      try {
        const length = mirrored.read(text, out)
        reverseEachByte(out, length)
        return length
      } catch (error) {
        if (error instanceof DecodeError) reverseEachByte(out, error.written)
        throw error
      }
    },
  }
}
