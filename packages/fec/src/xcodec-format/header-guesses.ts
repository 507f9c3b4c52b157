// Guesses at the set that a damaged header described. None is trusted until a checksum has confirmed it.
import { viewOf } from '@x/support/arrays'
import type { ShareSet } from '../shares/results.ts'
import { HEADER_BYTES, INDEX_OFFSET, isSealed, MAGIC, readSet, restoreMagic, SEAL_OFFSET } from './layout.ts'

/** The places of the bytes that all headers of a set have in common, beyond the magic number and the version. */
const setPlaces = (): number[] =>
  [...Array(SEAL_OFFSET).keys()].filter((at) => at > MAGIC.length && at !== INDEX_OFFSET)

/** How many bytes may have been inserted into a header or removed from it. */
const MAX_SHIFT = 8
/** The most ways of settling tied votes that are tried. */
const MAX_COMBINATIONS = 64

/** The 40 bytes at `offset` as a new array, with zeros for those before the start or past the end. */
export function headerAt(start: Uint8Array, offset: number): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES)
  header.set(start.subarray(Math.max(0, offset), offset + HEADER_BYTES), Math.max(0, -offset))
  return header
}

/** The offsets at which the header may now lie: in its place, a few bytes off, or after bytes put in front of it. */
export function headerOffsets(start: Uint8Array): number[] {
  const offsets = [0]
  for (let shift = 1; shift <= MAX_SHIFT; shift++) offsets.push(shift, -shift)
  for (let at = start.indexOf(MAGIC[0], MAX_SHIFT + 1); at > 0; at = start.indexOf(MAGIC[0], at + 1)) {
    if (MAGIC.every((byte, i) => start[at + i] === byte)) return [...offsets, at]
  }
  return offsets
}

/** Whether two headers have so much of a random identity in common that they are likely of one set. */
function areAlike(a: Uint8Array, b: Uint8Array): boolean {
  let same = 0
  for (let at = 16; at < SEAL_OFFSET; at++) if (a[at] && a[at] === b[at]) same++
  return same >= 4
}

/** The values that most of `headers` have at a place. Zero loses a tie, since wiped bytes are the commonest damage. */
function commonestAt(headers: Uint8Array[], at: number): number[] {
  const counts = new Map<number, number>()
  for (const header of headers) counts.set(header[at], (counts.get(header[at]) ?? 0) + 1)
  counts.delete(0)
  const most = Math.max(...counts.values())
  const values = [...counts.keys()].filter((value) => counts.get(value) === most)
  const zeros = headers.filter((header) => !header[at]).length
  // In the sizes, zero is as good a value as any other.
  if (at < 16 && zeros >= most) return zeros > most ? [0] : [0, ...values]
  return values.length ? values : [0]
}

/** `header` with each byte of the set as most of its siblings have it, once for each way of settling the ties. */
function votedHeaders(header: Uint8Array, siblings: Uint8Array[]): Uint8Array[] {
  let headers = [header]
  for (const at of setPlaces()) {
    const withByte = (old: Uint8Array, byte: number): Uint8Array => old.slice().fill(byte, at, at + 1)
    headers = commonestAt(siblings, at)
      .flatMap((byte) => headers.map((old) => withByte(old, byte)))
      .slice(0, MAX_COMBINATIONS)
  }
  return headers
}

/** `header` with the one byte changed that makes its checksum right, if there is such a byte. */
function withOneByteCorrected(header: Uint8Array): Uint8Array | undefined {
  const guess = header.slice()
  const view = viewOf(guess)
  restoreMagic(guess)
  for (const at of setPlaces()) {
    for (let byte = 0; byte < 256; byte++) {
      guess[at] = byte
      if (isSealed(view)) return guess
    }
    guess[at] = header[at]
  }
  return undefined
}

/** The sets that the damaged share beginning with `start` may belong to, the likeliest first. Changes nothing. */
export function* guessSets(start: Uint8Array, damagedHeaders: Uint8Array[]): Generator<Required<ShareSet>, void, void> {
  function* headers(): Generator<Uint8Array | undefined, void, void> {
    for (const offset of headerOffsets(start)) yield headerAt(start, offset)
    const own = headerAt(start, 0)
    // The search for one byte costs thousands of checksums, which other files need not pay.
    if (!readSet(own) && !MAGIC.some((byte, i) => own[i] === byte)) return
    const voted = votedHeaders(own, [own, ...damagedHeaders.filter((other) => areAlike(own, other))])
    yield* voted
    yield withOneByteCorrected(own)
    yield withOneByteCorrected(voted[0])
  }
  for (const header of headers()) {
    const set = header && readSet(header)
    if (set) yield set
  }
}
