import type { RegionMemory } from '@x/galois'
import { type ChecksumKernel, INPUTS_AT_ONCE, PRIME_1, PRIME_2, STATE_BYTES } from '../xcodec-format/checksum-kernel.ts'

let sharedStates: DataView | undefined

function round(lane: number, scaledWord: number): number {
  const sum = (lane + scaledWord) | 0
  return Math.imul((sum << 13) | (sum >>> 19), PRIME_1)
}

/** Runs two lanes of each seed, which is as many as stay in registers, over 8 of every 16 bytes. */
function absorbHalf(view: DataView, start: number, end: number, states: DataView, state: number): void {
  let a1 = states.getInt32(state, true)
  let a2 = states.getInt32(state + 4, true)
  let b1 = states.getInt32(state + 16, true)
  let b2 = states.getInt32(state + 20, true)
  for (let at = start; at < end; at += 16) {
    const first = Math.imul(view.getInt32(at, true), PRIME_2)
    const second = Math.imul(view.getInt32(at + 4, true), PRIME_2)
    a1 = round(a1, first)
    a2 = round(a2, second)
    b1 = round(b1, first)
    b2 = round(b2, second)
  }
  states.setInt32(state, a1, true)
  states.setInt32(state + 4, a2, true)
  states.setInt32(state + 16, b1, true)
  states.setInt32(state + 20, b2, true)
}

/** The kernel in plain TypeScript, over any bytes. */
export function checksumKernelOver(view: DataView): ChecksumKernel {
  sharedStates ??= new DataView(new ArrayBuffer(INPUTS_AT_ONCE * STATE_BYTES))
  const states = sharedStates
  return {
    view,
    states,
    absorb(starts: readonly number[], length: number): void {
      for (let i = 0; i < starts.length; i++) {
        absorbHalf(view, starts[i], starts[i] + length, states, i * STATE_BYTES)
        absorbHalf(view, starts[i] + 8, starts[i] + length, states, i * STATE_BYTES + 8)
      }
    },
  }
}

/** The plain kernel over the bytes of `memory`. */
export function startChecksumKernel({ bytes }: RegionMemory): ChecksumKernel {
  return checksumKernelOver(new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
}
