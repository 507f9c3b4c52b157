// A stripe is encoded, rebuilt and checksummed while it lies in the engine's own memory, so that each byte is copied in
// once and out once. All jobs share one window, so what a job leaves in it is only a loan, which any job may end.
import { createRegionMemory, type RegionMemory, regionStride } from '@x/galois'
import { range, viewOf } from '@x/support/arrays'
import { remember } from '@x/support/cache'
import { createMatrices, type Matrices } from '../matrices.ts'
import type { ShardCounts } from '../shard-code.ts'

/** Room for one block of each share, valid until the next `openWindow`. Nothing is checked. */
export interface StripeWindow extends ShardCounts {
  memory: RegionMemory
  /** A view of `memory.bytes`. */
  view: DataView
  blockLength: number
  /** Where each share's block starts in `memory.bytes`. A format may use the 16 bytes on either side of it. */
  offsets: number[]
  /** The same blocks, as views. */
  blocks: Uint8Array[]
  /** Cuts `stripe` into the data blocks, padding it with zeros. */
  load(stripe: Uint8Array): void
  /** Overwrites the `wanted` blocks, and the 31 bytes after each, from `dataShards` `known` ones. */
  compute(known: readonly number[], wanted: readonly number[]): void
  /** The same for the parity blocks, from the data blocks. */
  encode(): void
}

/** Says that the window holds copies of some blocks, so that they need not be copied there again. */
export interface WindowLoan {
  /** The loan ends at the next `openWindow`. */
  readonly opening: number
  /** The array that each share's block was copied from. */
  readonly originals: readonly (Uint8Array | undefined)[]
}

/** The checksum kernel's states come first, then the margin before the first block. */
const FIRST_BLOCK = 256
/** Between two blocks: what the kernel may write past the end of one, and the margin before the next. */
const GAP_BYTES = 64
/** Enough for every stripe of 60 shares at the default block size, so that the memory is seldom replaced. */
const MIN_MEMORY_BYTES = 1_048_576
const MAX_CACHED_CODES = 8

const codes = /* @__PURE__ */ new Map<number, Matrices>()
let latest: StripeWindow | undefined
/** The arrangement before it. Files alternate between two: that of their full stripes, and that of their last. */
let previous: StripeWindow | undefined
/** How often the window has been opened. */
let openings = 0

/** Both formats use zfec's matrix. */
function matricesOf(counts: ShardCounts): Matrices {
  const make = (): Matrices => createMatrices('zfec', counts)
  return remember(codes, MAX_CACHED_CODES, 256 * counts.dataShards + counts.parityShards, make)
}

/** The memory in use, or a larger one in its place: at most 65 MiB, for 256 blocks of the greatest size. */
function memoryFor(byteLength: number): RegionMemory {
  if (latest && latest.memory.bytes.length >= byteLength) return latest.memory
  return createRegionMemory(Math.ceil(byteLength / MIN_MEMORY_BYTES) * MIN_MEMORY_BYTES)
}

function createWindow(counts: ShardCounts, blockLength: number): StripeWindow {
  const { dataShards, parityShards } = counts
  const total = dataShards + parityShards
  const stride = regionStride(blockLength + GAP_BYTES)
  const memory = memoryFor(FIRST_BLOCK + total * stride)
  const matrices = matricesOf(counts)
  const offsetOf = (index: number): number => FIRST_BLOCK + index * stride
  const offsets = range(0, total).map(offsetOf)
  const blocks = offsets.map((offset) => memory.bytes.subarray(offset, offset + blockLength))
  return {
    dataShards,
    parityShards,
    memory,
    view: viewOf(memory.bytes),
    blockLength,
    offsets,
    blocks,
    load(stripe: Uint8Array): void {
      for (let i = 0; i < dataShards; i++) {
        const part = stripe.subarray(i * blockLength, (i + 1) * blockLength)
        blocks[i].set(part)
        if (part.length < blockLength) blocks[i].fill(0, part.length)
      }
    },
    compute(known: readonly number[], wanted: readonly number[]): void {
      memory.multiply(matrices.rebuilding(known, wanted), known.map(offsetOf), wanted.map(offsetOf), blockLength, false)
    },
    encode(): void {
      memory.multiply(matrices.encoding, offsets.slice(0, dataShards), offsets.slice(dataShards), blockLength, false)
    },
  }
}

function fits(window: StripeWindow | undefined, counts: ShardCounts, blockLength: number): window is StripeWindow {
  return (
    window?.blockLength === blockLength &&
    window.dataShards === counts.dataShards &&
    window.parityShards === counts.parityShards
  )
}

/** The shared window, arranged for blocks of `blockLength` bytes. It may hold anything. Does not check the counts. */
export function openWindow(counts: ShardCounts, blockLength: number): StripeWindow {
  openings++
  if (fits(latest, counts, blockLength)) return latest
  const left = latest as StripeWindow | undefined
  latest = fits(previous, counts, blockLength) ? previous : createWindow(counts, blockLength)
  previous = left?.memory === latest.memory ? left : undefined
  return latest
}

/** Records that the window, as it was last opened, holds a copy of each of `originals`. Does not check that. */
export function lendWindow(originals: WindowLoan['originals']): WindowLoan {
  return { opening: openings, originals }
}

/** The arrays of which the window still holds copies, by share number: none if the loan has ended. */
export function stillLent(loan: WindowLoan | undefined): WindowLoan['originals'] {
  return loan?.opening === openings ? loan.originals : []
}
