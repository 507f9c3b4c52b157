import { columnOf } from './columns.ts'

// A signature is twice the syndrome of some bits plus their parity, so that one XOR adds up both.

/** The signature of `value` as byte `index` of a word, counted from the low end. */
export function byteSignature(value: number, index: number, checkBits: number): number {
  let signature = 0
  for (let rest = value; rest; rest &= rest - 1) {
    signature ^= (columnOf(8 * index + 31 - Math.clz32(rest & -rest), checkBits) << 1) | 1
  }
  return signature
}

/** `byteSignature` of every value, at `256 * index + value`, for the lowest `bytes` bytes of a word. */
export function tabulateSignatures(bytes: number, checkBits: number): Int32Array {
  const table = new Int32Array(256 * bytes)
  for (let i = 0; i < table.length; i++) {
    // A value of several bits is the sum of its lowest bit and the rest, which are both in the table by now.
    const rest = i & (i - 1) & 255
    table[i] = rest ? table[(i & ~255) | rest] ^ table[i ^ rest] : byteSignature(i & 255, i >> 8, checkBits)
  }
  return table
}
