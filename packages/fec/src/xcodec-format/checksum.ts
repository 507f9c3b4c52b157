// XXH32, from the "xxHash fast digest algorithm" specification, run with two seeds in one pass.
import type { RegionMemory } from '@x/galois'
import { startChecksumKernel } from '#engine/checksum'
import { absorbOne } from '../plain/checksum.ts'
import {
  type ChecksumKernel,
  INPUTS_AT_ONCE,
  PRIME_1,
  PRIME_2,
  PRIME_3,
  PRIME_4,
  PRIME_5,
  STATE_BYTES,
} from './checksum-kernel.ts'

/** Two 32-bit words: a checksum, or the seeds of one. */
export type Checksum = readonly [number, number]

/** The main loop takes this many bytes at a time, four for each lane. Shorter input skips it. */
const ROUND_BYTES = 16
const kernels = /* @__PURE__ */ new WeakMap<RegionMemory, ChecksumKernel>()
let loneState: DataView | undefined

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits))
}

function seedLanes(states: DataView, at: number, seed: number): void {
  states.setInt32(at, (seed + PRIME_1 + PRIME_2) | 0, true)
  states.setInt32(at + 4, (seed + PRIME_2) | 0, true)
  states.setInt32(at + 8, seed, true)
  states.setInt32(at + 12, (seed - PRIME_1) | 0, true)
}

function mergeLanes(states: DataView, at: number): number {
  const low = rotate(states.getInt32(at, true), 1) + rotate(states.getInt32(at + 4, true), 7)
  const high = rotate(states.getInt32(at + 8, true), 12) + rotate(states.getInt32(at + 12, true), 18)
  return (low + high) | 0
}

/** Adds the length and the bytes that the main loop left, and mixes the bits. */
function finish(accumulator: number, view: DataView, start: number, length: number): number {
  const end = start + length
  let hash = (accumulator + length) | 0
  let at = end - (length % ROUND_BYTES)
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(rotate(hash + Math.imul(view.getInt32(at, true), PRIME_3), 17), PRIME_4)
  }
  for (; at < end; at++) hash = Math.imul(rotate(hash + Math.imul(view.getUint8(at), PRIME_5), 11), PRIME_1)
  hash = Math.imul(hash ^ (hash >>> 15), PRIME_2)
  hash = Math.imul(hash ^ (hash >>> 13), PRIME_3)
  return hash ^ (hash >>> 16)
}

function shortChecksum(view: DataView, start: number, length: number, seeds: Checksum): Checksum {
  return [finish((seeds[0] + PRIME_5) | 0, view, start, length), finish((seeds[1] + PRIME_5) | 0, view, start, length)]
}

function seedState(states: DataView, state: number, seeds: Checksum): void {
  seedLanes(states, state, seeds[0])
  seedLanes(states, state + ROUND_BYTES, seeds[1])
}

function finishState(states: DataView, state: number, view: DataView, start: number, length: number): Checksum {
  return [
    finish(mergeLanes(states, state), view, start, length),
    finish(mergeLanes(states, state + ROUND_BYTES), view, start, length),
  ]
}

/** XXH32 of the first `length` bytes with each of the seeds. Guards against accidents, not forgery. */
export function checksum(view: DataView, length: number, seeds: Checksum): Checksum {
  if (length < ROUND_BYTES) return shortChecksum(view, 0, length, seeds)
  loneState ??= new DataView(new ArrayBuffer(STATE_BYTES))
  seedState(loneState, 0, seeds)
  absorbOne(view, 0, length - (length % ROUND_BYTES), loneState, 0)
  return finishState(loneState, 0, view, 0, length)
}

/**
 * The same for `length` bytes from each of `starts` in `memory`, each with its own seeds, and several times as fast.
 * May overwrite the first 180 bytes of `memory`. Checks nothing.
 */
export function checksumsIn(
  memory: RegionMemory,
  starts: readonly number[],
  length: number,
  seeds: readonly Checksum[],
): Checksum[] {
  if (!kernels.has(memory)) kernels.set(memory, startChecksumKernel(memory))
  const { view, absorb } = kernels.get(memory) as ChecksumKernel
  if (length < ROUND_BYTES) return starts.map((start, i) => shortChecksum(view, start, length, seeds[i]))
  const sums = new Array<Checksum>(starts.length)
  // Even groups keep the kernel busiest: six inputs are two groups of three, not five and one.
  for (let first = 0, groups = Math.ceil(starts.length / INPUTS_AT_ONCE); groups > 0; groups--) {
    const count = Math.ceil((starts.length - first) / groups)
    for (let i = 0; i < count; i++) seedState(view, i * STATE_BYTES, seeds[first + i])
    absorb(starts, first, count, length - (length % ROUND_BYTES))
    for (let i = 0; i < count; i++)
      sums[first + i] = finishState(view, i * STATE_BYTES, view, starts[first + i], length)
    first += count
  }
  return sums
}
