/** Flips the bits at `positions` in `data` followed by `ecc`. Checks nothing. */
export function flipInPlace(data: Uint8Array, ecc: Uint8Array, positions: number[]): void {
  for (const position of positions) {
    const at = Math.floor(position / 8)
    if (at < data.length) data[at] ^= 1 << (position & 7)
    else ecc[at - data.length] ^= 1 << (position & 7)
  }
}
