// Decoding one position is slow, and damage mostly lies in runs. So the shards that were wrong last are suspected, and
// are rebuilt in bulk as if they were lost. Where all the other shards agree, that gives a codeword; there are never
// more suspects than errors that can be corrected, so it is the one that decoding would give. Only the positions where
// they disagree are decoded, and those name the next suspects.
import type { ErasureCode } from '../erasure-code.ts'
import type { Shards } from '../shard-code.ts'
import { type ColumnCorrector, createColumnCorrector } from './column.ts'
import { countDifferences, type Versions } from './differences.ts'

/** The shards that were present, corrected. */
export interface Correction {
  /** A new array for each shard that was wrong, and otherwise what was given. */
  shards: (Uint8Array | null | undefined)[]
  /** The most shards that were wrong at one position. */
  mostWrong: number
}

/** A correction in progress. */
interface Job extends Correction {
  readonly code: ErasureCode
  readonly received: Shards
  /** The numbers of the shards that are not lost. */
  readonly present: readonly number[]
  /** Room for a stretch of each shard that is rebuilt. */
  readonly scratch: readonly Uint8Array[]
  /** The shards that were wrong last, the latest first. */
  suspects: number[]
  /** Made at the first disagreement, so that clean shards never pay for it. */
  correctColumn?: ColumnCorrector
}

/** A stretch ends after this many decoded positions, which cost about as much as changing the suspects does. */
const MAX_DISPUTED = 16
/** A stretch is twice as long as the last one got, within these limits, so the bulk work that is wasted stays linear. */
const MIN_STRETCH = 128
const MAX_STRETCH = 16_384

/** The bytes from `start` to `end` of the shards other than the `trusted` ones, computed from those. */
function rebuildStretch(job: Job, trusted: readonly number[], start: number, end: number): Uint8Array[] {
  const known = job.received.map((): Uint8Array | undefined => undefined)
  for (const index of trusted) known[index] = job.received[index]?.subarray(start, end)
  const out = job.scratch.map((bytes) => bytes.subarray(0, end - start))
  return (job.code.reconstruct(known, { out }) as { shards: Uint8Array[] }).shards
}

/** Decodes one position, and updates the suspects. Returns false if it is too damaged. */
function correctPosition(job: Job, position: number): boolean {
  const { present, code } = job
  const received = job.received as readonly Uint8Array[]
  const shards = job.shards as Uint8Array[]
  const column = new Uint8Array(present.length)
  for (let i = 0; i < present.length; i++) column[i] = received[present[i]][position]
  job.correctColumn ??= createColumnCorrector(code, present)
  if (!job.correctColumn(column)) return false

  const wrong = present.filter((index, i) => column[i] !== received[index][position])
  for (const index of wrong) if (shards[index] === received[index]) shards[index] = new Uint8Array(received[index])
  for (let i = 0; i < present.length; i++) {
    const index = present[i]
    if (shards[index] !== received[index]) shards[index][position] = column[i]
  }
  const maxSuspects = (present.length - code.dataShards) >> 1
  job.suspects = [...wrong, ...job.suspects.filter((index) => !wrong.includes(index))].slice(0, maxSuspects)
  job.mostWrong = Math.max(job.mostWrong, wrong.length)
  return true
}

/** Corrects from `start` towards `end`, and returns how many positions it did, or 0 if one is too damaged. */
function correctStretch(job: Job, start: number, end: number): number {
  const { suspects, code } = job
  const received = job.received as readonly Uint8Array[]
  const shards = job.shards as Uint8Array[]
  const others = job.present.filter((index) => !suspects.includes(index))
  const rebuilt = rebuildStretch(job, others.slice(0, code.dataShards), start, end)

  const witnesses = others.slice(code.dataShards).map((i): Versions => [rebuilt[i], received[i].subarray(start)])
  const objections = countDifferences(witnesses, end - start)
  const disputed: number[] = []
  for (let at = 0; at < objections.length && disputed.length < MAX_DISPUTED; at++) if (objections[at]) disputed.push(at)
  const done = disputed.length < MAX_DISPUTED ? end - start : disputed[MAX_DISPUTED - 1] + 1

  for (const index of suspects) shards[index].set(rebuilt[index].subarray(0, done), start)
  if (!disputed.every((at) => correctPosition(job, start + at))) return 0
  // The suspects may have been wrong together only where nothing was decoded.
  if (suspects.length > job.mostWrong) {
    const versions = suspects.map((i): Versions => [shards[i].subarray(start), received[i].subarray(start)])
    for (const count of countDifferences(versions, done)) job.mostWrong = Math.max(job.mostWrong, count)
  }
  return done
}

/**
 * Corrects the shards numbered `present`, of `length` bytes, or returns undefined if a position is too damaged. Changes
 * nothing that it is given. Does not check the shards, of which at least `dataShards` must be present.
 */
export function correctPresentShards(
  code: ErasureCode,
  received: Shards,
  present: readonly number[],
  length: number,
): Correction | undefined {
  const shards = [...received]
  // With no shard to spare, nothing can disagree.
  if (present.length === code.dataShards) return { shards, mostWrong: 0 }
  const scratch = Array.from({ length: code.parityShards }, () => new Uint8Array(Math.min(length, MAX_STRETCH)))
  const job: Job = { code, received: [...received], present, scratch, shards, suspects: [], mostWrong: 0 }
  for (let start = 0, stretch = MIN_STRETCH; start < length; ) {
    const done = correctStretch(job, start, Math.min(length, start + stretch))
    if (!done) return undefined
    start += done
    stretch = Math.max(MIN_STRETCH, Math.min(MAX_STRETCH, 2 * done))
  }
  return job
}
