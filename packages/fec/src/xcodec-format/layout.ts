// The bytes of a share, version 1, as apps/docs/share-format.md specifies them.
import { checkBytes, checkInteger, checkLength } from '@x/guards'
import { viewOf } from '@x/support/arrays'
import type { ShardCounts } from '../shard-code.ts'
import type { ShareIdentity, ShareSet } from '../shares/results.ts'
import { type Checksum, checksum } from './checksum.ts'

/** What a header says, as a checksum has confirmed it. */
export interface XcodecHeader extends ShareIdentity {
  set: Required<ShareSet>
  /** Set if the share's own header is damaged. */
  rebuilt?: true
}

/** The length of a header. */
export const HEADER_BYTES = 40
/** Where a header has the share's number. The other bytes from 9 up to its checksum are the same in a whole set. */
export const INDEX_OFFSET = 11
/** Where a header has its checksum, the seal. */
export const SEAL_OFFSET = 32
/** A record is a stripe's length, a block and a checksum: the block starts here. */
export const BLOCK_OFFSET = 4
const CHECKSUM_BYTES = 8
/** What a record adds to its block. */
export const RECORD_OVERHEAD = 12
/** The length of a set's identity. */
export const SET_ID_BYTES = 16
const MIN_BLOCK_SIZE = 16
/** The greatest block size, which keeps a stripe of 256 shares to 64 MiB. */
export const MAX_BLOCK_SIZE = 262_144

/** The first bytes of every share. */
export const MAGIC = [0x89, 0x58, 0x43, 0x53, 0x0d, 0x0a, 0x1a, 0x0a]
const VERSION = 1
const HEADER_SEEDS: Checksum = [0, 1]
let place: DataView | undefined
let draft: { header: Uint8Array; view: DataView } | undefined

/** Room for one header. It is shared, since making a view takes longer than a header's checksum. */
function draftHeader(): { header: Uint8Array; view: DataView } {
  if (!draft) {
    const header = new Uint8Array(HEADER_BYTES)
    draft = { header, view: viewOf(header) }
  }
  return draft
}

/** Little-endian, and without the cost of making a view. */
function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0
}

/** Writes a checksum's 8 bytes from `at` on. */
export function setChecksum(view: DataView, at: number, sum: Checksum): void {
  view.setInt32(at, sum[0], true)
  view.setInt32(at + 4, sum[1], true)
}

/** Whether the 8 bytes from `at` on are that checksum. */
export function hasChecksum(view: DataView, at: number, sum: Checksum): boolean {
  return view.getInt32(at, true) === sum[0] && view.getInt32(at + 4, true) === sum[1]
}

/** Whether the last 8 bytes are the checksum of the others. */
function endsInChecksum(view: DataView, seeds: Checksum): boolean {
  const at = view.byteLength - CHECKSUM_BYTES
  return hasChecksum(view, at, checksum(view, at, seeds))
}

/** Seeds that bind a record to its set and share, through the header's checksum, and to its stripe. */
export function recordSeeds(seal: Checksum, stripe: number): Checksum {
  place ??= new DataView(new ArrayBuffer(8))
  place.setUint32(0, stripe, true)
  place.setUint32(4, stripe / 2 ** 32, true)
  return checksum(place, 8, seal)
}

/**
 * Returns the checksums of a set's headers, by share number. `take` is lent each header in turn, in the same array.
 * Checks nothing.
 */
export function sealsOf(set: Required<ShareSet>, take?: (header: Uint8Array, index: number) => void): Checksum[] {
  const { header, view } = draftHeader()
  restoreMagic(header)
  header[9] = set.dataShards - 1
  header[10] = set.parityShards
  view.setUint32(12, set.blockSize, true)
  header.set(set.setId, 16)
  const seals: Checksum[] = []
  for (let index = 0; index < set.dataShards + set.parityShards; index++) {
    header[INDEX_OFFSET] = index
    seals.push(checksum(view, SEAL_OFFSET, HEADER_SEEDS))
    setChecksum(view, SEAL_OFFSET, seals[index])
    take?.(header, index)
  }
  return seals
}

/** Whether at least half of the magic number is in place: enough to tell a share of ours, even a damaged one. */
export function resemblesMagic(bytes: Uint8Array): boolean {
  return MAGIC.filter((byte, i) => bytes[i] === byte).length >= MAGIC.length / 2
}

/** The set that a header describes, if its sizes are within the limits. Does not check its checksum. */
export function readSet(header: Uint8Array): Required<ShareSet> | undefined {
  const dataShards = header[9] + 1
  const parityShards = header[10]
  const blockSize = readUint32(header, 12)
  if (dataShards + parityShards > 256 || blockSize < MIN_BLOCK_SIZE || blockSize > MAX_BLOCK_SIZE) return undefined
  return { dataShards, parityShards, blockSize, setId: header.slice(16, 16 + SET_ID_BYTES) }
}

/** A copy of a caller's description of a set. Throws if a header cannot hold it. */
export function checkSet(set: ShardCounts & { blockSize?: number; setId?: Uint8Array }): Required<ShareSet> {
  const { dataShards, parityShards, blockSize, setId } = set
  checkInteger('dataShards', dataShards, 1, 256)
  checkInteger('parityShards', parityShards, 0, 256 - dataShards)
  checkInteger('blockSize', blockSize, MIN_BLOCK_SIZE, MAX_BLOCK_SIZE)
  checkBytes('setId', setId)
  checkLength('setId', setId, SET_ID_BYTES)
  return { dataShards, parityShards, blockSize, setId: new Uint8Array(setId) }
}

/** Equal for the shares of one set, and for no others. */
export function keyOf({ dataShards, parityShards, blockSize, setId }: ShareSet): string {
  let key = `${dataShards},${parityShards},${blockSize}`
  // Several times as fast as `join`, which a small file would notice.
  for (const byte of setId ?? []) key += `,${byte}`
  return key
}

/** Puts right the bytes that every header of this version begins with. Changes `header`. */
export function restoreMagic(header: Uint8Array): void {
  header.set(MAGIC)
  header[MAGIC.length] = VERSION
}

/** Whether the 40 bytes of a header end in their own checksum. */
export function isSealed(header: DataView): boolean {
  return endsInChecksum(header, HEADER_SEEDS)
}

function isOfSet(header: Uint8Array, { dataShards, parityShards, blockSize, setId }: Required<ShareSet>): boolean {
  for (let i = 0; i < SET_ID_BYTES; i++) if (header[16 + i] !== setId[i]) return false
  return header[9] + 1 === dataShards && header[10] === parityShards && readUint32(header, 12) === blockSize
}

/**
 * Reads the first bytes of a share, and checks every size in them against its limit. If it is of the same set as
 * `sibling`, the two share one `set`, which saves most of the work.
 */
export function readHeader(start: Uint8Array, sibling?: XcodecHeader): XcodecHeader | 'unreadable' | 'unsupported' {
  if (start.length < HEADER_BYTES) return 'unreadable'
  const { header, view } = draftHeader()
  header.set(start.length > HEADER_BYTES ? start.subarray(0, HEADER_BYTES) : start)
  if (!MAGIC.every((byte, i) => header[i] === byte) || !isSealed(view)) return 'unreadable'
  const set = sibling && isOfSet(header, sibling.set) ? sibling.set : readSet(header)
  const index = header[INDEX_OFFSET]
  if (header[MAGIC.length] !== VERSION || !set || index >= set.dataShards + set.parityShards) return 'unsupported'
  return { set, setKey: set === sibling?.set ? sibling.setKey : keyOf(set), index }
}

/** A block that has passed its checksum. */
export interface BlockRecord {
  /** A view of the share's bytes, or of their copy in the stripe window. */
  block: Uint8Array
  stripeLength: number
}

/** The record that `bytes` begin with, if it is whole and its length is possible. Does not check its checksum. */
export function cutRecord(
  bytes: Uint8Array,
  set: Required<ShareSet>,
): { bytes: Uint8Array; stripeLength: number } | 'damaged' | 'truncated' {
  if (bytes.length < RECORD_OVERHEAD) return 'truncated'
  const stripeLength = readUint32(bytes, 0)
  if (stripeLength > set.dataShards * set.blockSize) return 'damaged'
  const length = Math.ceil(stripeLength / set.dataShards) + RECORD_OVERHEAD
  if (bytes.length < length) return 'truncated'
  return { bytes: bytes.length === length ? bytes : bytes.subarray(0, length), stripeLength }
}

/** A view of the block in a whole record. */
export function blockOf(record: Uint8Array): Uint8Array {
  return record.subarray(BLOCK_OFFSET, record.length - CHECKSUM_BYTES)
}

/** The record that `bytes` begin with, if it is whole and is that share's for that stripe. Changes nothing. */
export function readRecord(
  bytes: Uint8Array,
  set: Required<ShareSet>,
  seal: Checksum,
  stripe: number,
): BlockRecord | 'damaged' | 'truncated' {
  const record = cutRecord(bytes, set)
  if (typeof record === 'string') return record
  if (!endsInChecksum(viewOf(record.bytes), recordSeeds(seal, stripe))) return 'damaged'
  return { block: blockOf(record.bytes), stripeLength: record.stripeLength }
}

/** The length of each share of a file. */
export function shareLengthOf(fileLength: number, { dataShards, blockSize }: Required<ShareSet>): number {
  const records = Math.floor(fileLength / (dataShards * blockSize)) + 1
  return HEADER_BYTES + records * RECORD_OVERHEAD + Math.ceil(fileLength / dataShards)
}
