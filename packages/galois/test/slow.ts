/** Shift-and-add multiplication, with no tables. */
export function slowMul(a, b, polynomial) {
  const top = 1 << Math.floor(Math.log2(polynomial))
  let product = 0
  for (; b; b >>= 1) {
    if (b & 1) product ^= a
    a <<= 1
    if (a & top) a ^= polynomial
  }
  return product
}
