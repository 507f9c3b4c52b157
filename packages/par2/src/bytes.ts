import { viewOf } from '@x/support/arrays'

const HEX_DIGITS = '0123456789abcdef'

/** A hash in lower-case hexadecimal. Hashes are compared and looked up in this form. */
export function toHex(bytes: Uint8Array): string {
  const codes: number[] = []
  for (const byte of bytes) codes.push(HEX_DIGITS.charCodeAt(byte >> 4), HEX_DIGITS.charCodeAt(byte & 15))
  return String.fromCharCode(...codes)
}

/** The bytes that `toHex` was given. */
export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
}

/** An unsigned little-endian integer of `size` bytes. */
export function integerBytes(value: number, size: 4 | 8): Uint8Array {
  const bytes = new Uint8Array(size)
  for (let i = 0; i < size; i++) bytes[i] = value / 256 ** i
  return bytes
}

/** Reads an unsigned little-endian integer of 8 bytes. It is rounded above 2^53, which no limit here allows. */
export function readUint64(bytes: Uint8Array, at: number): number {
  return Number(viewOf(bytes).getBigUint64(at, true))
}

/** The total of the numbers. */
export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}
