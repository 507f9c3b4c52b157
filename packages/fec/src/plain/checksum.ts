import type { RegionMemory } from '@x/galois'
import { viewOf } from '@x/support/arrays'
import { type ChecksumKernel, PRIME_1, PRIME_2, STATE_BYTES } from '../xcodec-format/checksum-kernel.ts'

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

/** Changes the state at `state` in `states` by `length` bytes, a multiple of 16, from `start`. Checks nothing. */
export function absorbOne(view: DataView, start: number, length: number, states: DataView, state: number): void {
  absorbHalf(view, start, start + length, states, state)
  absorbHalf(view, start + 8, start + length, states, state + 8)
}

/** The kernel in plain TypeScript, over the bytes of `memory`, whose first 160 it takes for the states. */
export function startChecksumKernel({ bytes }: RegionMemory): ChecksumKernel {
  const view = viewOf(bytes)
  return {
    view,
    absorb(starts: readonly number[], first: number, count: number, length: number): void {
      for (let i = 0; i < count; i++) absorbOne(view, starts[first + i], length, view, i * STATE_BYTES)
    },
  }
}
