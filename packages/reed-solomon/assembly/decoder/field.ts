// Arithmetic in a field of up to 8 bits. Sixteen elements are multiplied at once by looking up their nibbles, as in
// Plank, Greenan and Miller, "Screaming Fast Galois Field Arithmetic Using Intel SIMD Instructions" (2013).
// `order` is always the number of non-zero elements. It is passed along, since a global would be loaded at each use.
import { lookup } from '../../../support/assembly/lookup'
import { EXP, LOG, LOG_OF_16TH_POWER, PRODUCTS, SERIES } from './memory'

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

/** exp(n) times the 16 elements whose nibbles are given. */
export function scale(n: u32, low: v128, high: v128): v128 {
  return v128.xor(lookup(v128.load(n * 32, PRODUCTS), low), lookup(v128.load(n * 32, PRODUCTS + 16), high))
}

/** Zeroes `count` bytes, rounded up to 16. */
export function clear(start: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i += 16) v128.store(start + i, i8x16.splat(0))
}

/**
 * Adds exp(`logFirst` + k · `logRatio`) to `values[k]`, for each k below `count`, rounded up to 16. That is one term
 * of a polynomial at a run of points that form a geometric series.
 */
export function addSeries(values: usize, count: u32, logFirst: u32, logRatio: u32, order: u32): void {
  const low = v128.load(logRatio * 32, SERIES)
  const high = v128.load(logRatio * 32, SERIES + 16)
  const logStride: u32 = load<u8>(logRatio, LOG_OF_16TH_POWER)
  const end = values + count
  let logScale = logFirst
  let at = values
  do {
    v128.store(at, v128.xor(v128.load(at), inline.always(scale(logScale, low, high))))
    logScale = addLogs(logScale, logStride, order)
    at += 16
  } while (at < end)
}

/** Makes the field's other tables from EXP. */
export function buildField(order: u32): void {
  for (let n: u32 = 0; n < order; n++) store<u8>(exp(n), n, LOG)
  for (let n: u32 = 0; n < order; n++) {
    let logPower: u32 = 0
    for (let k: u32 = 0; k < 16; k++) {
      const at = 32 * n + k
      store<u8>(at, k && k <= order ? exp(addLogs(n, log(k), order)) : 0, PRODUCTS)
      store<u8>(at, k && k << 4 <= order ? exp(addLogs(n, log(k << 4), order)) : 0, PRODUCTS + 16)
      store<u8>(at, exp(logPower) & 15, SERIES)
      store<u8>(at, exp(logPower) >> 4, SERIES + 16)
      logPower = addLogs(logPower, n, order)
    }
    store<u8>(n, logPower, LOG_OF_16TH_POWER)
  }
}
