// zlib's CRC-32 and its algebra. The register is a polynomial with x^0 in the top bit, and a zero byte multiplies it by
// x^8, so a run of zeros takes a few multiplications however long it is.
import { viewOf } from './arrays.ts'

const POLYNOMIAL = 0xedb88320 | 0
const X_TO_THE_8 = 1 << 23

let tables: Int32Array | undefined

function timesX(register: number): number {
  return (register >>> 1) ^ (register & 1 ? POLYNOMIAL : 0)
}

function multiply(a: number, b: number): number {
  let product = 0
  for (let bits = a, term = b; bits; bits <<= 1, term = timesX(term)) if (bits < 0) product ^= term
  return product
}

/** The register after `count` more zero bytes. */
export function afterZeros(register: number, count: number): number {
  let result = register | 0
  for (let rest = count, power = X_TO_THE_8; rest; rest = Math.floor(rest / 2), power = multiply(power, power)) {
    if (rest % 2) result = multiply(result, power)
  }
  return result
}

/** The CRC-32 of some bytes followed by `count` zeros, given the CRC-32 of the bytes. */
export function crc32WithZeros(crc: number, count: number): number {
  return ~afterZeros(~crc, count) >>> 0
}

/** Eight tables of 256: entry `256·n + x` is the register after byte x and n zero bytes. Shared: never write to it. */
export function crcTables(): Int32Array {
  if (tables) return tables
  tables = new Int32Array(8 * 256)
  for (let i = 0; i < tables.length; i++) tables[i] = multiply(X_TO_THE_8, i < 256 ? i : tables[i - 256])
  return tables
}

/** The CRC-32 of some bytes followed by `bytes`, given the CRC-32 of the former. It uses slicing-by-4. */
export function crc32(bytes: Uint8Array, previous: number = 0): number {
  const tables = crcTables()
  const view = viewOf(bytes)
  let register = ~previous
  let at = 0
  for (; at + 4 <= bytes.length; at += 4) {
    const word = register ^ view.getInt32(at, true)
    register =
      tables[768 + (word & 255)] ^
      tables[512 + ((word >> 8) & 255)] ^
      tables[256 + ((word >> 16) & 255)] ^
      tables[word >>> 24]
  }
  for (; at < bytes.length; at++) register = tables[(register ^ bytes[at]) & 255] ^ (register >>> 8)
  return ~register >>> 0
}
