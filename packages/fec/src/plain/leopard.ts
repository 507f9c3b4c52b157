import { BLOCK_BYTES, type LeopardKernel, type Scratch } from '../leopard/kernel.ts'
import { symbolTables } from '../leopard/symbols.ts'

/** From a symbol's low byte to its high byte. */
const HIGH = 32

function reserve(capacity: number): Scratch {
  const { log, exp } = symbolTables()
  const bytes = new Uint8Array(capacity)
  const words = new Int32Array(bytes.buffer)

  function add(a: number, b: number, length: number): void {
    for (let i = a >> 2, j = b >> 2, end = (a + length) >> 2; i < end; i++, j++) words[i] ^= words[j]
  }

  function multiplyAdd(a: number, b: number, length: number, factor: number): void {
    if (!factor) return
    const logFactor = log[factor]
    for (let block = 0; block < length; block += BLOCK_BYTES) {
      for (let i = block; i < block + HIGH; i++) {
        const symbol = bytes[b + i] | (bytes[b + i + HIGH] << 8)
        if (!symbol) continue
        const product = exp[log[symbol] + logFactor]
        bytes[a + i] ^= product
        bytes[a + i + HIGH] ^= product >> 8
      }
    }
  }

  return {
    bytes,
    add,
    multiplyAdd,
    forward(a: number, b: number, length: number, factor: number): void {
      multiplyAdd(a, b, length, factor)
      add(b, a, length)
    },
    inverse(a: number, b: number, length: number, factor: number): void {
      add(b, a, length)
      multiplyAdd(a, b, length, factor)
    },
  }
}

/** The kernel in plain TypeScript. */
export function leopardKernel(): LeopardKernel {
  return { engine: 'plain', reserve }
}
