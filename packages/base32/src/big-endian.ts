/** A safe integer as `length` bytes, highest first. Does not check that it fits. */
export function bytesOfInteger(value: number, length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length).map((_, i) => (value / 256 ** (length - 1 - i)) % 256)
}

/** The integer in `bytes`, highest first. Inexact beyond the safe integers. */
export function integerOfBytes(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0)
}
