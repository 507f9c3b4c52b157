import type { ShardCounts } from '../shard-code.ts'

/**
 * - `good`: every block that was read is right.
 * - `damaged`: its header or some blocks are wrong, or bytes were added or removed; its good blocks were used.
 * - `truncated`: it ends early; the blocks before that were used.
 * - `duplicate`: a good share whose number an earlier good one has.
 * - `foreign`: a share of another set. `unreadable`: nothing in it shows that it is a share of the set (`null` included).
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
  /** What its stream or its `read` threw, or a `TimeoutError`. */
  error?: unknown
  /** Set if its header is damaged, so that it was recognized by checksums. */
  headerRebuilt?: true
  /** Set if bytes were inserted or removed, so that some blocks were found away from their place. */
  shifted?: true
  /** Set if bytes follow its last block. */
  tooLong?: true
}

/** What a set's headers say. As options of `split`, it gives the same shares again. */
export interface ShareSet extends ShardCounts {
  /** Absent for zfec's format, as is `setId`. */
  blockSize?: number
  setId?: Uint8Array<ArrayBuffer>
}

/** Where a share belongs. */
export interface ShareIdentity {
  set: ShareSet
  /** Equal for the shares of one set. zfec's files have no identity, so there it is equal for sets of one shape too. */
  setKey: string
  /** Its number within the set. */
  index: number
}

/** A part of the file. */
export interface ByteRange {
  offset: number
  length: number
}

/** What `salvage` saved of a file that could not be restored. */
export interface Salvage {
  /** The number of bytes written. */
  length: number
  /** The parts that were written as zeros, in order. */
  lost: ByteRange[]
  /** False if the end of the file is lost too, so that it may have been longer. */
  endKnown: boolean
}

/** What was learnt about the shares, as far as they were read. */
export interface ShareFindings {
  /** A report for each share, in the order given. */
  shares: ShareReport[]
  /** The places in that list, not the share numbers, of those that are neither `good` nor `duplicate`. */
  damaged: number[]
  /** Present if the option `salvage` is set, a set was found, and its file cannot be restored whole. */
  salvaged?: Salvage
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

/** What `join` finds when it may salvage: `salvaged.data` is then the file, with zeros in its lost parts. */
export type SalvageResult = JoinResult & { salvaged?: Salvage & { data: Uint8Array<ArrayBuffer> } }

/** What `joinRange` finds. `data` is short if the file ends within the range; `verified` is as for `join`. */
export type RangeResult = { ok: true; data: Uint8Array<ArrayBuffer>; verified: boolean } | JoinRefusal
