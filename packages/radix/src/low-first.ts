// Low bit first is high bit first with the bits of every byte, and of every symbol's value, reversed.
import { checkBytes } from '@x/guards'
import type { EncodedText } from './ascii.ts'
import { checkRoom, type Encoding } from './engine.ts'
import { DecodeError } from './error.ts'

/** The low `bits` bits of `value`, in the opposite order. */
export function reverseBits(value: number, bits: number): number {
  const nibbles = ((value & 0x0f) << 4) | (value >> 4)
  const pairs = ((nibbles & 0x33) << 2) | ((nibbles >> 2) & 0x33)
  return (((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55)) >> (8 - bits)
}

function reverseInto<Out extends Uint8Array>(bytes: Uint8Array, out: Out, length: number = bytes.length): Out {
  for (let i = 0; i < length; i++) out[i] = reverseBits(bytes[i], 8)
  return out
}

/** `mirrored`, whose symbols' values are reversed already, with the bits of each byte reversed too. */
export function withLowBitFirst(mirrored: Encoding): Encoding {
  return {
    ...mirrored,
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
      return mirrored.encode(reverseInto(bytes, new Uint8Array(bytes.length)))
    },
    decode(text: EncodedText): Uint8Array<ArrayBuffer> {
      const bytes = mirrored.decode(text)
      return reverseInto(bytes, bytes)
    },
    encodeInto(bytes: Uint8Array, out: Uint8Array): number {
      checkBytes('bytes', bytes)
      const length = mirrored.encodedLength(bytes.length)
      checkRoom(out, length)
      // The bytes wait at the end of their own text, where writing never overtakes reading.
      return mirrored.encodeInto(reverseInto(bytes, out.subarray(length - bytes.length, length)), out)
    },
    decodeInto(text: EncodedText, out: Uint8Array): number {
      try {
        const length = mirrored.decodeInto(text, out)
        reverseInto(out, out, length)
        return length
      } catch (error) {
        if (error instanceof DecodeError) reverseInto(out, out, error.written)
        throw error
      }
    },
  }
}
