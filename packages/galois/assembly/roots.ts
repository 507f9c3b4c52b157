// A polynomial at sixteen points of a geometric series at once, in a field of up to 8 bits. With r the ratio, term i
// at the points x·r^k is one scalar, c·x^i, times the vector of r^(i·k): a multiplication by split nibbles.

/** One byte for each point, and then the list of zeros. */
const VALUES: usize = 0
const ZEROS: usize = 512
/** A 16-bit logarithm for each coefficient; one of `order` or more stands for zero. */
const LOGS: usize = 1024
/** For each logarithm n, 32 bytes: exp(n) times each low nibble, and times each high nibble. */
const PRODUCTS: usize = 2048
/** For each logarithm n, 32 bytes: the low nibbles of exp(n·k) for k below 16, and their high nibbles. */
const SERIES: usize = PRODUCTS + 8192

function addModulo(a: u32, b: u32, order: u32): u32 {
  return min<u32>(a + b, a + b - order)
}

/** Writes the values at exp((first + k)·step), for k below `count`, to VALUES. */
export function evaluate(terms: u32, order: u32, step: u32, first: u32, count: u32): void {
  for (let at: usize = 0; at < count; at += 16) v128.store(at, i8x16.splat(0), VALUES)
  const firstStep = (first * step) % order
  const vectorStep = (16 * step) % order
  let ratio: u32 = 0
  let offset: u32 = 0
  let stride: u32 = 0
  for (let term: u32 = 0; term < terms; term++) {
    let log: u32 = load<u16>(term << 1, LOGS)
    if (log < order) {
      const low = v128.load(ratio << 5, SERIES)
      const high = v128.load(ratio << 5, SERIES + 16)
      log = addModulo(log, offset, order)
      for (let at: usize = 0; at < count; at += 16) {
        const product = v128.xor(
          i8x16.swizzle(v128.load(log << 5, PRODUCTS), low),
          i8x16.swizzle(v128.load(log << 5, PRODUCTS + 16), high),
        )
        v128.store(at, v128.xor(v128.load(at, VALUES), product), VALUES)
        log = addModulo(log, stride, order)
      }
    }
    ratio = addModulo(ratio, step, order)
    offset = addModulo(offset, firstStep, order)
    stride = addModulo(stride, vectorStep, order)
  }
}

/** Lists in ZEROS each k below `count` with a zero at exp(k·step), and returns how many there are. */
export function search(terms: u32, order: u32, step: u32, count: u32): u32 {
  evaluate(terms, order, step, 0, count)
  v128.store(count, i8x16.splat(1), VALUES)
  let found: u32 = 0
  for (let at: u32 = 0; at < count; at += 16) {
    let lanes = i8x16.bitmask(i8x16.eq(v128.load(at, VALUES), i8x16.splat(0)))
    for (; lanes; lanes &= lanes - 1) store<u8>(found++, at + ctz(lanes), ZEROS)
  }
  return found
}
