import type { RegionMemory } from '@x/galois'
import { viewOf } from '@x/support/arrays'
import { startKernel } from '@x/support/kernel'
import { startChecksumKernel as startPlainKernel } from '../plain/checksum.ts'
import { type ChecksumKernel, INPUTS_AT_ONCE, PRIME_1, PRIME_2, STATE_BYTES } from '../xcodec-format/checksum-kernel.ts'
import { moduleBytes } from './generated/checksum.ts'

interface Exports {
  absorb(states: number, inputs: number, count: number, length: number, prime1: number, prime2: number): void
}

/** The SIMD kernel in `memory`, whose first 180 bytes it takes, or the plain one where that fails. */
export function startChecksumKernel(memory: RegionMemory): ChecksumKernel {
  const wasm = memory.wasmMemory && startKernel<Exports>(moduleBytes, memory.wasmMemory)
  if (!wasm) return startPlainKernel(memory)
  const base = memory.bytes.byteOffset
  const view = viewOf(memory.bytes)
  // The addresses of the inputs follow their states.
  const inputs = INPUTS_AT_ONCE * STATE_BYTES
  return {
    view,
    absorb(starts: readonly number[], first: number, count: number, length: number): void {
      // Three inputs take hardly longer than one, so the kernel always reads three. The first stands in for the rest.
      for (let i = 0; i < INPUTS_AT_ONCE; i++) {
        view.setInt32(inputs + 4 * i, base + starts[i < count ? first + i : first], true)
      }
      wasm.absorb(base, base + inputs, count, length, PRIME_1, PRIME_2)
    },
  }
}
