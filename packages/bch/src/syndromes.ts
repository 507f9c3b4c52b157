import type { FieldTables } from '@x/galois'

/**
 * A function from bytes to their values at a^1 to a^2t, their last bit being x^0. Bit `firstBit` of a byte comes
 * first. It checks nothing, and overwrites and returns the same array each time.
 */
export function createSyndromes(field: FieldTables, t: number, firstBit: number): (bytes: Uint8Array) => number[] {
  const { expTable, logTable } = field
  const n = field.size - 1
  // For each odd power j: the value of every byte at a^j, and the logarithm of the step of a byte, a^8j.
  const values = new Uint16Array(256 * t)
  const logSteps = new Uint16Array(t).map((_, i) => (8 * (2 * i + 1)) % n)
  for (let i = 0; i < values.length; i++) {
    const bit = 31 - Math.clz32(i & 255)
    if (bit >= 0) values[i] = values[i ^ (1 << bit)] ^ expTable[((2 * (i >> 8) + 1) * (bit ^ firstBit ^ 7)) % n]
  }
  const syndromes = new Array<number>(2 * t)
  return (bytes): number[] => {
    for (let i = 0; i < t; i++) syndromes[2 * i] = 0
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at]
      for (let i = 0; i < t; i++) {
        syndromes[2 * i] = expTable[logTable[syndromes[2 * i]] + logSteps[i]] ^ values[(i << 8) | byte]
      }
    }
    // A binary word's value at a^2j is the square of its value at a^j.
    for (let i = 0; i < t; i++) syndromes[2 * i + 1] = expTable[2 * logTable[syndromes[i]]]
    return syndromes
  }
}
