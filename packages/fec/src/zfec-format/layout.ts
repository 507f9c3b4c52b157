// zfec's header, most significant bit first: n − 1 in 8 bits; k − 1, the padding and the share's number in as few bits
// as their ranges need; zeros to a whole byte, and to two bytes at least.
import type { ShardCounts } from '../shard-code.ts'
import type { ShareIdentity } from '../shares/results.ts'

/** What a header says. */
export interface ZfecHeader extends ShareIdentity {
  /** The number of zeros that make the file a multiple of `dataShards`. */
  pad: number
  /** The header's own length. */
  length: number
}

/** The bytes of a share in each stripe but the last. */
export const BLOCK_SIZE = 4096
/** The length of the longest header. */
export const MAX_HEADER_BYTES = 4

/** The bits that hold a number below `limit`. */
function bitsFor(limit: number): number {
  return 32 - Math.clz32(limit - 1)
}

/** The header of share `index`. Checks nothing. */
export function headerOf({ dataShards, parityShards }: ShardCounts, pad: number, index: number): Uint8Array {
  const total = dataShards + parityShards
  let word = total - 1
  word = (word << bitsFor(total)) | (dataShards - 1)
  word = (word << bitsFor(dataShards)) | pad
  word = (word << bitsFor(total)) | index
  const bits = 8 + 2 * bitsFor(total) + bitsFor(dataShards)
  word <<= 32 - bits
  return new Uint8Array(Math.max(2, Math.ceil(bits / 8))).map((_, i) => word >>> (24 - 8 * i))
}

/** Reads the first bytes of a share. Without a magic number, all that can be checked is that its fields are in range. */
export function readHeader(bytes: Uint8Array): ZfecHeader | 'unreadable' {
  let word = bytes.subarray(0, MAX_HEADER_BYTES).reduce((bits, byte, i) => bits | (byte << (24 - 8 * i)), 0)
  const field = (limit: number): number => {
    const value = Math.floor((word >>> 0) / 2 ** (32 - bitsFor(limit)))
    word <<= bitsFor(limit)
    return value
  }
  const total = field(256) + 1
  const dataShards = field(total) + 1
  const pad = field(dataShards)
  const index = field(total)
  if (dataShards > total || pad >= dataShards || index >= total) return 'unreadable'
  const set = { dataShards, parityShards: total - dataShards }
  const expected = headerOf(set, pad, index)
  return expected.every((byte, i) => byte === bytes[i])
    ? { set, setKey: `${[dataShards, total, pad]}`, index, pad, length: expected.length }
    : 'unreadable'
}
