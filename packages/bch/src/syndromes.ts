import type { FieldTables } from '@x/galois'
import { checkInteger, checkLength } from '@x/guards'

function evaluate(field: FieldTables, byteLogs: Uint16Array, bytes: Uint8Array, syndromes: Int32Array): Int32Array {
  const { expTable, logTable } = field
  const n = field.size - 1
  for (let i = 0; 2 * i < syndromes.length; i++) {
    // Each byte weighs a^8(2i + 1) times the next. Subtracting the complement keeps that logarithm below n cheaply.
    const complement = n - ((16 * i + 8) % n)
    let value = 0
    for (let at = bytes.length - 1, logWeight = 0; at >= 0; at--) {
      value ^= expTable[logWeight + byteLogs[(i << 8) | bytes[at]]]
      logWeight -= complement
      logWeight += (logWeight >> 31) & n
    }
    syndromes[2 * i] = value
    // A binary word's value at a^2j is the square of its value at a^j.
    syndromes[2 * i + 1] = expTable[2 * logTable[syndromes[i]]]
  }
  return syndromes
}

/**
 * A function from bytes to their values at a^1 to a^2t, their last bit being x^0. Bit `firstBit` of a byte comes
 * first. It checks nothing, and overwrites and returns the same array each time.
 */
export function createSyndromes(field: FieldTables, t: number, firstBit: number): (bytes: Uint8Array) => Int32Array {
  const n = field.size - 1
  // At `256 * i + byte`: the logarithm of that byte's value at a^(2i + 1).
  const byteLogs = new Uint16Array(256 * t).map((_, at) => {
    let value = 0
    for (let bit = 0; bit < 8; bit++) {
      if ((at >> bit) & 1) value ^= field.expTable[(((at >> 7) | 1) * (bit ^ firstBit ^ 7)) % n]
    }
    return field.logTable[value]
  })
  const syndromes = new Int32Array(2 * t)
  return (bytes): Int32Array => evaluate(field, byteLogs, bytes, syndromes)
}

/** A copy of a caller's syndromes, or null if no binary word has them. Throws unless they are 2t field elements. */
export function readSyndromes(field: FieldTables, t: number, given: ArrayLike<number>): Int32Array | null {
  const { size, expTable, logTable } = field
  checkLength('syndromes', given, 2 * t)
  let binary = true
  for (let i = 0; i < 2 * t; i++) {
    checkInteger(`syndromes[${i}]`, given[i], 0, size - 1)
    if (i & 1) binary &&= given[i] === expTable[2 * logTable[given[i >> 1]]]
  }
  return binary ? new Int32Array(given) : null
}
