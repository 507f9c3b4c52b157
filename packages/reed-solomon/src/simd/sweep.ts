import { startKernel } from '@x/support/kernel'
import type { Sweep } from '../plain/sweep.ts'
import type { Symbols } from '../symbols.ts'
import type { ReedSolomon } from '../types.ts'
import { collectBasis, columnsOf, type TableExports } from './basis.ts'
import { moduleBytes } from './generated/sweep.ts'

interface Exports extends TableExports, Record<'TABLE' | 'WINDOW' | 'INPUT' | 'OUTPUT' | 'DAMAGED', { value: number }> {
  sweep(groups: number, depth: number, dataLength: number, parity: number, decoding: number): void
}

const PAGES = 12
const MAX_PARITY = 128
/** As many blocks as fit the window. */
const MAX_INTERLEAVE = 256
/** Fewer would not repay building the table. */
const MIN_BLOCKS = 64

const bases = /* @__PURE__ */ new WeakMap<ReedSolomon<Symbols>, Uint8Array>()
let started: Exports | null | undefined
/** The basis whose table is in memory. */
let loaded: Uint8Array | undefined

function basisOf(rs: ReedSolomon<Symbols>): Uint8Array {
  return collectBasis(rs.parity, (byte, bit) => rs.parityOf(new Uint8Array(16 - byte).fill(1 << bit, 0, 1)))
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
  const basis = bases.get(rs) ?? basisOf(rs)
  if (basis !== loaded) {
    bases.set(rs, basis)
    memory.set(basis, wasm.INPUT.value)
    wasm.buildTable(wasm.TABLE.value, wasm.INPUT.value, columnsOf(rs.parity))
    loaded = basis
  }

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
