// The short last slices that may follow one place. The rolling CRC misses such a slice if other bytes follow it. One
// pass over the bytes there tries them all, however many files the set has.
import { afterZeros, crcTables } from '@x/support/crc32'
import type { Job } from '../job.ts'
import { forEachPiece, type Window } from '../window.ts'
import type { Tail } from './inventory.ts'

/** CRC-32's polynomial is primitive, so this many zero bytes leave a register as it was. */
const CRC_PERIOD = 2 ** 32 - 1
/** Fewer bytes than this are quicker to take one by one than to hand to the job's CRC. */
const MIN_BULK_BYTES = 128

/** Gives the sizes at which the `available` bytes from `offset` have the CRC of a tail that has not been found. */
export type TailFinder = (window: Window, offset: number, available: number) => Promise<number[]>

/** A finder for these tails. It does its work when it is first needed. */
export function createTailFinder(job: Job, tails: Tail[], sliceSize: number): TailFinder {
  const bySize = [...tails].sort((a, b) => a.size - b.size)
  const sizes = [...new Set(bySize.map(({ size }) => size))]
  /** By the CRC register at the end of their own bytes, without the zeros that fill the slice. */
  const byRegister = new Map<number, Tail[]>()
  let isIndexed = false

  async function index(): Promise<void> {
    for (const tail of bySize) {
      const register = afterZeros(~(tail.content.crc as number), CRC_PERIOD - (sliceSize - tail.size))
      if (!byRegister.get(register)?.push(tail)) byRegister.set(register, [tail])
      await job.advance()
    }
    isIndexed = true
  }

  function isWanted(register: number, size: number): boolean {
    const candidates = byRegister.get(register)
    while (candidates?.at(-1)?.content.location) candidates.pop()
    return candidates?.some((tail) => tail.size === size && !tail.content.location) === true
  }

  return async (window: Window, offset: number, available: number): Promise<number[]> => {
    while (bySize.at(-1)?.content.location) bySize.pop()
    if (!bySize.length || available < sizes[0]) return []
    if (!isIndexed) await index()
    const table = crcTables()
    const matches: number[] = []
    let register = -1
    let done = 0
    let next = 0

    function takePiece(piece: Uint8Array): void {
      for (let at = 0; at < piece.length; ) {
        const end = Math.min(sizes[next] - done, piece.length)
        if (end - at >= MIN_BULK_BYTES) register = ~job.crc32(piece.subarray(at, end), ~register >>> 0)
        else for (; at < end; at++) register = table[(register ^ piece[at]) & 255] ^ (register >>> 8)
        at = end
        if (done + end === sizes[next] && isWanted(register, sizes[next++])) matches.push(done + end)
      }
      done += piece.length
    }

    await forEachPiece(window, offset, Math.min(available, bySize[bySize.length - 1].size), takePiece, job.advance)
    return matches
  }
}
