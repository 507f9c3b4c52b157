/**
 * The offset near `at`, a multiple of 8, to copy `bytes` to. V8 copies shared memory a byte at a time, several times
 * more slowly, unless both places are equally far from a multiple of 8.
 */
export function alignedLike(bytes: Uint8Array, at: number): number {
  return at + (bytes.byteOffset & 7)
}
