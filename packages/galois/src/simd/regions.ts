import { startKernel } from '@x/support/kernel'
import type { RegionMatrix, RegionMemory } from '../engine.ts'
import type { FieldTables } from '../field.ts'
import { startRegionMemory as startPlainMemory } from '../plain/regions.ts'
import { moduleBytes } from './generated/regions.ts'
import { FIELD_TABLES, INPUTS, MATRIX, OUTPUTS, REGIONS } from './region-layout.ts'

interface Exports {
  multiply(rows: number, columns: number, start: number, end: number, add: boolean): void
}

const PAGE_BYTES = 65_536
/** Longer regions are multiplied a piece at a time, so that every pair of rows finds the inputs in the cache. */
const PIECE_BYTES = 32_768
const tablesByField = /* @__PURE__ */ new WeakMap<FieldTables, Uint8Array>()

/** The contents of `FIELD_TABLES`, built once for each field. */
function nibbleTables(field: FieldTables): Uint8Array {
  const { expTable, logTable } = field
  const productAt = (_zero: number, at: number): number =>
    expTable[logTable[at >> 5] + logTable[at & 16 ? (at & 15) << 4 : at & 15]]
  const tables = tablesByField.get(field) ?? new Uint8Array(256 * 32).map(productAt)
  tablesByField.set(field, tables)
  return tables
}

/** A new instance of the SIMD kernel with room for `byteLength` bytes, or the plain kernel where that fails. */
export function startRegionMemory(byteLength: number): RegionMemory {
  const wasm = startKernel<Exports>(moduleBytes, Math.ceil((REGIONS + byteLength) / PAGE_BYTES))
  if (!wasm) return startPlainMemory(byteLength)
  const { memory, multiply } = wasm
  const whole = new Uint8Array(memory.buffer)
  const view = new DataView(memory.buffer)
  let loaded: RegionMatrix | undefined

  function load(matrix: RegionMatrix): void {
    if (matrix.field !== loaded?.field) whole.set(nibbleTables(matrix.field), FIELD_TABLES)
    whole.set(matrix.entries, MATRIX)
    loaded = matrix
  }

  function writeAddresses(list: number, offsets: readonly number[]): void {
    for (let i = 0; i < offsets.length; i++) view.setInt32(list + 4 * i, REGIONS + offsets[i], true)
  }

  return {
    engine: 'simd',
    bytes: whole.subarray(REGIONS, REGIONS + byteLength),
    wasmMemory: memory,
    multiply(matrix, inputs, outputs, length, add): void {
      if (matrix !== loaded) load(matrix)
      writeAddresses(INPUTS, inputs)
      writeAddresses(OUTPUTS, outputs)
      for (let start = 0; start < length; start += PIECE_BYTES) {
        multiply(outputs.length, inputs.length, start, Math.min(length, start + PIECE_BYTES), add)
      }
    },
  }
}
