import { startKernel } from '@x/support/kernel'
import type { FieldTables } from '../field.ts'
import { rootLogs as plainRootLogs } from '../plain/solve.ts'
import { moduleBytes } from './generated/solve.ts'

interface Exports {
  select(bits: number, exps: number, logs: number, solutions: number, fresh: boolean): void
  solve(degree: number): number
}

const MAX_DEGREE = 255
/** The kernel works below this. A field's tables take 16 bytes an element, from `TABLES + 16 * size`. */
const TABLES = 6 * 65536
const PAGES = 6 + 32

let kernel: typeof plainRootLogs | undefined

function start(): typeof plainRootLogs {
  const wasm = startKernel<Exports>(moduleBytes, PAGES)
  if (!wasm) return plainRootLogs
  const halves = new Uint16Array(wasm.memory.buffer)
  const words = new Int32Array(wasm.memory.buffer)
  // One field of each size stays in memory, so that codes of different sizes can take turns at no cost.
  const resident: FieldTables[] = []
  let selected: FieldTables | undefined

  const select = (field: FieldTables): void => {
    const { bits, size, polynomial, generator } = field
    const exps = TABLES + 16 * size
    const logs = exps + 8 * size
    const fresh = resident[bits]?.polynomial !== polynomial || resident[bits].generator !== generator
    if (fresh) {
      halves.set(field.expTable, exps / 2)
      words.set(field.logTable, logs / 4)
    }
    wasm.select(bits, exps, logs, logs + 4 * size, fresh)
    selected = resident[bits] = field
  }

  return (field, polynomial): number[] | null => {
    const degree = polynomial.length - 1
    if (degree > MAX_DEGREE) return plainRootLogs(field, polynomial)
    if (field !== selected) select(field)
    for (let i = 0; i <= degree; i++) words[i] = polynomial[i]
    if (!wasm.solve(degree)) return null
    const logs = new Array<number>(degree)
    for (let i = 0; i < degree; i++) logs[i] = words[i]
    return logs
  }
}

/** The plain `rootLogs` in WebAssembly, compiled at the first call; or that one itself where compiling fails. */
export function rootLogs(field: FieldTables, polynomial: number[]): number[] | null {
  kernel ??= start()
  return kernel(field, polynomial)
}
