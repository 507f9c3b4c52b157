/**
 * Cuts a run of `fromBits`-bit values into `count` values of `toBits` bits, in a new array. Bits beyond the input are
 * zero, and bits beyond the output are dropped. Widths are 1 to 8. It checks nothing.
 *
 * @category Low level
 */
export function regroupBits(
  values: ArrayLike<number>,
  fromBits: number,
  toBits: number,
  count: number,
): Uint8Array<ArrayBuffer> {
  const groups = new Uint8Array(count)
  for (let i = 0, read = 0, pending = 0, pendingBits = 0; i < count; i++) {
    for (; pendingBits < toBits; pendingBits += fromBits)
      pending = (pending << fromBits) | (read < values.length ? values[read++] : 0)
    pendingBits -= toBits
    groups[i] = (pending >> pendingBits) & ((1 << toBits) - 1)
  }
  return groups
}
