// XXH32, as the xxHash specification defines it, run with two seeds in one pass.
import { checksumKernel } from '#engine/checksum'

/** Two 32-bit words: a checksum, or the seeds of one. */
export type Checksum = readonly [number, number]

/** What an engine supplies: XXH32's main loop. */
export interface ChecksumKernel {
  /** The four lanes of each seed, little-endian. */
  lanes: DataView
  /** Changes the lanes by the first `end` bytes, a multiple of 16 and at most 300 KiB. */
  absorb(view: DataView, end: number, prime1: number, prime2: number): void
}

const PRIME_1 = -1640531535
const PRIME_2 = -2048144777
const PRIME_3 = -1028477379
const PRIME_4 = 668265263
const PRIME_5 = 374761393

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits))
}

function seedLanes(lanes: DataView, at: number, seed: number): void {
  lanes.setInt32(at, seed + PRIME_1 + PRIME_2, true)
  lanes.setInt32(at + 4, seed + PRIME_2, true)
  lanes.setInt32(at + 8, seed, true)
  lanes.setInt32(at + 12, seed - PRIME_1, true)
}

function mergeLanes(lanes: DataView, at: number): number {
  const lane = (i: number): number => lanes.getInt32(at + 4 * i, true)
  return rotate(lane(0), 1) + rotate(lane(1), 7) + rotate(lane(2), 12) + rotate(lane(3), 18)
}

function finish(state: number, view: DataView, from: number, length: number): number {
  let hash = (state + length) | 0
  let at = from
  for (; at + 4 <= length; at += 4)
    hash = Math.imul(rotate(hash + Math.imul(view.getInt32(at, true), PRIME_3), 17), PRIME_4)
  for (; at < length; at++) hash = Math.imul(rotate(hash + Math.imul(view.getUint8(at), PRIME_5), 11), PRIME_1)
  hash = Math.imul(hash ^ (hash >>> 15), PRIME_2)
  hash = Math.imul(hash ^ (hash >>> 13), PRIME_3)
  return hash ^ (hash >>> 16)
}

/** XXH32 of the first `length` bytes with each of the seeds. Guards against accidents, not forgery. */
export function checksum(view: DataView, length: number, seeds: Checksum): Checksum {
  const [a, b] = seeds
  if (length < 16) return [finish(a + PRIME_5, view, 0, length), finish(b + PRIME_5, view, 0, length)]
  const { lanes, absorb } = checksumKernel()
  const end = length & ~15
  seedLanes(lanes, 0, a)
  seedLanes(lanes, 16, b)
  absorb(view, end, PRIME_1, PRIME_2)
  return [finish(mergeLanes(lanes, 0), view, end, length), finish(mergeLanes(lanes, 16), view, end, length)]
}
