import { checkInteger, rejectArgument } from '@x/guards'
import { bulkPass } from '#engine/bulk'
import {
  type BlocksOptions,
  forEachUnfinishedGroup,
  type Group,
  gatherLane,
  type Layout,
  readLayout,
} from './layout.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { DecodeOptions, ReedSolomon, Repair } from './types.ts'

/** The options that encoded, with `erasures` as positions in the whole message and `maxErrors` for each block. */
export interface DecodeBlocksOptions extends BlocksOptions, DecodeOptions {}

/** A block that could not be corrected. Its part of the data is at `start`, `start + step` and so on, below `end`. */
export interface LostBlock {
  /** Its index among the message's blocks, from 0. */
  block: number
  start: number
  end: number
  step: number
}

/** A failed result: some blocks are lost. The others are corrected in `partial`. The message itself is unchanged. */
export interface BlocksRefusal<S extends Symbols = Uint8Array> {
  ok: false
  /** `'too-short'` means that the message was cut, because its last block is too short to hold any data. */
  reason: 'too-damaged' | 'too-short'
  lost: LostBlock[]
  /** All the data. The lost blocks' part of it is as it was received. */
  partial: Owned<S>
  /** The positions that were corrected in the other blocks, ascending. */
  corrected: number[]
}

/** The result of `decodeBlocks`. `corrected` has positions in the whole message, and `spare` is the lowest of any block. */
export type DecodeBlocksResult<S extends Symbols = Uint8Array> = (Repair & { data: Owned<S> }) | BlocksRefusal<S>

/** Checked options. The erasures are ascending. */
export interface Decoding extends Layout {
  erasures: number[]
  maxErrors: number
}

/** A run of groups that is being decoded, with the results so far. Reported positions count from the message's start. */
interface Run {
  encoded: Symbols
  /** The number of blocks of the message that came before `encoded`. */
  blocksBefore: number
  /** Room for one block. */
  scratch: Symbols
  data: Owned<Symbols>
  corrected: number[]
  lost: LostBlock[]
  spare: number
}

/** Rejects an erasure that lies outside a message of `length` symbols. */
export function checkErasure(position: unknown, length: number): void {
  checkInteger('each of erasures', position, 0, length - 1)
}

/** Checks the options for a message of up to `length` symbols. */
export function readDecoding(layout: Layout, options: DecodeOptions, length: number): Decoding {
  const { erasures = [], maxErrors = layout.order } = options
  checkInteger('maxErrors', maxErrors, 0, layout.order)
  if (!erasures?.[Symbol.iterator]) rejectArgument(TypeError, 'erasures', 'an array', erasures)
  const positions = [...erasures]
  for (const position of positions) checkErasure(position, length)
  return { ...layout, erasures: positions.sort((a, b) => a - b), maxErrors }
}

/** The index of the first of `ascending` that is at least `value`, by binary search. */
function indexFrom(ascending: number[], value: number): number {
  let low = 0
  let high = ascending.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ascending[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}

/** The erasures from `start` to below `end`, counted from `start`. */
function erasuresWithin(erasures: number[], start: number, end: number): number[] {
  return erasures.slice(indexFrom(erasures, start), indexFrom(erasures, end)).map((position) => position - start)
}

/** For each lane that has any of a group's erasures, their positions in its block. */
function erasuresByLane(offsets: number[], depth: number): number[][] {
  const lanes: number[][] = []
  for (const offset of offsets) {
    lanes[offset % depth] ??= []
    lanes[offset % depth].push(Math.floor(offset / depth))
  }
  return lanes
}

/** Corrects one group block by block, and adds its data and its results to `run`. */
function decodeGroup(decoding: Decoding, run: Run, group: Group): void {
  const { rs, blockLength, dataLength, maxErrors } = decoding
  const { data, blocksBefore } = run
  const { firstBlock, depth, start, dataStart, dataEnd } = group
  const received = run.encoded.subarray(start, group.end)
  const origin = blocksBefore * blockLength + start
  const erasures = erasuresByLane(erasuresWithin(decoding.erasures, origin, origin + received.length), depth)
  data.set(received.subarray(0, dataEnd - dataStart), dataStart)
  for (let lane = 0; lane < depth; lane++) {
    const block = gatherLane(run.scratch, received, lane, depth)
    const result = rs.correct(block, { erasures: erasures[lane], maxErrors })
    if (result.ok) {
      run.spare = Math.min(run.spare, result.spare)
      for (const position of result.corrected) {
        const offset = lane + position * depth
        run.corrected.push(origin + offset)
        if (dataStart + offset < dataEnd) data[dataStart + offset] = block[position]
      }
    } else {
      const dataBefore = blocksBefore * dataLength
      run.lost.push({
        block: blocksBefore + firstBlock + lane,
        start: dataBefore + dataStart + lane,
        end: dataBefore + dataEnd,
        step: depth,
      })
    }
  }
}

/** Decodes whole groups, or the end of a message, which `blocksBefore` blocks precede. Checks nothing. */
export function decodeGroups(decoding: Decoding, encoded: Symbols, blocksBefore: number): DecodeBlocksResult<Symbols> {
  const { rs, SymbolArray, blockLength, dataLength } = decoding
  const wholeBlocks = Math.floor(encoded.length / blockLength)
  const rest = encoded.length % blockLength
  const data = new SymbolArray(wholeBlocks * dataLength + Math.max(0, rest - rs.parity))
  const scratch = new SymbolArray(blockLength)
  const run: Run = { encoded, blocksBefore, scratch, data, corrected: [], lost: [], spare: rs.parity }

  const unfinished = bulkPass(decoding, 'decode', encoded, data)
  // Erasures use up parity even in an undamaged block, so their groups are decoded too.
  const origin = blocksBefore * blockLength
  for (const offset of erasuresWithin(decoding.erasures, origin, origin + encoded.length)) {
    unfinished[Math.floor(offset / (decoding.interleave * blockLength))] = 1
  }
  forEachUnfinishedGroup(decoding, data.length, unfinished, (group) => decodeGroup(decoding, run, group))

  const { corrected, lost, spare } = run
  if (decoding.interleave > 1) corrected.sort((a, b) => a - b)
  const cutShort = rest > 0 && rest <= rs.parity
  if (cutShort) {
    const end = blocksBefore * dataLength + data.length
    lost.push({ block: blocksBefore + wholeBlocks, start: end, end, step: 1 })
  }
  if (!lost.length) return { ok: true, data, corrected, spare }
  return { ok: false, reason: cutShort ? 'too-short' : 'too-damaged', lost, partial: data, corrected }
}

/**
 * Corrects a message that `encodeBlocks` wrote, and returns a copy of its data. It cannot detect whole groups of
 * blocks that are missing, out of order or overwritten with zeros, nor always a wrong `blockLength`.
 *
 * @param rs A codec with the options that encoded the message.
 * @param encoded The message as it was received. It is not changed.
 * @param options The `blockLength` and `interleave` that encoded it, the positions of any `erasures`, and `maxErrors`.
 * @throws `RangeError` if an option or a symbol is out of range, and `TypeError` if an argument has the wrong type.
 * Damage is reported in the result, and never throws.
 * @example
 * ```ts
 * import { createReedSolomon, decodeBlocks, encodeBlocks } from '@x/reed-solomon'
 *
 * const rs = createReedSolomon({ parity: 16 })
 * const encoded = encodeBlocks(rs, new Uint8Array(1000))
 * encoded[700] = 99
 * const result = decodeBlocks(rs, encoded)
 * result.ok && result.corrected // => [700]
 * ```
 */
export function decodeBlocks<S extends Symbols>(
  rs: ReedSolomon<S>,
  encoded: S,
  options: DecodeBlocksOptions = {},
): DecodeBlocksResult<S> {
  const layout = readLayout(rs, options, 'decodeBlocks(rs, encoded, { erasures })')
  checkSymbols(layout, 'encoded', encoded)
  return decodeGroups(readDecoding(layout, options, encoded.length), encoded, 0) as DecodeBlocksResult<S>
}
