// The host's side of assembly/bulk.ts, which encodes or checks the blocks of a long message, a window at a time.
import { startKernel } from '@x/support/kernel'
import type { BulkPass } from '../engine.ts'
import type { Layout } from '../layout.ts'
import type { Symbols } from '../symbols.ts'
import type { ReedSolomon } from '../types.ts'
import { collectBasis, columnsOf, STEP_BYTES, type TableExports } from './basis.ts'
import { moduleBytes } from './generated/bulk.ts'

type Constant = 'TABLE' | 'WINDOW_BYTES' | 'INPUT' | 'OUTPUT' | 'DAMAGED'

interface Exports extends TableExports, Record<Constant, { value: number }> {
  selectLayout(interleave: number, dataLength: number, parity: number): void
  processGroups(groups: number, decoding: boolean): void
}

/** Eight pages for the table, and one each for the input, the output, the damage flags and the slots. */
const PAGES = 12
const MAX_PARITY = 128
/** A group of this many blocks still fits the window. */
const MAX_INTERLEAVE = 256
/** For fewer blocks, building the table takes longer than it saves. */
const MIN_BLOCKS = 64

const basisByCodec = /* @__PURE__ */ new WeakMap<ReedSolomon<Symbols>, Uint8Array>()
let started: Exports | null | undefined
/** The basis whose table is in memory. */
let loadedBasis: Uint8Array | undefined

function fitsKernel({ rs, interleave }: Layout): boolean {
  // The table is measured with blocks that have a whole step of data.
  const maxParity = Math.min(MAX_PARITY, rs.maxBlockLength - STEP_BYTES)
  return rs.engine === 'simd' && rs.symbolBits === 8 && rs.parity <= maxParity && interleave <= MAX_INTERLEAVE
}

function loadTable(wasm: Exports, memory: Uint8Array, rs: ReedSolomon<Symbols>): void {
  const parityOfBit = (byte: number, bit: number): Symbols =>
    rs.parityOf(new Uint8Array(STEP_BYTES - byte).fill(1 << bit, 0, 1))
  const basis = basisByCodec.get(rs) ?? collectBasis(rs.parity, parityOfBit)
  if (basis === loadedBasis) return
  basisByCodec.set(rs, basis)
  memory.set(basis, wasm.INPUT.value)
  wasm.buildTable(wasm.TABLE.value, wasm.INPUT.value, columnsOf(rs.parity))
  loadedBasis = basis
}

/** The SIMD engine's `BulkPass`. It leaves the last group, whose size may differ, and codes that are not of bytes. */
export const bulkPass: BulkPass = (layout, direction, input, output): Uint8Array => {
  const { rs, blockLength, dataLength, interleave } = layout
  const decoding = direction === 'decode'
  const blocks = Math.ceil((decoding ? output : input).length / dataLength)
  const groups = Math.floor(blocks / interleave) - 1
  if (!fitsKernel(layout) || groups * interleave < MIN_BLOCKS) return new Uint8Array(0)
  if (started === undefined) started = startKernel<Exports>(moduleBytes, PAGES)
  const wasm = started
  if (!wasm) return new Uint8Array(0)

  const memory = new Uint8Array(wasm.memory.buffer)
  loadTable(wasm, memory, rs)
  wasm.selectLayout(interleave, dataLength, rs.parity)
  const inputGroupLength = interleave * (decoding ? blockLength : dataLength)
  const outputGroupLength = interleave * (decoding ? dataLength : blockLength)
  const groupsInWindow = Math.floor(wasm.WINDOW_BYTES.value / (interleave * blockLength))
  const read = (address: number, length: number): Uint8Array => memory.subarray(address, address + length)
  const damaged = new Uint8Array(groups)
  for (let first = 0; first < groups; first += groupsInWindow) {
    const count = Math.min(groupsInWindow, groups - first)
    memory.set(input.subarray(first * inputGroupLength, (first + count) * inputGroupLength), wasm.INPUT.value)
    wasm.processGroups(count, decoding)
    output.set(read(wasm.OUTPUT.value, count * outputGroupLength), first * outputGroupLength)
    damaged.set(read(wasm.DAMAGED.value, count), first)
  }
  return damaged
}
