// The host's side of assembly/errata.ts, the decoder for symbols of up to 8 bits.
import type { FieldTables } from '@x/galois'
import { remember } from '@x/support/cache'
import { type KernelExports, startKernel } from '@x/support/kernel'
import type { Code } from '../code.ts'
import type { Damage, Errata, FindErrata } from '../engine.ts'
import { findErrata as findPlainErrata } from '../plain/errata.ts'
import { moduleBytes } from './generated/errata.ts'

type Constant = 'EXP' | 'FIELD_END' | 'REMAINDER' | 'ERASURES' | 'POWERS' | 'MAGNITUDES'

interface Exports extends KernelExports, Record<Constant, { value: number }> {
  buildField(order: number): void
  selectCode(order: number, parity: number, firstRoot: number, rootStep: number): void
  findErrata(length: number, erasureCount: number, maxErrors: number): number
}

const MAX_CACHED_FIELDS = 8
let kernel: FindErrata | undefined

/** The SIMD engine's `FindErrata`. It uses the plain one for wide symbols, and where WebAssembly is not available. */
export function findErrata(code: Code, damage: Damage): Errata | undefined {
  if (code.field.bits > 8) return findPlainErrata(code, damage)
  kernel ??= start()
  return kernel(code, damage)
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
  const erasuresAt = wasm.ERASURES.value
  const powersAt = wasm.POWERS.value
  const magnitudesAt = wasm.MAGNITUDES.value
  let selected: Code | undefined

  return (code, { length, remainder, erasureLogs, maxErrors }): Errata | undefined => {
    const { field, parity } = code
    if (code !== selected) {
      loadField(field)
      wasm.selectCode(code.order, parity, code.firstRoot, code.rootStep)
      selected = code
    }
    for (let i = 0; i < parity; i++) memory[remainderAt + i] = remainder[parity - 1 - i]
    for (let i = 0; i < erasureLogs.length; i++) memory[erasuresAt + i] = erasureLogs[i]
    const count = wasm.findErrata(length, erasureLogs.length, maxErrors)
    if (!count) return undefined
    const powers: number[] = []
    const magnitudes: number[] = []
    for (let i = 0; i < count; i++) {
      powers.push(memory[powersAt + i])
      magnitudes.push(memory[magnitudesAt + i])
    }
    return { powers, magnitudes }
  }
}
