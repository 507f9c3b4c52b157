// Syndrome j is the received word's value at a^j, for j from 1 to 2t. The generator is 0 at these points, so the short
// remainder of the word has the same values as the word. Only the odd ones take work: for bits, S(2j) = S(j)².
import type { FieldTables } from '@x/galois'
import { checkInteger, checkLength } from '@x/guards'

/** At `256 * row + byte`: the logarithm of the value that this byte, as a polynomial, has at a^(2·row + 1). */
function tabulateBytes({ size, expTable, logTable }: FieldTables, t: number, firstBit: number): Int32Array {
  const byteLogs = new Int32Array(256 * t)
  for (let row = 0; row < t; row++) {
    const j = 2 * row + 1
    for (let byte = 0; byte < 256; byte++) {
      let value = 0
      // Bit s of the stream is the coefficient of x^(7 − s).
      for (let s = 0; s < 8; s++) if ((byte >> (s ^ firstBit)) & 1) value ^= expTable[(j * (7 - s)) % (size - 1)]
      byteLogs[256 * row + byte] = logTable[value]
    }
  }
  return byteLogs
}

/** Writes S(j) to `syndromes[j − 1]`. Each odd one is the sum of the bytes' values, weighted by their places. */
function evaluate(field: FieldTables, byteLogs: Int32Array, bytes: Uint8Array, syndromes: Int32Array): Int32Array {
  const { expTable, logTable } = field
  const order = field.size - 1
  for (let row = 0; 2 * row < syndromes.length; row++) {
    // A byte weighs a^8j times as much as the byte after it.
    const logRatio = (8 * (2 * row + 1)) % order
    let value = 0
    for (let at = bytes.length - 1, logWeight = 0; at >= 0; at--) {
      value ^= expTable[logWeight + byteLogs[256 * row + bytes[at]]]
      // This adds logRatio modulo the order without a branch: `>> 31` is all ones for a negative number, and else 0.
      logWeight += logRatio - order
      logWeight += (logWeight >> 31) & order
    }
    syndromes[2 * row] = value
    // S(2·row + 2) is the square of S(row + 1).
    syndromes[2 * row + 1] = expTable[2 * logTable[syndromes[row]]]
  }
  return syndromes
}

/**
 * A function from bytes to their values at a^1 to a^2t, their last bit being x^0. Bit `firstBit` of a byte comes
 * first. It checks nothing, and overwrites and returns the same array each time.
 */
export function createSyndromes(field: FieldTables, t: number, firstBit: number): (bytes: Uint8Array) => Int32Array {
  const byteLogs = tabulateBytes(field, t, firstBit)
  const syndromes = new Int32Array(2 * t)
  return (bytes): Int32Array => evaluate(field, byteLogs, bytes, syndromes)
}

/** A copy of a caller's syndromes, or null if no binary word has them. Throws unless they are 2t field elements. */
export function readSyndromes(field: FieldTables, t: number, given: ArrayLike<number>): Int32Array | null {
  const { size, expTable, logTable } = field
  checkLength('syndromes', given, 2 * t)
  for (let i = 0; i < 2 * t; i++) checkInteger(`syndromes[${i}]`, given[i], 0, size - 1)
  for (let j = 1; j <= t; j++) if (given[2 * j - 1] !== expTable[2 * logTable[given[j - 1]]]) return null
  return new Int32Array(given)
}
