import { checkByteArrays } from '@x/guards'
import { range } from '@x/support/arrays'
import { checkMatrixCode, type ErasureCode } from '../erasure-code.ts'
import type { Shards } from '../shard-code.ts'
import { correctPresentShards } from './correction.ts'

/** The result of `correctShards`. */
export type CorrectShardsResult =
  | {
      ok: true
      /** All shards, data first: new arrays for the lost and the damaged ones, and your own arrays for the others. */
      shards: Uint8Array<ArrayBuffer>[]
      /** The numbers of the shards that were present and wrong, ascending. */
      damaged: number[]
      /**
       * The parity that the worst byte position left unused: `parityShards − lost − 2 · wrong`. The higher it is, the
       * less likely the result is wrong. At 0, one more wrong shard at that position can go unnoticed.
       */
      spare: number
    }
  | { ok: false; reason: 'too-few-shards' | 'too-damaged' }

/**
 * Finds and corrects corrupt shards without checksums, and restores lost ones. Changes nothing that it is given.
 *
 * It succeeds whenever, at each byte position, twice the wrong shards plus the lost ones is at most `parityShards`.
 * Different shards may be wrong at different positions. The parity of the result always matches its data, but heavier
 * damage can look like light damage to other data.
 *
 * @param code A code from `createErasureCode`.
 * @param shards All its shards, data first, with `null` for each lost one.
 * @throws `TypeError` for a Leopard code, and `RangeError` for the wrong number of shards or for unequal lengths.
 * @example
 * ```ts
 * import { correctShards, createErasureCode } from '@x/fec'
 *
 * const code = createErasureCode({ dataShards: 2, parityShards: 3 })
 * const data = [Uint8Array.of(1, 2), Uint8Array.of(3, 4)]
 * const result = correctShards(code, [data[0], Uint8Array.of(3, 99), ...code.encode(data)])
 * result.ok && result.damaged // => [1]
 * result.ok && result.shards[1] // => [3, 4]
 * ```
 */
export function correctShards(code: ErasureCode, shards: Shards): CorrectShardsResult {
  checkMatrixCode(code, 'a Leopard code cannot find corrupt shards')
  const { dataShards, parityShards } = code
  const total = dataShards + parityShards
  const length = checkByteArrays('shards', shards, total, -1, true)
  const present = range(0, total).filter((index) => shards[index])
  if (present.length < dataShards) return { ok: false, reason: 'too-few-shards' }

  const correction = correctPresentShards(code, shards, present, length)
  if (!correction) return { ok: false, reason: 'too-damaged' }
  const restored = code.reconstruct(correction.shards) as { shards: Uint8Array<ArrayBuffer>[] }
  return {
    ok: true,
    shards: restored.shards,
    damaged: present.filter((index) => correction.shards[index] !== shards[index]),
    spare: present.length - dataShards - 2 * correction.mostWrong,
  }
}
