/** Flips the bits at `positions` in `data` followed by `ecc`. Position p is bit `p & 7` of byte `p >> 3`. */
export function flipInPlace(data: Uint8Array, ecc: Uint8Array, positions: number[]): void {
  for (const position of positions) {
    const at = Math.floor(position / 8)
    if (at < data.length) data[at] ^= 1 << (position & 7)
    else ecc[at - data.length] ^= 1 << (position & 7)
  }
}

/**
 * Throws if `ecc` shares memory with the first `length` bytes of `data`. It flips a bit of `ecc` and back to see, since
 * reading `.buffer` of a small array takes as long as checking a whole NAND step.
 */
export function checkApart(name: string, ecc: Uint8Array, data: Uint8Array, length: number = data.length): void {
  const shift = ecc.byteOffset - data.byteOffset
  const inData = Math.max(0, shift)
  const inEcc = inData - shift
  if (inData >= length || inEcc >= ecc.length) return
  const before = data[inData]
  ecc[inEcc] ^= 1
  const after = data[inData]
  ecc[inEcc] ^= 1
  if (after !== before) throw new RangeError(`${name} overlaps data; give each an array of its own`)
}
