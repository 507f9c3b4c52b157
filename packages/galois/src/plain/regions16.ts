// The kernel that ../regions16/kernel.ts describes, on 32 bytes of each region at a time, two symbols to a word.
import {
  INPUTS_PER_TABLE,
  MAX_INPUTS,
  MAX_TARGETS,
  type Region16Kernel,
  SELECTORS_PER_ROW,
  STRIDE,
} from '../regions16/kernel.ts'

const ENTRY_WORDS = 8
/** 64 entries. */
const TABLE_WORDS = 512

let kernel: Region16Kernel | undefined

/** Fills the table at `table` with the sum of each subset of six inputs. Each input doubles it; entry 0 stays zero. */
function tabulate(sums: Int32Array, table: number, inputs: DataView, start: number): void {
  for (let filled = ENTRY_WORDS, at = start; filled < TABLE_WORDS; filled *= 2, at += STRIDE) {
    for (let word = 0; word < ENTRY_WORDS; word++) {
      const input = inputs.getInt32(at + 4 * word, true)
      for (let i = table + word; i < table + filled; i += ENTRY_WORDS) sums[i + filled] = sums[i] ^ input
    }
  }
}

/** Two symbols, each times x: shifted, and reduced if its top bit was set. */
function timesX(symbols: number, reduction: number): number {
  return ((symbols & 0x7fff7fff) << 1) ^ Math.imul((symbols >>> 15) & 0x10001, reduction)
}

function addWord(targets: DataView, at: number, word: number): void {
  targets.setInt32(at, targets.getInt32(at, true) ^ word, true)
}

function start(): Region16Kernel {
  const sums = new Int32Array((MAX_INPUTS / INPUTS_PER_TABLE) * TABLE_WORDS)
  const selectors = new Uint8Array(MAX_TARGETS * SELECTORS_PER_ROW)
  const inputs = new DataView(new ArrayBuffer(MAX_INPUTS * STRIDE))
  const targets = new DataView(new ArrayBuffer(MAX_TARGETS * STRIDE))

  /** The eight words are separate variables so that they stay in registers. */
  function addRow(row: number, tables: number, at: number, reduction: number): void {
    let [s0, s1, s2, s3, s4, s5, s6, s7] = [0, 0, 0, 0, 0, 0, 0, 0]
    for (let bit = 15; bit >= 0; bit--) {
      s0 = timesX(s0, reduction)
      s1 = timesX(s1, reduction)
      s2 = timesX(s2, reduction)
      s3 = timesX(s3, reduction)
      s4 = timesX(s4, reduction)
      s5 = timesX(s5, reduction)
      s6 = timesX(s6, reduction)
      s7 = timesX(s7, reduction)
      for (let table = 0; table < tables; table++) {
        const entry = table * TABLE_WORDS + ENTRY_WORDS * selectors[row * SELECTORS_PER_ROW + 16 * table + bit]
        s0 ^= sums[entry]
        s1 ^= sums[entry | 1]
        s2 ^= sums[entry | 2]
        s3 ^= sums[entry | 3]
        s4 ^= sums[entry | 4]
        s5 ^= sums[entry | 5]
        s6 ^= sums[entry | 6]
        s7 ^= sums[entry | 7]
      }
    }
    const target = row * STRIDE + at
    addWord(targets, target, s0)
    addWord(targets, target + 4, s1)
    addWord(targets, target + 8, s2)
    addWord(targets, target + 12, s3)
    addWord(targets, target + 16, s4)
    addWord(targets, target + 20, s5)
    addWord(targets, target + 24, s6)
    addWord(targets, target + 28, s7)
  }

  return {
    engine: 'plain',
    selectors,
    inputs: new Uint8Array(inputs.buffer),
    targets: new Uint8Array(targets.buffer),
    multiplyAdd(rows: number, tables: number, length: number, polynomial: number): void {
      for (let at = 0; at < length; at += 4 * ENTRY_WORDS) {
        for (let i = 0; i < tables; i++) tabulate(sums, i * TABLE_WORDS, inputs, i * INPUTS_PER_TABLE * STRIDE + at)
        for (let row = 0; row < rows; row++) addRow(row, tables, at, polynomial & 0xffff)
      }
    },
  }
}

/** The kernel in plain TypeScript. The first call allocates its window. */
export function region16Kernel(): Region16Kernel {
  kernel ??= start()
  return kernel
}
