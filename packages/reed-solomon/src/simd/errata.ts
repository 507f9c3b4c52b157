import type { FieldTables } from '@x/galois'
import { remember } from '@x/support/cache'
import { type KernelExports, startKernel } from '@x/support/kernel'
import { type Errata, findErrata as findPlainErrata } from '../plain/errata.ts'
import { moduleBytes } from './generated/errata.ts'

type Address = 'EXP' | 'FIELD_END' | 'REMAINDER' | 'ERASURES' | 'ROOTS' | 'MAGNITUDES'

interface Exports extends KernelExports, Record<Address, { value: number }> {
  buildField(order: number): void
  findErrata(...parameters: number[]): number
}

const ZERO_MAGNITUDE = 255
const MAX_CACHED_FIELDS = 8
let search: typeof findPlainErrata | undefined

function start(): typeof findPlainErrata {
  const wasm = startKernel<Exports>(moduleBytes, 1)
  if (!wasm) return findPlainErrata
  const memory = new Uint8Array(wasm.memory.buffer)
  const [remainderAt, erasuresAt, rootsAt, magnitudesAt] = [
    wasm.REMAINDER,
    wasm.ERASURES,
    wasm.ROOTS,
    wasm.MAGNITUDES,
  ].map(({ value }) => value)
  const tablesByField = new Map<number, Uint8Array>()
  let loadedField = 0

  const loadField = ({ size, polynomial, generator, expTable }: FieldTables): void => {
    const key = polynomial * 256 + generator
    if (key === loadedField) return
    const tables = remember(tablesByField, MAX_CACHED_FIELDS, key, () => {
      memory.set(expTable.subarray(0, size), wasm.EXP.value)
      wasm.buildField(size - 1)
      return memory.slice(0, wasm.FIELD_END.value)
    })
    memory.set(tables)
    loadedField = key
  }

  return (code, remainder, locations, length, maxErrors): Errata | undefined => {
    const { field, order, parity, firstRoot, rootStep, expTable, logTable } = code
    loadField(field)
    for (let i = 0; i < parity; i++) memory[remainderAt + i] = field.expTable[logTable[remainder[parity - 1 - i]]]
    for (let i = 0; i < locations.length; i++) memory[erasuresAt + i] = locations[i]
    const count = wasm.findErrata(order, parity, firstRoot, rootStep, length, locations.length, maxErrors)
    if (!count) return undefined
    const roots: number[] = []
    const magnitudes: number[] = []
    for (let i = 0; i < count; i++) {
      const logMagnitude = memory[magnitudesAt + i]
      roots.push(memory[rootsAt + i])
      magnitudes.push(logMagnitude === ZERO_MAGNITUDE ? 0 : expTable[logMagnitude])
    }
    return [roots, magnitudes]
  }
}

/** As the plain engine's, which serves for wide symbols and where the kernel cannot be compiled. */
export const findErrata: typeof findPlainErrata = (code, remainder, locations, length, maxErrors) => {
  if (code.field.bits > 8) return findPlainErrata(code, remainder, locations, length, maxErrors)
  search ??= start()
  return search(code, remainder, locations, length, maxErrors)
}
