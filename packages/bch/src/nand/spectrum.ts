// A word's values at every power of a, its spectrum, hold its syndromes under every primitive polynomial of the field at
// once: for the polynomial with the root a^e, syndrome j is the value at a^(e·j). Here bit s of the stream is x^s, which
// turns the word round, so that appending bits only adds terms. Its syndromes are then at a^(−e·j).
import type { FieldTables } from '@x/galois'
import { cosetLedBy } from '../cosets.ts'

/** The values of a stream of bits at the leaders of a field's cosets. The values at the other powers follow. */
export type LeaderValues = Int32Array

/** Evaluates streams of bits in one field. */
export interface Evaluator {
  /** Adds to `values` the terms x^s for each s in `ones`. Starts from zeros if there are no `values`. */
  add(ones: number[], values?: LeaderValues): LeaderValues
  /** The value at a^(−e), at each index e. */
  spectrumOf(values: LeaderValues): Uint16Array
}

/** The places in the stream of the set bits among the first `bits` of `bytes`, which starts at place `start`. */
export function onesOf(bytes: Uint8Array, bits: number, firstBit: number, start: number): number[] {
  const ones: number[] = []
  for (let s = 0; s < bits; s++) if ((bytes[s >> 3] >> ((s ^ firstBit) & 7)) & 1) ones.push(start + s)
  return ones
}

function sumOfPowers({ bits, size, expTable }: FieldTables, ones: number[], exponent: number): number {
  const order = size - 1
  let value = 0
  for (let i = 0; i < ones.length; i++) {
    // 2^m is 1 modulo the order, so adding a number's two halves reduces it. `expTable` holds two periods.
    const product = Math.imul(ones[i], exponent)
    value ^= expTable[(product & order) + (product >>> bits)]
  }
  return value
}

/** For streams of fewer bits than the field has non-zero elements. */
export function createEvaluator(field: FieldTables): Evaluator {
  const { expTable, logTable } = field
  const order = field.size - 1
  const cosets = Array.from({ length: order }, (_, exponent) => cosetLedBy(exponent, order)).filter(
    ({ length }) => length,
  )
  return {
    add(ones: number[], values: LeaderValues = new Int32Array(cosets.length)): LeaderValues {
      return values.map((value, i) => value ^ sumOfPowers(field, ones, (order - cosets[i][0]) % order))
    },
    spectrumOf(values: LeaderValues): Uint16Array {
      const spectrum = new Uint16Array(order)
      for (let i = 0; i < cosets.length; i++) {
        let value = values[i]
        for (const exponent of cosets[i]) {
          spectrum[exponent] = value
          // For a word of bits, doubling the exponent squares the value.
          value = expTable[2 * logTable[value]]
        }
      }
      return spectrum
    },
  }
}
