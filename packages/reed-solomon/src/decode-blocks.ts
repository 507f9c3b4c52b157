import { checkInteger, checkObject } from '@x/guards'
import { sweep } from '#engine/sweep'
import { type BlocksOptions, forEachGroup, gather, type Layout, readLayout } from './layout.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { DecodeOptions, ReedSolomon, Repair } from './types.ts'

/** The layout, with `erasures` as positions in the whole message and `maxErrors` for each block. */
export interface DecodeBlocksOptions extends BlocksOptions, DecodeOptions {}

/** A block that could not be mended. Its share of the data is at `start`, `start + step`, … below `end`. */
export interface LostBlock {
  /** Its place among the message's blocks, from 0. */
  block: number
  start: number
  end: number
  step: number
}

/** Some blocks are lost. The others are mended in `partial`, and the message itself was not changed. */
export interface BlocksRefusal<S extends Symbols = Uint8Array> {
  ok: false
  /** `too-short`: no message has this length, since its last block would hold no data. */
  reason: 'too-damaged' | 'too-short'
  lost: LostBlock[]
  /** The data, with the lost blocks' share as it arrived. */
  partial: Owned<S>
  /** The positions mended in the other blocks, ascending. */
  corrected: number[]
}

/** The outcome of `decodeBlocks`. `corrected` indexes the whole message, and `spare` is the least of any block. */
export type DecodeBlocksResult<S extends Symbols = Uint8Array> = (Repair & { data: Owned<S> }) | BlocksRefusal<S>

/** Checked options. The erasures are ascending. */
export interface Decoding extends Layout {
  erasures: number[]
  maxErrors: number
}

/** Checks the options for a message of up to `length` symbols. */
export function readDecoding(layout: Layout, options: DecodeOptions, length: number): Decoding {
  const { erasures = [], maxErrors = layout.order } = options
  checkInteger('maxErrors', maxErrors, 0, layout.order)
  checkObject('erasures', erasures)
  const positions = [...erasures]
  for (const position of positions) checkInteger('each of erasures', position, 0, length - 1)
  return { ...layout, erasures: positions.sort((a, b) => a - b), maxErrors }
}

/** The index of the first of `ascending` that is at least `value`. */
function indexFrom(ascending: number[], value: number): number {
  let low = 0
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1
    if (ascending[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}

/** The erasures of each block that has any, in the group of `depth` blocks from `start` to `end`. */
function erasuresByLane(erasures: number[], start: number, end: number, depth: number): number[][] {
  const lanes: number[][] = []
  for (let i = indexFrom(erasures, start); i < erasures.length && erasures[i] < end; i++) {
    const offset = erasures[i] - start
    lanes[offset % depth] ??= []
    lanes[offset % depth].push(Math.floor(offset / depth))
  }
  return lanes
}

/** Decodes whole groups, or the end of a message, which `blocksBefore` blocks precede. Checks nothing. */
export function decodeGroups(decoding: Decoding, encoded: Symbols, blocksBefore: number): DecodeBlocksResult<Symbols> {
  const { rs, Symbols, blockLength, dataLength, maxErrors } = decoding
  const rest = encoded.length % blockLength
  const fragment = rest > rs.parity ? 0 : rest
  const length = encoded.length - fragment
  const blocks = Math.ceil(length / blockLength)
  const data = new Symbols(length - blocks * rs.parity)
  const dataBefore = blocksBefore * dataLength
  const whole = new Symbols(blockLength)
  const corrected: number[] = []
  const lost: LostBlock[] = []
  let spare = rs.parity

  const unfinished = sweep(decoding, encoded, data, blocks, true)
  forEachGroup(decoding, blocks, (index, first, depth) => {
    const start = first * blockLength
    const size = Math.min(depth * blockLength, length - start)
    const dataStart = first * dataLength
    const dataSize = size - depth * rs.parity
    const origin = blocksBefore * blockLength + start
    const erasures = erasuresByLane(decoding.erasures, origin, origin + size, depth)
    if (unfinished[index] === 0 && !erasures.length) return
    data.set(encoded.subarray(start, start + dataSize), dataStart)
    for (let lane = 0; lane < depth; lane++) {
      const count = Math.ceil((size - lane) / depth)
      const block = count === blockLength ? whole : whole.subarray(0, count)
      gather(block, encoded, start + lane, depth)
      const result = rs.correct(block, { erasures: erasures[lane], maxErrors })
      if (!result.ok) {
        const from = dataBefore + dataStart
        lost.push({ block: blocksBefore + first + lane, start: from + lane, end: from + dataSize, step: depth })
        continue
      }
      spare = Math.min(spare, result.spare)
      for (const position of result.corrected) {
        const offset = lane + position * depth
        corrected.push(origin + offset)
        if (offset < dataSize) data[dataStart + offset] = block[position]
      }
    }
  })

  if (decoding.interleave > 1) corrected.sort((a, b) => a - b)
  if (fragment) {
    const end = dataBefore + data.length
    lost.push({ block: blocksBefore + blocks, start: end, end, step: 1 })
  }
  if (!lost.length) return { ok: true, data, corrected, spare }
  return { ok: false, reason: fragment ? 'too-short' : 'too-damaged', lost, partial: data, corrected }
}

/**
 * Mends what `encodeBlocks` wrote, and returns a copy of the data. Changes nothing. Cannot tell that whole groups of
 * blocks are missing or out of order, nor that they were overwritten with zeros, which are codewords too.
 */
export function decodeBlocks<S extends Symbols>(
  rs: ReedSolomon<S>,
  encoded: S,
  options: DecodeBlocksOptions = {},
): DecodeBlocksResult<S> {
  const layout = readLayout(rs, options)
  checkSymbols(layout, 'encoded', encoded, 0, Number.MAX_SAFE_INTEGER)
  return decodeGroups(readDecoding(layout, options, encoded.length), encoded, 0) as DecodeBlocksResult<S>
}
