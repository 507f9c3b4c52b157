import { startKernel } from '@x/support/kernel'
import type { RegionKernel, RegionProduct } from '../engine.ts'
import type { Field } from '../field.ts'
import { regionKernel as plainKernel } from '../plain/regions.ts'
import { moduleBytes } from './generated/regions.ts'

interface Exports {
  multiply(...args: number[]): void
}

let kernel: RegionKernel | undefined

function start(): RegionKernel {
  const wasm = startKernel<Exports>(moduleBytes, 8)
  if (!wasm) return plainKernel()
  const memory = new Uint8Array(wasm.memory.buffer)
  const prepare = (field: Field, matrix: number[][]): RegionProduct => {
    const columns = matrix[0].length
    const tables: Uint8Array[] = []
    for (let row = 0; row < matrix.length; row += 4) {
      tables.push(
        new Uint8Array(columns * 128).map((_, i) =>
          field.mul(matrix[row + ((i >> 5) & 3)]?.[i >> 7] ?? 0, (i & 15) << ((i & 16) >> 2)),
        ),
      )
    }
    const stride = Math.min(16384, (400000 / (columns + 4)) & ~63)
    return (inputs, outputs, length, accumulate): void => {
      for (let at = 0; at < length; at += stride) {
        const count = Math.min(stride, length - at)
        const base = 32768
        const out = base + columns * stride
        for (let j = 0; j < columns; j++) memory.set(inputs[j].subarray(at, at + count), base + j * stride)
        for (let row = 0; row < outputs.length; row += 4) {
          const group = outputs.slice(row, row + 4)
          memory.set(tables[row >> 2])
          if (accumulate)
            for (let i = 0; i < group.length; i++) memory.set(group[i].subarray(at, at + count), out + i * stride)
          wasm.multiply(0, base, out, out, stride, count, accumulate ? -1 : 0)
          for (let i = 0; i < group.length; i++)
            group[i].set(memory.subarray(out + i * stride, out + i * stride + count), at)
        }
      }
    }
  }
  return { engine: 'simd', prepare }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function regionKernel(): RegionKernel {
  kernel ??= start()
  return kernel
}
