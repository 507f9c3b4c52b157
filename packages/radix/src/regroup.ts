/**
 * Cuts a run of `fromBits`-bit values into `count` values of `toBits` bits, in a new array. Bits beyond the input are
 * zero, and bits beyond the output are dropped. Widths are 1 to 8. A building block: it checks nothing.
 */
export function regroupBits(
  values: ArrayLike<number>,
  fromBits: number,
  toBits: number,
  count: number,
): Uint8Array<ArrayBuffer> {
  const groups = new Uint8Array(count)
  for (let i = 0, read = 0, queue = 0, held = 0; i < count; i++) {
    for (; held < toBits; held += fromBits) queue = (queue << fromBits) | (read < values.length ? values[read++] : 0)
    held -= toBits
    groups[i] = (queue >> held) & ((1 << toBits) - 1)
  }
  return groups
}
