// Polynomials at sixteen points of a geometric series at once. With r the ratio, term i at the points x·r^k is one
// scalar, c·x^i, times the vector of r^(i·k).
import { addLogs, log, SERIES, scale } from './field'

/**
 * Writes to `values` the sum of the terms `from`, `from + every`, … up to `degree`, at exp((first + k)·step) for each
 * k below `count`, rounded up to 16.
 */
export function evaluate(
  polynomial: usize,
  from: u32,
  every: u32,
  degree: u32,
  first: u32,
  step: u32,
  count: u32,
  order: u32,
  values: usize,
): void {
  const end = values + count
  for (let at = values; at < end; at += 16) v128.store(at, i8x16.splat(0))
  // The logarithms of r^i, x^i and r^(16·i), and how each grows from term to term.
  let ratio = (from * step) % order
  let offset = (ratio * first) % order
  let stride = (ratio * 16) % order
  const ratioGrowth = (every * step) % order
  const offsetGrowth = (ratioGrowth * first) % order
  const strideGrowth = (ratioGrowth * 16) % order
  for (let i = from; i <= degree; i += every) {
    const coefficient = load<u8>(polynomial + i)
    if (coefficient) {
      const low = v128.load(ratio << 5, SERIES)
      const high = v128.load(ratio << 5, SERIES + 16)
      let n = addLogs(log(coefficient), offset, order)
      let at = values
      do {
        v128.store(at, v128.xor(v128.load(at), inline.always(scale(n, low, high))))
        n = addLogs(n, stride, order)
        at += 16
      } while (at < end)
    }
    ratio = addLogs(ratio, ratioGrowth, order)
    offset = addLogs(offset, offsetGrowth, order)
    stride = addLogs(stride, strideGrowth, order)
  }
}

/**
 * Lists in `roots` each power p below `length` with Λ(exp(−p·step)) = 0, ascending, and returns how many there are.
 * Leaves the sum of Λ's odd terms for each p at `odd`, and overwrites the 272 bytes at `even`.
 */
export function findRoots(
  locator: usize,
  degree: u32,
  length: u32,
  step: u32,
  order: u32,
  even: usize,
  odd: usize,
  roots: usize,
): u32 {
  evaluate(locator, 0, 2, degree, 0, order - step, length, order, even)
  evaluate(locator, 1, 2, degree, 0, order - step, length, order, odd)
  // No place past the end of the word may match.
  v128.store(even + length, v128.not(v128.load(odd + length)))
  let found: u32 = 0
  for (let at: u32 = 0; at < length; at += 16) {
    let lanes = i8x16.bitmask(i8x16.eq(v128.load(even + at), v128.load(odd + at)))
    for (; lanes; lanes &= lanes - 1) store<u8>(roots + found++, at + ctz(lanes))
  }
  return found
}
