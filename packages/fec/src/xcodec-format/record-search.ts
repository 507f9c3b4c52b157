// Finds the next good record after damage. A record begins with its stripe's length, which marks the places to try,
// but only its checksum tells its stripe and its share, so those are guessed. Each guess costs a pass over a block and
// is paid from a budget that grows with the bytes passed. That keeps the time linear, whatever the bytes are.
import { viewOf } from '@x/support/arrays'
import type { ShareSet } from '../shares/results.ts'
import { type ByteInput, load } from '../streaming/byte-input.ts'
import type { Steps } from '../streaming/job.ts'
import type { Checksum } from './checksum.ts'
import { HEADER_BYTES, RECORD_OVERHEAD, readRecord } from './layout.ts'

/** Says that the record of a stripe lies, or should lie, at a position of a share's file. */
export interface RecordPlace {
  position: number
  stripe: number
  /** The share's number, if it is known. */
  index?: number
}

/** What the readers of one set have in common. */
export interface SetLayout {
  set: Required<ShareSet>
  seals: Checksum[]
  /** The length of every record but the last. */
  recordBytes: number
  /** The size of the longest share, or Infinity. */
  longestShare: number
}

/** A search that only moves forward through one share. */
export interface RecordSearch {
  readonly input: ByteInput
  readonly layout: SetLayout
  /** Everything before this has been searched or skipped. */
  position: number
  /** The bytes that its guesses may still hash. */
  budget: number
  /** The spans since the last good record that had candidates, all of them false. */
  fruitlessSpans: number
}

/** Bytes that look like a record. */
interface Candidate {
  position: number
  bytes: Uint8Array
}

/** What one round tries: these candidates, as records of the shares `indices`, in stripes from `expected` on. */
interface Guesses {
  candidates: Candidate[]
  expected: RecordPlace
  indices: number[]
}

/** The records' worth of bytes that are searched at a time. */
const SPAN_RECORDS = 3
/** The last record has a length of its own, so it is known by ending this near to the end of the share. */
const MAX_TRAILING_BYTES = 512
/** The budget, in bytes to hash: what it starts with in records, what each byte of the share adds, and its ceiling. */
const FIRST_GUESSES = 4096
const BUDGET_PER_BYTE = 16
const MAX_BUDGET = 2 ** 29
/** What a guess costs beside its bytes. */
const GUESS_OVERHEAD = 256

/** The candidates that begin in the first `span` of `bytes`, which lie at `position` in a share of `size` bytes. */
function findCandidates(
  bytes: Uint8Array,
  span: number,
  position: number,
  size: number,
  { set }: SetLayout,
): Candidate[] {
  const view = viewOf(bytes)
  const stripeBytes = set.dataShards * set.blockSize
  const candidates: Candidate[] = []
  for (let at = 0; at < span && at + RECORD_OVERHEAD <= bytes.length; at++) {
    const length = view.getUint32(at, true)
    if (length > stripeBytes) continue
    const end = at + RECORD_OVERHEAD + Math.ceil(length / set.dataShards)
    if (end > bytes.length || (length < stripeBytes && size - (position + end) > MAX_TRAILING_BYTES)) continue
    // Data that repeats the length, as a run of zeros does, has it again where the checksum would be.
    if (view.getUint32(end - 8, true) === length || view.getUint32(end - 4, true) === length) continue
    candidates.push({ position: position + at, bytes: bytes.subarray(at, end) })
  }
  return candidates
}

/** A search through `input` from `position`. */
export function createRecordSearch(input: ByteInput, layout: SetLayout, position: number): RecordSearch {
  return { input, layout, position, budget: FIRST_GUESSES * (layout.recordBytes + GUESS_OVERHEAD), fruitlessSpans: 0 }
}

/** Moves the search on to `position`, unless it is past that already. */
export function skipTo(search: RecordSearch, position: number): void {
  if (position <= search.position) return
  const earned = BUDGET_PER_BYTE * (position - search.position) * (1 + GUESS_OVERHEAD / search.layout.recordBytes)
  search.budget = Math.min(MAX_BUDGET, search.budget + earned)
  search.position = position
}

function tryGuess(
  search: RecordSearch,
  { position, bytes }: Candidate,
  stripe: number,
  indices: number[],
): RecordPlace | undefined {
  const { set, seals } = search.layout
  search.budget -= indices.length * (bytes.length + GUESS_OVERHEAD)
  const index = indices.find((i) => typeof readRecord(bytes, set, seals[i], stripe) !== 'string')
  return index === undefined ? undefined : { position, stripe, index }
}

function stripeInPlace({ recordBytes }: SetLayout, candidate: Candidate, from: RecordPlace): number {
  return from.stripe + Math.round((candidate.position - from.position) / recordBytes)
}

function likelyStripes({ input, layout }: RecordSearch, candidate: Candidate, expected: RecordPlace): number[] {
  const inPlace = stripeInPlace(layout, candidate, expected)
  const unshifted = stripeInPlace(layout, candidate, { position: HEADER_BYTES, stripe: 0 })
  const fromTheEnd = unshifted + Math.round((layout.longestShare - input.size) / layout.recordBytes)
  // After an insertion, the next stripe follows however far away it is.
  const stripes = [inPlace, expected.stripe, expected.stripe + 1, inPlace + 1, inPlace - 1, unshifted, fromTheEnd]
  return [...new Set(stripes)].filter((stripe) => stripe >= expected.stripe && stripe < Infinity)
}

/** Tries the likely stripes of each candidate, until the budget is down to `reserve`. */
function tryLikely(
  search: RecordSearch,
  { candidates, expected, indices }: Guesses,
  reserve: number,
): RecordPlace | undefined {
  for (const candidate of candidates) {
    for (const stripe of likelyStripes(search, candidate, expected)) {
      const found = search.budget > reserve && tryGuess(search, candidate, stripe, indices)
      if (found) return found
    }
  }
  return undefined
}

/** Tries ever more distant stripes, as after the removal of many records, until the budget is down to `reserve`. */
function tryDistant(
  search: RecordSearch,
  { candidates, expected, indices }: Guesses,
  reserve: number,
): RecordPlace | undefined {
  const { layout } = search
  // Every share may have lost the same bytes, so the longest is no sure bound.
  const maxDistance = (2 * layout.longestShare) / layout.recordBytes + 64
  for (let distance = 2; distance < maxDistance && search.budget > reserve; distance++) {
    for (const candidate of candidates) {
      const inPlace = stripeInPlace(layout, candidate, expected)
      for (const stripe of [inPlace + distance, inPlace - distance]) {
        const found = stripe >= expected.stripe && tryGuess(search, candidate, stripe, indices)
        if (found) return found
      }
    }
  }
  return undefined
}

function identify(search: RecordSearch, candidates: Candidate[], expected: RecordPlace): RecordPlace | undefined {
  const everyShare = [...search.layout.seals.keys()]
  const indices = expected.index === undefined ? everyShare : [expected.index]
  const found = tryLikely(search, { candidates, expected, indices }, 0)
  // The costly guesses are made after 1, 2, 4, 8... failures, so the budget has grown again for each round.
  if (found || !Number.isInteger(Math.log2(++search.fruitlessSpans))) return found
  const otherShares = everyShare.filter((index) => !indices.includes(index))
  // A false candidate lies within a record, so the next does not begin where it ends.
  const starts = new Set([search.input.size, ...candidates.map(({ position }) => position)])
  const chained = candidates.filter(({ position, bytes }) => starts.has(position + bytes.length))
  const best = (chained.length ? chained : candidates).slice(0, SPAN_RECORDS)
  return (
    tryLikely(search, { candidates: best, expected, indices: otherShares }, search.budget / 2) ??
    tryDistant(search, { candidates: best, expected, indices }, search.budget / 2)
  )
}

/**
 * The next good record that begins before `limit`. Stripes are guessed from `expected`, and none is earlier. Changes
 * the search, and what its input has loaded.
 */
export function* findRecord(
  search: RecordSearch,
  expected: RecordPlace,
  limit: number,
): Steps<RecordPlace | undefined> {
  const { input, layout } = search
  const span = SPAN_RECORDS * layout.recordBytes
  while (search.position < Math.min(limit, input.size)) {
    const { position } = search
    if (position - input.lookahead > expected.position) input.release(position - input.lookahead)
    const bytes = yield* load(input, position, span + layout.recordBytes + MAX_TRAILING_BYTES)
    const candidates = findCandidates(bytes, span, position, input.size, layout)
    const found = candidates.length ? identify(search, candidates, expected) : undefined
    skipTo(search, found ? found.position + RECORD_OVERHEAD : position + span)
    if (!found) continue
    search.fruitlessSpans = 0
    return found
  }
  return undefined
}
