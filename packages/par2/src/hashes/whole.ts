// The MD5s of many messages that are whole in memory, on any thread. One MD5 is serial, but four can share the lanes.
import { sum } from '../bytes.ts'
import { HASH_BYTES } from '../packets/format.ts'
import { LANES, NANOSECONDS_PER_BYTE, STEP_BYTES } from './kernel.ts'
import { Md5, updateEach } from './md5.ts'

/** Where a message is, and which of the digests is its own. */
export interface Message {
  start: number
  length: number
  index: number
}

/** Writes the digest of each message. A piece is `LANES` messages. */
export interface WholeHashing {
  kind: 'whole'
  pieces: number
  cost: number
  bytes: Uint8Array
  /** Longest first, so that those in a piece end at about the same time. */
  messages: Message[]
  digests: Uint8Array
}

/** Describes the work, and does none of it. Sorts the messages. */
export function wholeHashing(bytes: Uint8Array, messages: Message[], digests: Uint8Array): WholeHashing {
  messages.sort((a, b) => b.length - a.length)
  const cost = sum(messages.map(({ length }) => length)) * NANOSECONDS_PER_BYTE
  return { kind: 'whole', pieces: Math.ceil(messages.length / LANES), cost, bytes, messages, digests }
}

/** Does the pieces of the work, in short steps. */
export function* hashWhole({ bytes, messages, digests }: WholeHashing, pieces: Iterable<number>): Generator<void> {
  for (const piece of pieces) {
    const lanes = messages.slice(piece * LANES, (piece + 1) * LANES)
    const hashes = lanes.map(() => new Md5())
    for (let at = 0; lanes.length; ) {
      const shortest = lanes[lanes.length - 1]
      const end = Math.min(at + STEP_BYTES, shortest.length)
      const parts = lanes.map(({ start }) => bytes.subarray(start + at, start + end))
      if (end > at) updateEach(hashes, parts)
      at = end
      if (at === shortest.length) {
        lanes.pop()
        digests.set((hashes.pop() as Md5).digest(), HASH_BYTES * shortest.index)
      }
      yield
    }
  }
}
