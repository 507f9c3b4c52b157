// Multiplies regions of bytes by a matrix over GF(2^8), with one table look-up for a byte's products with four rows.
// One array holds the table in use, the sums and the regions: V8 then checks one array in the loops, not three.
// A byte leaves a word at the position where it entered, so the host's byte order does not matter.
import type { RegionMatrix, RegionMemory } from '../engine.ts'

const ROWS_AT_ONCE = 4
/** A table has 256 words for each of two columns. */
const TABLE_WORDS = 2 * 256
/** Words of each region handled at a time, so that their sums stay in the first-level cache. */
const PIECE_WORDS = 1024
/** Where the sums start, after the table. There is one for each byte of a piece. */
const SUMS = TABLE_WORDS
/** Where the regions start, after the sums. */
const REGIONS = SUMS + 4 * PIECE_WORDS

const tablesByMatrix = /* @__PURE__ */ new WeakMap<RegionMatrix, Int32Array[]>()

/** Fills the 256 words from `first` on with each byte value's products with `factors`, packed one to a byte. */
function tabulate({ field }: RegionMatrix, factors: number[], tables: Int32Array, first: number): void {
  const { expTable, logTable } = field
  // Multiplying is linear, so only the single bits need the field.
  for (let bit = 1; bit < 256; bit *= 2) {
    let packed = 0
    for (let i = 0; i < factors.length; i++) packed |= expTable[logTable[factors[i]] + logTable[bit]] << (8 * i)
    for (let at = first; at < first + bit; at++) tables[at + bit] = tables[at] ^ packed
  }
}

/** For each four rows, the tables of each two columns. An odd last column is paired with zeros. */
function buildTables(matrix: RegionMatrix, rows: number, columns: number): Int32Array[] {
  const pairs = Math.ceil(columns / 2)
  const all = new Int32Array(Math.ceil(rows / ROWS_AT_ONCE) * pairs * TABLE_WORDS)
  const tables: Int32Array[] = []
  for (let row = 0; row < rows; row += ROWS_AT_ONCE) {
    const first = tables.length * TABLE_WORDS
    for (let column = 0; column < columns; column++) {
      const factors: number[] = []
      for (let i = row; i < Math.min(rows, row + ROWS_AT_ONCE); i++) factors.push(matrix.entries[i * columns + column])
      const at = first + 256 * column
      tabulate(matrix, factors, all, at)
      if (column % 2 === 0) tables.push(all.subarray(at, at + TABLE_WORDS))
    }
  }
  tablesByMatrix.set(matrix, tables)
  return tables
}

/** Adds the products of two columns, whose inputs start at `first` and `second`, to the sums. More gain nothing. */
function addColumns(words: Int32Array, count: number, first: number, second: number): void {
  for (let i = 0, at = SUMS; i < count; i++, at = (at + 4) | 0) {
    const x = words[(first + i) | 0]
    const y = words[(second + i) | 0]
    words[at] ^= words[x & 255] ^ words[256 | (y & 255)]
    words[at | 1] ^= words[(x >> 8) & 255] ^ words[256 | ((y >> 8) & 255)]
    words[at | 2] ^= words[(x >> 16) & 255] ^ words[256 | ((y >> 16) & 255)]
    words[at | 3] ^= words[x >>> 24] ^ words[256 | (y >>> 24)]
  }
}

/** Each sum holds one byte of four rows. Transposes the sums, 4 by 4, into the one to four outputs at `starts`. */
function storeRows(words: Int32Array, count: number, starts: number[], add: boolean): void {
  const rows = starts.length
  const [first, second = 0, third = 0, fourth = 0] = starts
  const oldBits = add ? -1 : 0
  for (let i = 0, at = SUMS; i < count; i++, at = (at + 4) | 0) {
    const a = words[at]
    const b = words[at | 1]
    const c = words[at | 2]
    const d = words[at | 3]
    const evenLow = (a & 0xff00ff) | ((b & 0xff00ff) << 8)
    const evenHigh = (c & 0xff00ff) | ((d & 0xff00ff) << 8)
    const oddLow = ((a >> 8) & 0xff00ff) | (b & ~0xff00ff)
    const oddHigh = ((c >> 8) & 0xff00ff) | (d & ~0xff00ff)
    storeWord(words, (first + i) | 0, oldBits, (evenLow & 0xffff) | (evenHigh << 16))
    if (rows > 1) storeWord(words, (second + i) | 0, oldBits, (oddLow & 0xffff) | (oddHigh << 16))
    if (rows > 2) storeWord(words, (third + i) | 0, oldBits, (evenLow >>> 16) | (evenHigh & ~0xffff))
    if (rows > 3) storeWord(words, (fourth + i) | 0, oldBits, (oddLow >>> 16) | (oddHigh & ~0xffff))
  }
}

/** Adds `word` to those bits of the old word that `oldBits` keeps. */
function storeWord(words: Int32Array, at: number, oldBits: number, word: number): void {
  words[at] = (words[at] & oldBits) ^ word
}

/** A new instance of the plain kernel, with room for `byteLength` bytes. */
export function startRegionMemory(byteLength: number): RegionMemory {
  const words = new Int32Array(REGIONS + Math.ceil(byteLength / 4))
  return {
    engine: 'plain',
    bytes: new Uint8Array(words.buffer, 4 * REGIONS, byteLength),
    multiply(matrix, inputs, outputs, length, add): void {
      const tables = tablesByMatrix.get(matrix) ?? buildTables(matrix, outputs.length, inputs.length)
      const end = REGIONS + Math.ceil(length / 4)
      for (let piece = REGIONS; piece < end; piece += PIECE_WORDS) {
        const count = Math.min(PIECE_WORDS, end - piece)
        const pieceOf = (offset: number): number => piece + (offset >> 2)
        for (let row = 0, table = 0; row < outputs.length; row += ROWS_AT_ONCE) {
          words.fill(0, SUMS, SUMS + 4 * count)
          for (let i = 0; i < inputs.length; i += 2) {
            words.set(tables[table++])
            addColumns(words, count, pieceOf(inputs[i]), pieceOf(inputs[Math.min(i + 1, inputs.length - 1)]))
          }
          storeRows(words, count, outputs.slice(row, row + ROWS_AT_ONCE).map(pieceOf), add)
        }
      }
    },
  }
}
