import type { RegionMemory } from '@x/galois'
import { startKernel } from '@x/support/kernel'
import { startChecksumKernel as startPlainKernel } from '../plain/checksum.ts'
import { type ChecksumKernel, PRIME_1, PRIME_2 } from '../xcodec-format/checksum-kernel.ts'
import { moduleBytes } from './generated/checksum.ts'

interface Exports {
  absorb(
    states: number,
    a: number,
    b: number,
    c: number,
    d: number,
    length: number,
    prime1: number,
    prime2: number,
  ): void
}

/** The SIMD kernel in `memory`, whose first 128 bytes it takes for the states, or the plain one where that fails. */
export function startChecksumKernel(memory: RegionMemory): ChecksumKernel {
  const wasm = memory.wasmMemory && startKernel<Exports>(moduleBytes, memory.wasmMemory)
  if (!wasm) return startPlainKernel(memory)
  const { buffer, byteOffset: base, length: byteLength } = memory.bytes
  const view = new DataView(buffer, base, byteLength)
  return {
    view,
    states: view,
    // With fewer than four inputs, the first is hashed again in their place.
    absorb([a, b = a, c = a, d = a]: readonly number[], length: number): void {
      wasm.absorb(base, base + a, base + b, base + c, base + d, length, PRIME_1, PRIME_2)
    },
  }
}
