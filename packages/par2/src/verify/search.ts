// Looks for slices in a file: at given places, and at every offset by a rolling CRC-32. MD5 confirms each match.

import { viewOf } from '@x/support/arrays'
import { afterZeros, crc32WithZeros, crcTables } from '@x/support/crc32'
import type { Gap } from '@x/support/sector-reader'
import { toHex } from '../bytes.ts'
import { CHUNK_BYTES, type Input } from '../files.ts'
import type { Job } from '../job.ts'
import { HASH_BYTES } from '../packets/format.ts'
import { createWindow, forEachPiece } from '../window.ts'
import { type Content, FILTER_SIZE, type Inventory, type Tail } from './inventory.ts'
import { createTailFinder, type TailFinder } from './tails.ts'

/** A search of one file. What it finds goes into the inventory. It lasts until the next one is opened. */
export interface FileSearch {
  /** The content that `size` bytes from `offset`, filled with zeros to a whole slice, are, if they are one. */
  matchAt(offset: number, size: number): Promise<Content | undefined>
  /** The same for a whole slice, given its `SLICE_CHECKSUM_BYTES` of checksums. */
  matchHashed(offset: number, checksums: Uint8Array): Promise<Content | undefined>
  /** Finds slices that start from `start` to before `end`. It jumps over those that follow each other. */
  slide(start: number, end: number): Promise<void>
  /** Tries every offset of the file. In repetitive data, a slice can lie across two others that `slide` jumped over. */
  comb(): Promise<void>
}

/**
 * Chance gives a false CRC match at most once in 2^17 bytes, and seldom the same one twice. Repetitive or crafted data
 * can give one at every offset, each costing the MD5 of a slice, so a CRC that has misled this often in a file is
 * ignored for the rest of it.
 */
const MAX_FALSE_MATCHES = 8
/** False matches of all CRCs together may cost as much as hashing the file this often, and `SPARE_WORK` bytes more. */
const MAX_WASTED_PASSES = 16
const SPARE_WORK = 2 ** 28
/** However few its bytes, an attempt takes about as long as hashing this many. */
const MIN_ATTEMPT_COST = 4096

/** The CRC-32 of a window of fixed size, which moves one byte at a time. */
class RollingCrc {
  /** The register, run from 0 with no final inversion, which makes it linear in the bytes. */
  private register: number = 0
  private readonly crcOfZeros: number
  /** What a byte has added to the register by the time it leaves the window. */
  private readonly leavingTable: Int32Array

  constructor(size: number) {
    this.crcOfZeros = crc32WithZeros(0, size)
    this.leavingTable = crcTables()
      .slice(0, 256)
      .map((register) => afterZeros(register, size))
  }

  get crc(): number {
    return (this.register ^ this.crcOfZeros) >>> 0
  }

  set crc(crc: number) {
    this.register = crc ^ this.crcOfZeros
  }

  /** Moves until the CRC passes `filter` or `entering` is used up, and returns how far that was. */
  roll(leaving: Uint8Array, entering: Uint8Array, filter: Uint16Array): number {
    const table = crcTables()
    const { leavingTable, crcOfZeros } = this
    let { register } = this
    let moved = 0
    do {
      register = table[(register ^ entering[moved]) & 255] ^ (register >>> 8) ^ leavingTable[leaving[moved]]
    } while (++moved < entering.length && !filter[(register ^ crcOfZeros) & (FILTER_SIZE - 1)])
    this.register = register
    return moved
  }
}

/** Returns a function that opens a search of a file. */
export function createSearcher(job: Job, inventory: Inventory, sliceSize: number): (source: Input) => FileSearch {
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)]
  const zeros = new Uint8Array(Math.min(CHUNK_BYTES, sliceSize))
  const rolling = new RollingCrc(sliceSize)
  const tailFinders = new Map<Tail[], TailFinder>()

  return (source: Input): FileSearch => {
    const [window, back, front] = buffers.map((buffer) => createWindow(source, buffer, job.advance))
    const falseMatches = new Map<number, number>()
    let allowance = MAX_WASTED_PASSES * source.size + SPARE_WORK
    // A file with more matches than the set has slices repeats itself, and rolling through tiny slices is faster.
    let jumps = inventory.slices.length

    async function crcAt(offset: number, size: number): Promise<number> {
      let crc = 0
      await forEachPiece(window, offset, size, (piece) => (crc = job.crc32(piece, crc)), job.advance)
      return crc32WithZeros(crc, sliceSize - size)
    }

    async function confirm(crc: number, offset: number, size: number): Promise<Content | undefined> {
      const byMd5 = inventory.byChecksums.get(crc)
      // The zeros that stand for a gap may happen to be right, but a repair could not read them.
      if (!byMd5 || source.sectors.gapWithin(offset, offset + size)) return undefined
      const hash = job.createMd5()
      await forEachPiece(window, offset, size, (piece) => hash.update(piece), job.advance)
      for (let at = size; at < sliceSize; at += zeros.length) {
        hash.update(zeros.subarray(0, sliceSize - at))
        await job.advance()
      }
      const content = byMd5.get(toHex(hash.digest()))
      if (content) inventory.found(content, { source, offset, size })
      return content
    }

    const sizeAt = (offset: number, size: number = sliceSize): number => Math.min(size, source.size - offset)

    async function matchExactly(offset: number, size: number): Promise<Content | undefined> {
      return size > 0 ? confirm(await crcAt(offset, size), offset, size) : undefined
    }

    /** The rolling window misses a short last slice that other bytes follow, so these are tried where they are likely. */
    async function matchTails(tails: Tail[], offset: number): Promise<void> {
      if (!tails.length) return
      const find = tailFinders.get(tails) ?? createTailFinder(job, tails, sliceSize)
      tailFinders.set(tails, find)
      for (const size of await find(window, offset, source.size - offset)) {
        if (allowance > 0 && !(await matchExactly(offset, size))) allowance -= Math.max(sliceSize, MIN_ATTEMPT_COST)
      }
    }

    async function matchAt(offset: number, size: number): Promise<Content | undefined> {
      const content = await matchExactly(offset, sizeAt(offset, size))
      if (content) await matchTails(content.tails, offset + sliceSize)
      return content
    }

    async function matchHashed(offset: number, checksums: Uint8Array): Promise<Content | undefined> {
      const byMd5 = inventory.byChecksums.get(viewOf(checksums).getUint32(HASH_BYTES, true))
      const content = byMd5?.get(toHex(checksums.subarray(0, HASH_BYTES)))
      if (!content || source.sectors.gapWithin(offset, offset + sliceSize)) return undefined
      inventory.found(content, { source, offset, size: sliceSize })
      await matchTails(content.tails, offset + sliceSize)
      return content
    }

    function isWorthConfirming(crc: number): boolean {
      return inventory.wanted.has(crc) && (falseMatches.get(crc) ?? 0) < MAX_FALSE_MATCHES && allowance > 0
    }

    /** The same as `findNew`, but it stops at a match that has a gap in it, and returns that gap. */
    async function rollToNew(start: number, end: number): Promise<number | Gap> {
      rolling.crc = await crcAt(start, sizeAt(start))
      for (let offset = start; offset < end; ) {
        const leaving = await back.some(offset, end - offset)
        const entering = await front.some(offset + sliceSize, leaving.length)
        for (let moved = 0; moved < entering.length; ) {
          const { crc } = rolling
          if (isWorthConfirming(crc)) {
            const gap = source.sectors.gapWithin(offset + moved, offset + moved + sliceSize)
            if (gap) return gap
            const before = inventory.wanted.get(crc)
            const content = await confirm(crc, offset + moved, sizeAt(offset + moved))
            if (content && inventory.wanted.get(crc) !== before) {
              await matchTails(content.tails, offset + moved + sliceSize)
              return offset + moved
            }
            falseMatches.set(crc, (falseMatches.get(crc) ?? 0) + 1)
            allowance -= Math.max(sliceSize, MIN_ATTEMPT_COST)
          }
          moved += rolling.roll(leaving.subarray(moved), entering.subarray(moved), inventory.filter)
        }
        offset += entering.length
        await job.advance(entering.length)
      }
      return end
    }

    /** Rolls to the first slice from `start` that had not been found, and returns its offset, or else `end`. */
    async function findNew(start: number, end: number): Promise<number> {
      let found = await rollToNew(start, end)
      while (typeof found !== 'number') found = found.end < end ? await rollToNew(found.end, end) : end
      return found
    }

    async function slide(start: number, end: number): Promise<void> {
      if (!start) await matchTails(inventory.shortFiles, 0)
      for (let offset = start; offset < end && inventory.wanted.size; ) {
        offset = await findNew(offset, end)
        // The next slice usually follows at once. If it does not, it may overlap this one, after a deletion.
        while (jumps > 0 && offset + sliceSize < end && (await matchAt(offset + sliceSize, sliceSize))) {
          jumps--
          offset += sliceSize
          await job.advance(sliceSize)
        }
        offset++
      }
    }

    async function comb(): Promise<void> {
      for (let offset = 0; offset < source.size && inventory.wanted.size; )
        offset = (await findNew(offset, source.size)) + 1
    }

    return { matchAt, matchHashed, slide, comb }
  }
}
