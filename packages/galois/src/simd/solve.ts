// The host's side of assembly/solve.ts.
import { startKernel } from '@x/support/kernel'
import type { FieldTables } from '../field.ts'
import { rootLogs as plainRootLogs } from '../plain/solve.ts'
import { moduleBytes } from './generated/solve.ts'

interface Exports {
  useField(bits: number, expTable: number, logTable: number): void
  useSolutions(table: number): void
  tabulateSolutions(): void
  solve(degree: number): number
}

const MAX_DEGREE = 255
const PAGE_BYTES = 65536
/** The kernel works below this address. It takes the polynomial, and returns the roots, as 32-bit words at 0. */
const TABLES = 6 * PAGE_BYTES
/** For each element, `expTable` takes 8 bytes, and `logTable` and the table of solutions take 4 each. */
const TABLE_BYTES_PER_ELEMENT = 16
/** A field's tables start as far above `TABLES` as they are long, so fields of different sizes never overlap. */
const MEMORY_END = TABLES + 2 * TABLE_BYTES_PER_ELEMENT * 2 ** 16
/** WebAssembly's memory is little-endian on every host, while typed arrays have the host's byte order. */
const LITTLE_ENDIAN = true

let kernel: typeof plainRootLogs | undefined

function start(): typeof plainRootLogs {
  const wasm = startKernel<Exports>(moduleBytes, MEMORY_END / PAGE_BYTES)
  if (!wasm) return plainRootLogs
  const memory = new DataView(wasm.memory.buffer)
  // One field of each size stays in memory, so that codes of different sizes can take turns at no cost.
  const resident: FieldTables[] = []
  let selected: FieldTables | undefined

  const select = (field: FieldTables): void => {
    const { bits, size, polynomial, generator, expTable, logTable } = field
    const expAt = TABLES + TABLE_BYTES_PER_ELEMENT * size
    const logAt = expAt + 8 * size
    wasm.useField(bits, expAt, logAt)
    wasm.useSolutions(logAt + 4 * size)
    if (resident[bits]?.polynomial !== polynomial || resident[bits].generator !== generator) {
      // The second half of `expTable` is zeros, as that memory is already.
      for (let i = 0; i < 2 * size; i++) memory.setUint16(expAt + 2 * i, expTable[i], LITTLE_ENDIAN)
      for (let i = 0; i < size; i++) memory.setInt32(logAt + 4 * i, logTable[i], LITTLE_ENDIAN)
      wasm.tabulateSolutions()
    }
    selected = resident[bits] = field
  }

  return (field, polynomial): number[] | null => {
    const degree = polynomial.length - 1
    if (degree > MAX_DEGREE) return plainRootLogs(field, polynomial)
    if (field !== selected) select(field)
    for (let i = 0; i <= degree; i++) memory.setInt32(4 * i, polynomial[i], LITTLE_ENDIAN)
    if (!wasm.solve(degree)) return null
    const logs = new Array<number>(degree)
    for (let i = 0; i < degree; i++) logs[i] = memory.getInt32(4 * i, LITTLE_ENDIAN)
    return logs
  }
}

/**
 * `solveLocator` for a decoder's inner loop: the logarithms of a polynomial's roots, ascending, or null unless it has as
 * many different ones as its degree. It overwrites the polynomial and checks nothing, so neither the first coefficient
 * nor the last may be 0. The kernel is compiled at the first call, and the plain version serves where that fails.
 *
 * @category Low level
 */
export function rootLogs(field: FieldTables, polynomial: number[]): number[] | null {
  kernel ??= start()
  return kernel(field, polynomial)
}
