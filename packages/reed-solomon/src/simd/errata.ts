// The host's side of assembly/errata.ts, the decoder for symbols of up to 8 bits.
import type { FieldTables } from '@x/galois'
import { remember } from '@x/support/cache'
import { type KernelExports, startKernel } from '@x/support/kernel'
import type { Code } from '../code.ts'
import type { Errata, FindErrata } from '../engine.ts'
import { findErrata as findPlainErrata } from '../plain/errata.ts'
import { moduleBytes } from './generated/errata.ts'

type Constant = 'EXP' | 'FIELD_END' | 'REMAINDER' | 'POWERS' | 'MAGNITUDES'

interface Exports extends KernelExports, Record<Constant, { value: number }> {
  buildField(order: number): void
  selectCode(order: number, parity: number, firstRoot: number, rootStep: number): void
  findErrata(length: number, erasureCount: number, maxErrors: number): number
}

const MAX_CACHED_FIELDS = 8
let kernel: FindErrata | undefined

/** The SIMD engine's `FindErrata`. It uses the plain one for wide symbols, and where WebAssembly is not available. */
export const findErrata: FindErrata = (code, ...damage): Errata | undefined => {
  if (code.field.bits > 8) return findPlainErrata(code, ...damage)
  kernel ??= start()
  return kernel(code, ...damage)
}

/** Returns a function that puts a field's tables into the kernel's memory. Recent fields are not built again. */
function createFieldLoader(wasm: Exports, memory: Uint8Array): (field: FieldTables) => void {
  const tablesByField = new Map<number, Uint8Array>()
  let loadedKey = 0
  return ({ size, polynomial, generator, expTable }): void => {
    function buildTables(): Uint8Array {
      memory.set(expTable.subarray(0, size), wasm.EXP.value)
      wasm.buildField(size - 1)
      return memory.slice(0, wasm.FIELD_END.value)
    }
    // The element 1 tells the two bases apart.
    const fieldKey = (polynomial << 16) | (generator << 8) | expTable[0]
    if (fieldKey !== loadedKey) memory.set(remember(tablesByField, MAX_CACHED_FIELDS, fieldKey, buildTables))
    loadedKey = fieldKey
  }
}

function start(): FindErrata {
  const wasm = startKernel<Exports>(moduleBytes, 1)
  if (!wasm) return findPlainErrata
  const memory = new Uint8Array(wasm.memory.buffer)
  const loadField = createFieldLoader(wasm, memory)
  const remainderAt = wasm.REMAINDER.value
  const powers = memory.subarray(wasm.POWERS.value)
  const magnitudes = memory.subarray(wasm.MAGNITUDES.value)
  // Making a view takes as long as copying the lists would, so the views of each length are kept.
  const errataByCount = new Array<Errata>(256)
  let selected: Code | undefined

  return (code, remainder, length, erased, maxErrors): Errata | undefined => {
    const { field, parity } = code
    if (code !== selected) {
      loadField(field)
      wasm.selectCode(code.order, parity, code.firstRoot, code.rootStep)
      selected = code
    }
    for (let i = 0; i < parity; i++) memory[remainderAt + i] = remainder[parity - 1 - i]
    for (let i = 0; i < erased.length; i++) powers[i] = erased[i]
    const count = wasm.findErrata(length, erased.length, maxErrors)
    if (!count) return undefined
    errataByCount[count] ??= { powers: powers.subarray(0, count), magnitudes: magnitudes.subarray(0, count) }
    return errataByCount[count]
  }
}
