// Division by table, eight bytes at a step (Kounavis and Berry, "A systematic approach to building high performance
// software-based CRC generators"). The table has 256 rows for each byte of a step, so those of byte 7 start at 0x700.
import type { Divider, Tabulate } from '../engine.ts'

/** Bytes of data taken at each step. */
const SLICES = 8

/** Takes in all the whole steps of `bytes`. `words` and `register` are views of the same memory. */
function pushSlices(
  table: Int32Array,
  width: number,
  words: Int32Array,
  register: Uint8Array,
  bytes: Uint8Array,
): void {
  for (let at = 0; at + SLICES <= bytes.length; at += SLICES) {
    const a = width * (register[0] ^ bytes[at])
    const b = width * (0x100 | (register[1] ^ bytes[at + 1]))
    const c = width * (0x200 | (register[2] ^ bytes[at + 2]))
    const d = width * (0x300 | (register[3] ^ bytes[at + 3]))
    const e = width * (0x400 | (register[4] ^ bytes[at + 4]))
    const f = width * (0x500 | (register[5] ^ bytes[at + 5]))
    const g = width * (0x600 | (register[6] ^ bytes[at + 6]))
    const h = width * (0x700 | (register[7] ^ bytes[at + 7]))
    for (let i = 0; i < width; i++) {
      const front = table[a + i] ^ table[b + i] ^ table[c + i] ^ table[d + i]
      words[i] = words[i + SLICES / 4] ^ front ^ table[e + i] ^ table[f + i] ^ table[g + i] ^ table[h + i]
    }
  }
}

/** The divider in plain TypeScript. */
export function createDivider(eccBytes: number, tabulate: Tabulate): Divider {
  const width = (eccBytes + 3) >> 2
  const tableBytes = tabulate(4 * width, SLICES)
  const table = new Int32Array(tableBytes.buffer)
  // Ends in the zeros that each step shifts in. Words are only moved and XORed, so their byte order does not matter.
  const words = new Int32Array(width + SLICES / 4)
  const register = new Uint8Array(words.buffer)
  return {
    engine: 'plain',
    pushBytes(ecc: Uint8Array, bytes: Uint8Array): void {
      register.set(ecc)
      pushSlices(table, width, words, register, bytes)
      for (let at = bytes.length - (bytes.length % SLICES); at < bytes.length; at++) {
        const row = 4 * width * (0x700 | (register[0] ^ bytes[at]))
        for (let i = 0; i < eccBytes; i++) register[i] = register[i + 1] ^ tableBytes[row + i]
      }
      for (let i = 0; i < eccBytes; i++) ecc[i] = register[i]
    },
  }
}
