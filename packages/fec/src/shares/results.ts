import type { ShardCounts } from '../shard-code.ts'

/**
 * - `good`: every block that was read is right.
 * - `damaged`: some blocks are wrong, or bytes follow the last; the other blocks were used.
 * - `truncated`: it ends early; the blocks before that were used.
 * - `duplicate`: a good share whose number an earlier good one has.
 * - `foreign`: a share of another set. `unreadable`: its header is wrecked, or it is no share (`null` included).
 * - `unsupported`: a share of a later version of the format, or beyond its limits.
 */
export type ShareStatus = 'good' | 'damaged' | 'truncated' | 'duplicate' | 'foreign' | 'unreadable' | 'unsupported'

/** The health of one of the shares given. */
export interface ShareReport {
  status: ShareStatus
  /** Its number within the set; absent unless it belongs to it. */
  index?: number
  /** The stripes in which it had no good block. */
  badBlocks: number
  /** What its stream threw, if it broke off. */
  error?: unknown
}

/** What a set's headers say. As options of `split`, it gives the same shares again. */
export interface ShareSet extends ShardCounts {
  /** Absent for zfec's format, as is `setId`. */
  blockSize?: number
  setId?: Uint8Array<ArrayBuffer>
}

/** What was learnt about the shares, as far as they were read. */
export interface ShareFindings {
  /** A report for each share, in the order given. */
  shares: ShareReport[]
  /** The places in that list, not the share numbers, of those that are neither `good` nor `duplicate`. */
  damaged: number[]
}

/** The shares give the file. */
export interface JoinSuccess extends ShareFindings {
  ok: true
  set: ShareSet
  /** The file's length in bytes. */
  length: number
  /** How many more blocks the weakest stripe could lose. */
  margin: number
  /** Always true with checksums. For zfec's format: whether a spare share agreed on every stripe. */
  verified: boolean
}

/** The shares do not give the file. */
export type JoinRefusal = ShareFindings &
  (
    | {
        ok: false
        /** No header can be read; or two sets have equally many shares here, so it is unclear which is meant. */
        reason: 'no-shares' | 'mixed-sets'
      }
    | {
        ok: false
        /** `inconsistent`, for zfec's format alone: the shares contradict each other, and none can be blamed. */
        reason: 'too-few-shares' | 'too-damaged' | 'inconsistent'
        set: ShareSet
        /** The first stripe that cannot be restored, from 0. */
        stripe: number
        /** The numbers of the shares that are absent or have no usable block in that stripe. */
        missing: number[]
      }
  )

/** What `joinTo` and `inspect` find. */
export type JoinReport = JoinSuccess | JoinRefusal

/** What `join` finds: on success, with the file. */
export type JoinResult = (JoinSuccess & { data: Uint8Array<ArrayBuffer> }) | JoinRefusal
