// Finds the set and the number of each share, those with a damaged header included.
import { checkBytes } from '@x/guards'
import { viewOf } from '@x/support/arrays'
import { type HeaderResult, rankSets } from '../shares/report.ts'
import type { ShareSet } from '../shares/results.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { Steps } from '../streaming/job.ts'
import type { Checksum } from './checksum.ts'
import { guessSets, headerAt, headerOffsets } from './header-guesses.ts'
import {
  HEADER_BYTES,
  INDEX_OFFSET,
  keyOf,
  MAX_BLOCK_SIZE,
  RECORD_OVERHEAD,
  readHeader,
  readRecord,
  SEAL_OFFSET,
  sealsOf,
  type XcodecHeader,
} from './layout.ts'

/** A set with the checksums of all its headers. */
interface KnownSet {
  set: Required<ShareSet>
  seals: Checksum[]
}

/** How much of a share with a damaged header is read, in turn: the header, a few sectors, and the longest record. */
const START_LENGTHS = [HEADER_BYTES, 4096, HEADER_BYTES + MAX_BLOCK_SIZE + RECORD_OVERHEAD]
/** The records that are tried in their places. Later ones are found while the share is read. */
const RECORDS_TRIED = 4

/** The number of the share whose header checksum `start` still has, or -1. */
function indexBySeal(start: Uint8Array, { seals }: KnownSet): number {
  for (const offset of headerOffsets(start)) {
    const header = viewOf(headerAt(start, offset))
    const [low, high] = [header.getInt32(SEAL_OFFSET, true), header.getInt32(SEAL_OFFSET + 4, true)]
    const index = seals.findIndex((seal) => seal[0] === low && seal[1] === high)
    if (index >= 0) return index
  }
  return -1
}

/** Which of `indices` is the number of the share that wrote one of the first records in `start`, or -1. */
function indexByRecord(start: Uint8Array, { set, seals }: KnownSet, indices: number[]): number {
  for (let stripe = 0; stripe < RECORDS_TRIED; stripe++) {
    const bytes = start.subarray(HEADER_BYTES + stripe * (set.blockSize + RECORD_OVERHEAD))
    const index = indices.find((i) => seals[i] && typeof readRecord(bytes, set, seals[i], stripe) !== 'string')
    if (index !== undefined) return index
  }
  return -1
}

function confirm(
  start: Uint8Array,
  known: KnownSet,
  indices: number[] = [...known.seals.keys()],
): XcodecHeader | undefined {
  const bySeal = indexBySeal(start, known)
  const index = bySeal < 0 ? indexByRecord(start, known, indices) : bySeal
  return index < 0 ? undefined : { set: known.set, setKey: keyOf(known.set), index, rebuilt: true }
}

function readEach(starts: Uint8Array[]): HeaderResult<XcodecHeader>[] {
  const headers: HeaderResult<XcodecHeader>[] = []
  let latest: XcodecHeader | undefined
  for (const start of starts) {
    const header = readHeader(start, latest)
    if (typeof header !== 'string') latest = header
    headers.push(header)
  }
  return headers
}

/**
 * The header of each share, given its first bytes. A damaged one is rebuilt from `expected`, from the other headers or
 * from what is left of it, and is accepted only if its own checksum or a record's confirms the result.
 */
export function rebuildHeaders(starts: Uint8Array[], expected?: Required<ShareSet>): HeaderResult<XcodecHeader>[] {
  const headers = readEach(starts)
  if (!headers.includes('unreadable')) return headers
  const damaged = (): number[] => [...starts.keys()].filter((i) => headers[i] === 'unreadable' && starts[i].length)
  if (!damaged().length) return headers

  function matchAll(set: Required<ShareSet>): void {
    const known = { set, seals: sealsOf(set) }
    for (const i of damaged()) headers[i] = confirm(starts[i], known) ?? 'unreadable'
  }
  if (expected) matchAll(expected)
  for (const { header } of rankSets(headers)) matchAll(header.set)

  const damagedHeaders = new Map(damaged().map((i) => [i, headerAt(starts[i], 0)]))
  for (const i of damaged()) {
    if (headers[i] !== 'unreadable') continue
    const others = [...damagedHeaders].flatMap(([other, header]) => (other === i ? [] : [header]))
    for (const set of guessSets(starts[i], others)) {
      if (!confirm(starts[i], { set, seals: sealsOf(set) }, [starts[i][INDEX_OFFSET]])) continue
      matchAll(set)
      break
    }
  }
  return headers
}

/**
 * How many of a file's first bytes `identifyShares` can use, given those read so far: only the header, unless that is
 * damaged. Start with an empty array. It changes nothing, and does not check that the file is a share.
 *
 * @category Low level
 */
export function bytesToIdentify(start: Uint8Array): number {
  checkBytes('start', start)
  return start.length >= HEADER_BYTES && readHeader(start) === 'unreadable' ? START_LENGTHS[2] : HEADER_BYTES
}

/** Reads the headers, and more of the shares whose header is damaged for as long as the set is in doubt. */
export function* readHeaders(inputs: ByteInput[], expected?: Required<ShareSet>): Steps<HeaderResult<XcodecHeader>[]> {
  const lengths = inputs.map(() => 0)
  let headers: HeaderResult<XcodecHeader>[] = inputs.map(() => 'unreadable')
  for (const length of START_LENGTHS) {
    for (const [i, input] of inputs.entries()) {
      if (headers[i] === 'unreadable') lengths[i] = length
      input.want(0, lengths[i])
    }
    yield
    headers = rebuildHeaders(
      inputs.map((input, i) => input.view(0, lengths[i])),
      expected,
    )
    if (expected || !headers.some((header, i) => header === 'unreadable' && inputs[i].size > length)) break
    const [largest, second] = rankSets(headers)
    if (largest && !second && largest.count >= Math.max(2, largest.header.set.dataShards)) break
  }
  return headers
}
