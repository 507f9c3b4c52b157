import { remember } from '@x/support/cache'
import { startKernel } from '@x/support/kernel'
import type { FieldTables } from '../field.ts'
import * as plain from '../plain/roots.ts'
import { moduleBytes } from './generated/roots.ts'

interface Exports {
  evaluate(terms: number, order: number, step: number, first: number, count: number): void
  search(terms: number, order: number, step: number, count: number): number
}

interface Kernel {
  wasm: Exports
  bytes: Uint8Array
  logs: Uint16Array
  /** The field whose tables are in memory. */
  field?: FieldTables
}

// Addresses, as assembly/roots.ts describes them.
const ZEROS = 512
const LOGS = 1024
const PRODUCTS = 2048
const TABLE_BYTES = 8192
const MAX_TERMS = 512
/** At fewer points than this, Horner's rule is quicker. */
const MIN_POINTS = 6
const MAX_CACHED_FIELDS = 8
const tablesByField = /* @__PURE__ */ new Map<number, Uint8Array>()
let started: Kernel | null | undefined

function start(): Kernel | null {
  const wasm = startKernel<Exports>(moduleBytes, 1)
  return (
    wasm && {
      wasm,
      bytes: new Uint8Array(wasm.memory.buffer),
      logs: new Uint16Array(wasm.memory.buffer, LOGS),
      field: undefined,
    }
  )
}

function buildTables({ size, expTable, logTable }: FieldTables): Uint8Array {
  const order = size - 1
  const tables = new Uint8Array(2 * TABLE_BYTES)
  for (let n = 0; n < order; n++) {
    for (let k = 0; k < 16; k++) {
      const at = 32 * n + k
      const power = expTable[(n * k) % order]
      tables[at] = expTable[n + logTable[k & order]]
      tables[at + 16] = expTable[n + logTable[(k << 4) & order]]
      tables[TABLE_BYTES + at] = power & 15
      tables[TABLE_BYTES + at + 16] = power >> 4
    }
  }
  return tables
}

/** The kernel with the field and the polynomial in its memory, or null where it cannot serve. */
function load(field: FieldTables, logs: number[], points: number): Kernel | null {
  if (field.bits > 8 || logs.length > MAX_TERMS || points < MIN_POINTS) return null
  if (started === undefined) started = start()
  const kernel = started
  if (!kernel) return null
  if (kernel.field !== field) {
    const key = field.polynomial * 256 + field.generator
    kernel.bytes.set(
      remember(tablesByField, MAX_CACHED_FIELDS, key, () => buildTables(field)),
      PRODUCTS,
    )
    kernel.field = field
  }
  const target = kernel.logs
  for (let i = 0; i < logs.length; i++) target[i] = logs[i]
  return kernel
}

/** As the plain kernel's, by evaluating at every power from the least to the greatest. */
export function valuesAt(field: FieldTables, logs: number[], powers: readonly number[], step: number): number[] {
  let first = powers[0]
  let last = first
  for (let i = 1; i < powers.length; i++) {
    first = Math.min(first, powers[i])
    last = Math.max(last, powers[i])
  }
  const kernel = last - first < 256 && load(field, logs, powers.length)
  if (!kernel) return plain.valuesAt(field, logs, powers, step)
  const { wasm, bytes } = kernel
  const order = field.size - 1
  wasm.evaluate(logs.length, order, step % order, first, last - first + 1)
  return powers.map((power) => bytes[power - first])
}

/** As the plain kernel's, sixteen points at a time. */
export function zerosBelow(field: FieldTables, logs: number[], length: number, step: number): number[] {
  const kernel = load(field, logs, length)
  if (!kernel) return plain.zerosBelow(field, logs, length, step)
  const { wasm, bytes } = kernel
  const order = field.size - 1
  const zeros = new Array<number>(wasm.search(logs.length, order, step % order, length))
  for (let i = 0; i < zeros.length; i++) zeros[i] = bytes[ZEROS + i]
  return zeros
}
