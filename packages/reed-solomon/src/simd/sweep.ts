import { type KernelExports, startKernel } from '@x/support/kernel'
import type { Sweep } from '../plain/sweep.ts'
import type { Symbols } from '../symbols.ts'
import type { ReedSolomon } from '../types.ts'
import { moduleBytes } from './generated/sweep.ts'
import { addRowsOfBit } from './rows.ts'

interface Exports
  extends KernelExports,
    Record<'TABLE' | 'WINDOW' | 'INPUT' | 'OUTPUT' | 'DAMAGED', { value: number }> {
  sweep(groups: number, depth: number, dataLength: number, parity: number, decoding: number): void
}

const PAGES = 12
const MAX_PARITY = 128
/** As many blocks as fit the window. */
const MAX_INTERLEAVE = 256
/** Fewer would not repay building the table. */
const MIN_BLOCKS = 64
const ROW_WORDS = 8

const tables = /* @__PURE__ */ new WeakMap<ReedSolomon<Symbols>, Uint8Array>()
let started: Exports | null | undefined
let loadedTable: Uint8Array | undefined

/** The table that assembly/sweep.ts describes, from the parity of each bit of a step's 16 bytes. */
function buildTable(rs: ReedSolomon<Symbols>): Uint8Array {
  const columns = Math.ceil(rs.parity / 32)
  const words = new Int32Array(columns * ROW_WORDS)
  const parity = new Uint8Array(words.buffer, 0, rs.parity)
  const table = new Int32Array(16 * 256 * words.length)
  for (let place = 0; place < 16; place++) {
    for (let bit = 0; bit < 8; bit++) {
      rs.parityOf(new Uint8Array(16 - place).fill(1 << bit, 0, 1), parity)
      for (let column = 0; column < columns; column++) {
        const row = words.subarray(column * ROW_WORDS, (column + 1) * ROW_WORDS)
        addRowsOfBit(table, (16 * column + place) * 256, bit, row)
      }
    }
  }
  return new Uint8Array(table.buffer)
}

/** The pass in WebAssembly, for codes of bytes, a window of groups at a time. */
export const sweep: Sweep = (
  { rs, blockLength, dataLength, interleave },
  input,
  output,
  blocks,
  decoding,
): ArrayLike<number> => {
  const groups = Math.floor(blocks / interleave) - 1
  if (rs.engine !== 'simd' || rs.symbolBits !== 8 || rs.parity > MAX_PARITY) return []
  if (interleave > MAX_INTERLEAVE || groups * interleave < MIN_BLOCKS) return []
  if (started === undefined) started = startKernel<Exports>(moduleBytes, PAGES)
  const wasm = started
  if (!wasm) return []

  const memory = new Uint8Array(wasm.memory.buffer)
  const table = tables.get(rs) ?? buildTable(rs)
  tables.set(rs, table)
  if (table !== loadedTable) memory.set(table, wasm.TABLE.value)
  loadedTable = table

  const inputGroup = interleave * (decoding ? blockLength : dataLength)
  const outputGroup = interleave * (decoding ? dataLength : blockLength)
  const groupsInWindow = Math.floor(wasm.WINDOW.value / (interleave * blockLength))
  const read = (at: number, length: number): Uint8Array => memory.subarray(at, at + length)
  const damaged = new Uint8Array(groups)
  for (let first = 0; first < groups; first += groupsInWindow) {
    const count = Math.min(groupsInWindow, groups - first)
    memory.set(input.subarray(first * inputGroup, (first + count) * inputGroup), wasm.INPUT.value)
    wasm.sweep(count, interleave, dataLength, rs.parity, +decoding)
    output.set(read(wasm.OUTPUT.value, count * outputGroup), first * outputGroup)
    damaged.set(read(wasm.DAMAGED.value, count), first)
  }
  return damaged
}
