// XXH32, from the "xxHash fast digest algorithm" specification, run with two seeds in one pass.
import type { RegionMemory } from '@x/galois'
import { startChecksumKernel } from '#engine/checksum'
import { checksumKernelOver } from '../plain/checksum.ts'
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

function checksumsWith(
  { view, states, absorb }: ChecksumKernel,
  starts: readonly number[],
  length: number,
  seeds: readonly Checksum[],
): Checksum[] {
  if (length < ROUND_BYTES) return starts.map((start, i) => shortChecksum(view, start, length, seeds[i]))
  const sums: Checksum[] = []
  for (let first = 0; first < starts.length; first += INPUTS_AT_ONCE) {
    const group = starts.slice(first, first + INPUTS_AT_ONCE)
    for (let i = 0; i < group.length; i++) {
      seedLanes(states, i * STATE_BYTES, seeds[first + i][0])
      seedLanes(states, i * STATE_BYTES + ROUND_BYTES, seeds[first + i][1])
    }
    absorb(group, length - (length % ROUND_BYTES))
    for (let i = 0; i < group.length; i++) {
      sums.push([
        finish(mergeLanes(states, i * STATE_BYTES), view, group[i], length),
        finish(mergeLanes(states, i * STATE_BYTES + ROUND_BYTES), view, group[i], length),
      ])
    }
  }
  return sums
}

/** XXH32 of the first `length` bytes with each of the seeds. Guards against accidents, not forgery. */
export function checksum(view: DataView, length: number, seeds: Checksum): Checksum {
  if (length < ROUND_BYTES) return shortChecksum(view, 0, length, seeds)
  return checksumsWith(checksumKernelOver(view), [0], length, [seeds])[0]
}

/**
 * The same for `length` bytes from each of `starts` in `memory`, each with its own seeds, and several times as fast.
 * May overwrite the first 128 bytes of `memory`. Checks nothing.
 */
export function checksumsIn(
  memory: RegionMemory,
  starts: readonly number[],
  length: number,
  seeds: readonly Checksum[],
): Checksum[] {
  const kernel = kernels.get(memory) ?? startChecksumKernel(memory)
  kernels.set(memory, kernel)
  return checksumsWith(kernel, starts, length, seeds)
}
