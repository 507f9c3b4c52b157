// Chooses which message to follow when the parts of several arrive. The decoders of bytes and of text share it.
import { checkInteger, checkOptions } from '@x/guards'
import { remember } from '@x/support/cache'
import { MAX_INTEGER, type Part } from './part.ts'
import { createScan, type Scan } from './scan.ts'

/** Limits on what a part may claim. A part beyond them is rejected as `too-large` before memory is taken for it. */
export interface FountainDecoderOptions {
  /** The longest message. Default: 16 MiB. */
  maxMessageBytes?: number
  /** The most fragments in a message. Beyond the message itself, n fragments take n² / 8 bytes. Default: 10,000. */
  maxFragmentCount?: number
}

/** Why a part was not used. */
export interface FountainRefusal {
  ok: false
  /**
   * - `malformed`: it is not a part, or its fields contradict each other.
   * - `too-large`: it exceeds a limit of the decoder.
   * - `checksum`: it, or an earlier part, is corrupt. Keep adding parts.
   * - `other-message`: it belongs to another message. It is set aside, in case the sender has moved on to that one.
   */
  reason: 'malformed' | 'too-large' | 'checksum' | 'other-message'
}

/** How far the transfer is. */
export interface FountainProgress {
  ok: true
  /** From 0 to 1: the number of parts that told something new, over the number of fragments. */
  progress: number
  /** A new copy of the message, once it is whole and its CRC-32 is right. */
  data?: Uint8Array<ArrayBuffer>
}

/** What adding a part gave. */
export type FountainResult = FountainProgress | FountainRefusal

interface Candidate {
  scan: Scan
  /** The number of its latest part. A camera reads each frame several times, and that is no sign of life. */
  latest: number
  /** How many of its parts have come since the last sign of life of the message that is being followed. */
  streak: number
}

/** How many messages are remembered. */
const MAX_CANDIDATES = 4
/** After this many parts of another message, and none of the one being followed, the sender has moved on. */
const PATIENCE = 8

/** A result for a part that was not used. */
export function refusal(reason: FountainRefusal['reason']): FountainRefusal {
  return { ok: false, reason }
}

/** The limits in `options`, with their defaults. Throws if one is invalid. */
export function readLimits(options: FountainDecoderOptions): Required<FountainDecoderOptions> {
  checkOptions(options, 'with ({ maxMessageBytes, maxFragmentCount })')
  const { maxMessageBytes = 2 ** 24, maxFragmentCount = 10_000 } = options
  checkInteger('maxMessageBytes', maxMessageBytes, 1, MAX_INTEGER)
  checkInteger('maxFragmentCount', maxFragmentCount, 1, 2 ** 24)
  return { maxMessageBytes, maxFragmentCount }
}

function takesOver({ scan, streak }: Candidate, followed: Candidate): boolean {
  const { message, rank } = followed.scan.equations
  // The last case corrects a scan that began on a stray part, and returns soon to one that was interrupted.
  return !!message || streak >= PATIENCE || (streak > 1 && scan.equations.rank > rank)
}

/** Returns a function that takes well-formed parts. Those with different `type`s belong to different messages. */
export function createReceiver(
  limits: Required<FountainDecoderOptions>,
): (part: Part, type?: string) => FountainResult {
  const candidates = new Map<string, Candidate>()
  let followed: Candidate | undefined
  let followedKey = ''

  return (part: Part, type?: string): FountainResult => {
    const { number, fragmentCount, messageBytes, checksum, payload } = part
    if (fragmentCount > limits.maxFragmentCount || Math.max(messageBytes, payload.length) > limits.maxMessageBytes) {
      return refusal('too-large')
    }
    const key = [type, messageBytes, payload.length, checksum].join()
    const known = key === followedKey ? followed : candidates.get(key)
    const candidate = known ?? { scan: createScan(part), latest: 0, streak: 0 }
    if (!candidate.scan.add(part)) return refusal('checksum')
    const keep = (): Candidate => candidate
    remember(candidates, MAX_CANDIDATES, key, keep)

    const { rank, message } = candidate.scan.equations
    // A message of one part has no other way to show that it is still being sent.
    const isAlive = number !== candidate.latest || message
    candidate.latest = number
    if (isAlive) candidate.streak++
    if (followed && candidate !== followed && !takesOver(candidate, followed)) return refusal('other-message')
    followed = candidate
    followedKey = key
    if (isAlive) for (const other of candidates.values()) other.streak = 0
    const progress = rank / fragmentCount
    return message ? { ok: true, progress, data: new Uint8Array(message) } : { ok: true, progress }
  }
}
