// Holds one file and its shares, and joins them again for each job.
import type { ShardCounts } from '@x/fec'
import type { Verdict } from '../parts/verdict.ts'
import { type Fate, recover, sharesOf, stateOf, verdictOf } from './recovery.ts'

/** What the page sends: the file's bytes once, and then jobs. */
export type Request = ArrayBuffer | Job

/** How to split the file, and what then happens to each share. */
export interface Job {
  counts: ShardCounts
  fates: Fate[]
}

/** What came of a job. */
export interface Reply {
  verdict: Verdict
  /** A word for each share. */
  states: string[]
  shareSize?: number
  joined?: ArrayBuffer
}

let original = new Uint8Array(0)
let latest: { key: string; shares: Uint8Array[] } | undefined

function answer({ counts, fates }: Job): Reply {
  const key = `${counts.dataShards}+${counts.parityShards}`
  if (latest?.key !== key) {
    // Frees the old shares before the new ones are made.
    latest = undefined
    latest = { key, shares: sharesOf(original, counts) }
  }
  const result = recover(latest.shares, fates)
  return {
    verdict: verdictOf(result, original, counts.dataShards, fates),
    states: fates.map((fate, i) => stateOf(fate, result.shares[i])),
    shareSize: latest.shares[0].length,
    joined: result.ok ? result.data.buffer : undefined,
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  if (data instanceof ArrayBuffer) {
    original = new Uint8Array(data)
    return
  }
  const reply = answer(data)
  postMessage(reply, { transfer: reply.joined ? [reply.joined] : [] })
})
