// PAR2's code, as its specification states it.

export function slowMul(x, y) {
  let product = 0
  for (; y; y >>= 1, x = (x << 1) ^ (x & 0x8000 ? 0x1100b : 0)) if (y & 1) product ^= x
  return product
}

const slowPower = (x, n) => (n ? slowMul(n & 1 ? x : 1, slowPower(slowMul(x, x), n >> 1)) : 1)

/** The recovery slice of one file for an exponent. */
export function slowRecovery(data, sliceSize, exponent) {
  const sum = Buffer.alloc(sliceSize)
  for (let start = 0, n = 1; start < data.length; n++) {
    if ([3, 5, 17, 257].some((prime) => n % prime === 0)) continue
    const factor = slowPower(slowPower(2, n), exponent)
    for (let at = 0; at < sliceSize; at += 2, start += 2) {
      sum.writeUInt16LE(sum.readUInt16LE(at) ^ slowMul(data[start] | (data[start + 1] << 8), factor), at)
    }
  }
  return sum
}
