// The MD5 and the CRC-32 of many slices, on any thread. An MD5 is just its last state, so the 20 bytes that a set
// records for a slice can also hold both checksums while they are in progress.
import { activeEngine } from '@x/galois'
import { viewOf } from '@x/support/arrays'
import { hashKernel } from '#engine/hashes'
import { countOf, listOf, partOf, type Regions } from '../coding/regions.ts'
import type { Par2Options } from '../options.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import { BLOCK_BYTES, LANES, NANOSECONDS_PER_BYTE, STEP_BYTES } from './kernel.ts'
import { INITIAL_STATE, paddingFor } from './md5.ts'

/** The caller's hashes, which only the calling thread has. */
export type Hashes = Required<Pick<Par2Options, 'createMd5' | 'crc32'>>

/** A range of bytes of some slices. Only a slice's last range may end within one of MD5's blocks. */
export interface SliceRange {
  slices: Regions
  /** The bytes of each slice that came before. */
  offset: number
  sliceSize: number
  /** `SLICE_CHECKSUM_BYTES` for each slice, as the ranges before left them. */
  checksums: Uint8Array
}

/** Brings the checksums up to the end of the range. A piece is a few slices, of about `STEP_BYTES` in all. */
export interface SliceHashing extends SliceRange {
  kind: 'hashes'
  pieces: number
  cost: number
  slicesPerPiece: number
}

/** Describes the work, and does none of it. */
export function sliceHashing(range: SliceRange): SliceHashing {
  const { slices } = range
  const slicesPerPiece = LANES * Math.ceil(STEP_BYTES / (LANES * Math.max(slices.width, BLOCK_BYTES)))
  const pieces = Math.ceil(countOf(slices) / slicesPerPiece)
  return { ...range, kind: 'hashes', pieces, cost: slices.bytes.length * NANOSECONDS_PER_BYTE, slicesPerPiece }
}

/** Hashes up to `LANES` regions side by side. */
type LaneHasher = (regions: Uint8Array[], checksums: Uint8Array) => Generator<void>

function withKernel({ slices: { width }, offset, sliceSize }: SliceRange, crc32: Hashes['crc32']): LaneHasher {
  const { md5Blocks } = hashKernel()
  const blocksEnd = width - (width % BLOCK_BYTES)
  const padding = offset + width === sliceSize ? paddingFor(sliceSize) : undefined
  const lanes = Array.from({ length: LANES }, () => {
    const tail = new Uint8Array(width - blocksEnd + (padding?.length ?? 0))
    tail.set(padding ?? [], width - blocksEnd)
    return { state: new Int32Array(4), tail }
  })
  return function* (regions: Uint8Array[], checksums: Uint8Array): Generator<void> {
    const view = viewOf(checksums)
    const states = regions.map((_, i) => lanes[i].state)
    const crcs = regions.map((_, i) => (offset ? view.getUint32(SLICE_CHECKSUM_BYTES * i + HASH_BYTES, true) : 0))
    for (let i = 0; i < states.length; i++) {
      for (let word = 0; word < 4; word++) {
        states[i][word] = offset ? view.getInt32(SLICE_CHECKSUM_BYTES * i + 4 * word, true) : INITIAL_STATE[word]
      }
    }
    for (let at = 0; at < width; at += STEP_BYTES) {
      if (at) yield
      const end = Math.min(at + STEP_BYTES, blocksEnd)
      md5Blocks(
        states,
        regions.map((region) => region.subarray(at, end)),
      )
      for (let i = 0; i < regions.length; i++) crcs[i] = crc32(regions[i].subarray(at, at + STEP_BYTES), crcs[i])
    }
    if (padding) {
      for (let i = 0; i < regions.length; i++) lanes[i].tail.set(regions[i].subarray(blocksEnd))
      md5Blocks(
        states,
        regions.map((_, i) => lanes[i].tail),
      )
    }
    for (let i = 0; i < states.length; i++) {
      for (let word = 0; word < 4; word++) view.setInt32(SLICE_CHECKSUM_BYTES * i + 4 * word, states[i][word], true)
      view.setUint32(SLICE_CHECKSUM_BYTES * i + HASH_BYTES, crcs[i], true)
    }
  }
}

/** For whole slices only, since the state of a caller's MD5 cannot be saved. */
function withCallers({ createMd5, crc32 }: Hashes): LaneHasher {
  return function* (regions: Uint8Array[], checksums: Uint8Array): Generator<void> {
    for (const [i, region] of regions.entries()) {
      const hash = createMd5()
      let crc = 0
      for (let at = 0; at < region.length; at += STEP_BYTES) {
        if (at) yield
        const chunk = region.subarray(at, at + STEP_BYTES)
        hash.update(chunk)
        crc = crc32(chunk, crc)
      }
      checksums.set(hash.digest(), SLICE_CHECKSUM_BYTES * i)
      viewOf(checksums).setUint32(SLICE_CHECKSUM_BYTES * i + HASH_BYTES, crc, true)
    }
  }
}

/** Does the pieces of the work, in short steps. */
export function* hashSlices(work: SliceHashing, pieces: Iterable<number>, hashes?: Hashes): Generator<void> {
  const { slices, sliceSize, checksums, slicesPerPiece } = work
  // The SIMD kernel is faster than native hashes, which take one slice at a time.
  const callers = activeEngine() === 'plain' ? hashes : undefined
  const hash =
    callers && slices.width === sliceSize ? withCallers(callers) : withKernel(work, (callers ?? hashKernel()).crc32)
  for (const piece of pieces) {
    const end = Math.min((piece + 1) * slicesPerPiece, countOf(slices))
    for (let first = piece * slicesPerPiece; first < end; first += LANES) {
      yield* hash(listOf(partOf(slices, first, first + LANES)), checksums.subarray(SLICE_CHECKSUM_BYTES * first))
    }
    yield
  }
}
