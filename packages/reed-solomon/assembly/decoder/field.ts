// Arithmetic in a field of up to 8 bits. Sixteen elements are multiplied at once by looking up their nibbles, as in
// Plank, Greenan and Miller, "Screaming Fast Galois Field Arithmetic Using Intel SIMD Instructions" (2013).
// `order` is always the number of non-zero elements. It is passed along, since a global would be loaded at each use.
import { lookup } from '../../../support/assembly/lookup'
import { EXP, LOG, LOG_OF_32ND_POWER, PRODUCTS, SERIES } from './memory'

export function exp(n: u32): u32 {
  return load<u8>(n, EXP)
}

/** Does not check that `element` is not 0. */
export function log(element: u32): u32 {
  return load<u8>(element, LOG)
}

/** a + b modulo `order`, where the sum is below twice that. Subtracting too much wraps round to a huge number. */
export function addLogs(a: u32, b: u32, order: u32): u32 {
  return min<u32>(a + b, a + b - order)
}

/** The table that multiplies low nibbles by exp(n). */
export function lowProducts(n: u32): v128 {
  return v128.load(n * 32, PRODUCTS)
}

/** The table that multiplies high nibbles by exp(n). */
export function highProducts(n: u32): v128 {
  return v128.load(n * 32, PRODUCTS + 16)
}

/** Multiplies 16 elements by the factor whose tables are given. `nibble` is the result of `nibbleMask`. */
export function multiply(low: v128, high: v128, bytes: v128, nibble: v128): v128 {
  return v128.xor(lookup(low, v128.and(bytes, nibble)), lookup(high, v128.and(i16x8.shr_u(bytes, 4), nibble)))
}

/** exp(n) times 16 elements. */
export function scale(n: u32, bytes: v128, nibble: v128): v128 {
  return inline.always(multiply(lowProducts(n), highProducts(n), bytes, nibble))
}

/** Zeroes `count` bytes, rounded up to 16. */
export function clear(start: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i += 16) v128.store(start + i, i8x16.splat(0))
}

/**
 * Adds exp(`logFirst` + k · `logRatio`) to `values[k]`, for each k below `count`, rounded up to 32. That is one term
 * of a polynomial at a run of points that form a geometric series.
 */
export function addSeries(values: usize, count: u32, logFirst: u32, logRatio: u32, order: u32): void {
  const firstLow = v128.load(logRatio * 64, SERIES)
  const secondLow = v128.load(logRatio * 64, SERIES + 16)
  const firstHigh = v128.load(logRatio * 64, SERIES + 32)
  const secondHigh = v128.load(logRatio * 64, SERIES + 48)
  const logStride: u32 = load<u8>(logRatio, LOG_OF_32ND_POWER)
  const end = values + count
  let logScale = logFirst
  let at = values
  do {
    const low = lowProducts(logScale)
    const high = highProducts(logScale)
    v128.store(at, v128.xor(v128.load(at), v128.xor(lookup(low, firstLow), lookup(high, firstHigh))))
    v128.store(at, v128.xor(v128.load(at, 16), v128.xor(lookup(low, secondLow), lookup(high, secondHigh))), 16)
    logScale = addLogs(logScale, logStride, order)
    at += 32
  } while (at < end)
}

/** Makes the field's other tables from EXP. */
export function buildField(order: u32): void {
  for (let n: u32 = 0; n < order; n++) store<u8>(exp(n), n, LOG)
  for (let n: u32 = 0; n < order; n++) {
    for (let k: u32 = 0; k < 16; k++) {
      store<u8>(32 * n + k, k && k <= order ? exp(addLogs(n, log(k), order)) : 0, PRODUCTS)
      store<u8>(32 * n + k, k && k << 4 <= order ? exp(addLogs(n, log(k << 4), order)) : 0, PRODUCTS + 16)
    }
    let logPower: u32 = 0
    for (let k: u32 = 0; k < 32; k++) {
      store<u8>(64 * n + k, exp(logPower) & 15, SERIES)
      store<u8>(64 * n + k, exp(logPower) >> 4, SERIES + 32)
      logPower = addLogs(logPower, n, order)
    }
    store<u8>(n, logPower, LOG_OF_32ND_POWER)
  }
}
