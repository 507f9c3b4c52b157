import { checkBytes, checkInteger, checkLength, rejectArgument } from '@x/guards'
import { regroupBits } from '@x/radix'

/**
 * The first `bits` bits of `bytes` as ceil(bits / 5) values from 0 to 31, high bit first, the last filled with zeros.
 * Throws a `RangeError` unless there are exactly ceil(bits / 8) bytes and every bit after the first `bits` is zero.
 *
 * @category Low level
 */
export function bytesToSymbols(bytes: Uint8Array, bits: number): Uint8Array<ArrayBuffer> {
  checkBits(bytes, bits)
  return regroupBits(bytes, 8, 5, Math.ceil(bits / 5))
}

/**
 * The first `bits` bits of the 5-bit values `symbols` as ceil(bits / 8) new bytes, the last filled with zeros.
 * Checks nothing: further symbols, and fill bits, are dropped. See `hasFillBits`.
 *
 * @category Low level
 */
export function symbolsToBytes(symbols: ArrayLike<number>, bits: number): Uint8Array<ArrayBuffer> {
  const bytes = regroupBits(symbols, 5, 8, Math.ceil(bits / 8))
  bytes[bytes.length - 1] &= 0xff << (8 * bytes.length - bits)
  return bytes
}

/**
 * Whether the symbol that holds the last of `bits` bits has a 1 after it. Does not look at any other symbol.
 *
 * @category Low level
 */
export function hasFillBits(symbols: ArrayLike<number>, bits: number): boolean {
  const count = Math.ceil(bits / 5)
  return symbols[count - 1] % 2 ** (5 * count - bits) > 0
}

function checkBits(bytes: Uint8Array, bits: number): void {
  checkBytes('bytes', bytes)
  checkInteger('bits', bits, 0, Infinity)
  checkLength('bytes', bytes, Math.ceil(bits / 8))
  const last = bytes[bytes.length - 1]
  const unused = 8 * bytes.length - bits
  if (last % 2 ** unused) rejectArgument(RangeError, 'the last byte', `zero in its ${unused} trailing bits`, last)
}
