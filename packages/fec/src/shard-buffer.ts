import { createRegionMemory, type Engine, regionStride } from '@x/galois'
import { checkInteger, checkOptions, checkType, rejectArgument } from '@x/guards'
import { range } from '@x/support/arrays'
import { checkMatrixCode, type ErasureCode } from './erasure-code.ts'
import { createMatrices } from './matrices.ts'
import type { ReconstructResult } from './shard-code.ts'

/** One set of shards that is encoded and rebuilt where it lies. */
export interface ShardBuffer {
  /** The engine in whose memory the shards lie. */
  readonly engine: Engine
  /**
   * The data shards and then the parity shards, zeroed at first. Write into them, for example with `set`; they cannot
   * be replaced. They are views of one `ArrayBuffer` that also holds the engine's tables, so never transfer that buffer
   * or write to the rest of it.
   */
  readonly shards: readonly Uint8Array<ArrayBuffer>[]
  /** Overwrites the parity shards with the parity of the data shards. */
  encode(): void
  /**
   * Overwrites the shards numbered `lostIndices`, in any order, with what they held; with `dataOnly`, only the data
   * shards among them. If too many are lost, it changes nothing. Does not check the other shards: list every shard that
   * you did not fill, since a damaged or stale one gives wrong results.
   */
  reconstruct(lostIndices: Iterable<number>, options?: { dataOnly?: boolean }): ReconstructResult
}

/** The 1 GiB of a `RegionMemory`, less 128 bytes of padding for each of 256 shards. */
const MAX_TOTAL_BYTES = 0x3fff_8000

/** The different numbers in `lostIndices`, ascending. */
function readLost(lostIndices: Iterable<number>, total: number): number[] {
  if (typeof lostIndices?.[Symbol.iterator] !== 'function') {
    rejectArgument(TypeError, 'lostIndices', 'a list of the numbers of the lost shards', lostIndices)
  }
  const lost = [...lostIndices]
  for (const index of lost) checkInteger('each of lostIndices', index, 0, total - 1)
  return range(0, total).filter((index) => lost.includes(index))
}

/**
 * Creates shards in the engine's own memory, so that you can read straight into them and nothing is copied. Each buffer
 * is a WebAssembly instance, and runtimes limit how many there can be, so create a few and reuse them. Beyond that limit
 * a new buffer uses the plain engine. The memory is freed when neither the buffer nor a shard is referenced.
 * @param code A code from `createErasureCode`. A Leopard code cannot work in place.
 * @param shardLength The bytes of each shard. All shards together must be under 1 GiB.
 * @throws `TypeError` for any other code, and `RangeError` for a length beyond the limit.
 * @example
 * ```ts
 * import { createErasureCode, createShardBuffer } from '@x/fec'
 *
 * const buffer = createShardBuffer(createErasureCode({ dataShards: 2, parityShards: 1 }), 2)
 * buffer.shards[0].set([1, 2])
 * buffer.shards[1].set([3, 4])
 * buffer.encode()
 * buffer.shards[0].fill(0)
 * buffer.reconstruct([0]).ok // => true
 * buffer.shards[0] // => [1, 2]
 * ```
 */
export function createShardBuffer(code: ErasureCode, shardLength: number): ShardBuffer {
  checkMatrixCode(code, 'a Leopard code cannot work in place')
  const { dataShards, parityShards, scheme } = code
  const total = dataShards + parityShards
  checkInteger('shardLength', shardLength, 0, Math.floor(MAX_TOTAL_BYTES / total))
  const matrices = createMatrices(scheme, code)
  const stride = regionStride(shardLength)
  const { engine, bytes, multiply } = createRegionMemory(total * stride)
  const offsetOf = (index: number): number => index * stride
  const all = range(0, total)
  const shards = all.map(offsetOf).map((offset) => bytes.subarray(offset, offset + shardLength))
  const dataOffsets = range(0, dataShards).map(offsetOf)
  const parityOffsets = range(dataShards, total).map(offsetOf)

  return {
    engine,
    shards: Object.freeze([...shards]),
    encode(surplus?: unknown): void {
      if (Array.isArray(surplus))
        throw new TypeError('encode takes no shards here; write them into buffer.shards first')
      multiply(matrices.encoding, dataOffsets, parityOffsets, shardLength, false)
    },
    reconstruct(lostIndices: Iterable<number>, options: { dataOnly?: boolean } = {}): ReconstructResult {
      const missing = readLost(lostIndices, total)
      checkOptions(options, 'reconstruct(lostIndices, { dataOnly })')
      const { dataOnly = false } = options
      checkType('dataOnly', dataOnly, 'boolean')
      if (missing.length > parityShards) return { ok: false, reason: 'too-few-shards', missing }
      const wanted = dataOnly ? missing.filter((index) => index < dataShards) : missing
      const known = all.filter((index) => !missing.includes(index)).slice(0, dataShards)
      multiply(matrices.rebuilding(known, wanted), known.map(offsetOf), wanted.map(offsetOf), shardLength, false)
      return { ok: true, shards: shards.slice(0, dataOnly ? dataShards : total) }
    },
  }
}
