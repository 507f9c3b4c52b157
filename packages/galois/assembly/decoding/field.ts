// A field of up to 8 bits, for a decoder's kernel to import. It takes the memory below FIELD_END.
import { lookup } from '../../../support/assembly/lookup'

/** The generator's powers, a byte each, written by the host. */
export const EXP: usize = 0
const LOG: usize = 256
/** For each logarithm n, 32 bytes: exp(n) times each low nibble, and times each high nibble. */
const PRODUCTS: usize = 512
/** For each logarithm n, 32 bytes: the low nibbles of exp(n·k) for k below 16, and their high nibbles. */
export const SERIES: usize = PRODUCTS + 8192
export const FIELD_END: usize = SERIES + 8192

export function exp(n: u32): u32 {
  return load<u8>(n, EXP)
}

/** Does not check that `element` is not 0. */
export function log(element: u32): u32 {
  return load<u8>(element, LOG)
}

/** a + b modulo `order`, where the sum is below twice that. */
export function addLogs(a: u32, b: u32, order: u32): u32 {
  return min<u32>(a + b, a + b - order)
}

/** exp(n) times the 16 elements whose nibbles are given. */
export function scale(n: u32, low: v128, high: v128): v128 {
  return v128.xor(lookup(v128.load(n << 5, PRODUCTS), low), lookup(v128.load(n << 5, PRODUCTS + 16), high))
}

/** Makes the other tables from EXP. */
export function buildField(order: u32): void {
  for (let n: u32 = 0; n < order; n++) store<u8>(exp(n), n, LOG)
  for (let n: u32 = 0; n < order; n++) {
    for (let k: u32 = 0, logPower: u32 = 0; k < 16; k++, logPower = addLogs(logPower, n, order)) {
      const at = 32 * n + k
      store<u8>(at, k && k <= order ? exp(addLogs(n, log(k), order)) : 0, PRODUCTS)
      store<u8>(at, k && k << 4 <= order ? exp(addLogs(n, log(k << 4), order)) : 0, PRODUCTS + 16)
      store<u8>(at, exp(logPower) & 15, SERIES)
      store<u8>(at, exp(logPower) >> 4, SERIES + 16)
    }
  }
}
