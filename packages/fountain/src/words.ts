/** How many 32-bit words hold `bytes` bytes. */
export function wordsFor(bytes: number): number {
  return Math.ceil(bytes / 4)
}

/** A view of `length` bytes of `words`, from word `start`. */
export function bytesOf(words: Int32Array, start: number, length: number): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset + 4 * start, length)
}

/** XORs `source` into `target`, from word `start` on. Does not check that they have one length. */
export function xorInPlace(target: Int32Array, source: Int32Array, start: number): void {
  const end = target.length
  let i = start
  for (; i + 3 < end; i += 4) {
    target[i] ^= source[i]
    target[i + 1] ^= source[i + 1]
    target[i + 2] ^= source[i + 2]
    target[i + 3] ^= source[i + 3]
  }
  for (; i < end; i++) target[i] ^= source[i]
}
