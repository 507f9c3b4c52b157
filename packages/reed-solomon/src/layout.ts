// How a long message is cut into blocks. A message is a series of groups, and a group is its data in order followed by
// its parity. Symbol i of a group of d blocks belongs to block i mod d, as in CCSDS 131.0-B, "TM Synchronization and
// Channel Coding". A block's index within its group is called its lane.
import { checkInteger, checkOptions, rejectArgument } from '@x/guards'
import { FOREIGN_OPTIONS } from './other-libraries.ts'
import type { Alphabet, Symbols } from './symbols.ts'
import type { ReedSolomon } from './types.ts'

/** How long data is cut into blocks. The message does not record this, so decode with the same options. */
export interface BlocksOptions {
  /** The number of symbols in a whole block, parity included. Default: the longest possible, which is 255 for bytes. */
  blockLength?: number
  /**
   * The number of blocks whose symbols alternate, so that a run of damage this many times longer can be corrected. It
   * adds no parity, and a message with fewer blocks is spread only over those. Default: 1, which is reedsolo's layout.
   */
  interleave?: number
}

/** Checked options. */
export interface Layout extends Alphabet {
  rs: ReedSolomon<Symbols>
  blockLength: number
  /** The number of data symbols in a whole block. */
  dataLength: number
  interleave: number
}

/** One group of interleaved blocks. */
export interface Group {
  firstBlock: number
  /** The number of blocks. */
  depth: number
  /** Where the group lies in the encoded message. */
  start: number
  end: number
  /** Where its data lies in the original data. */
  dataStart: number
  dataEnd: number
}

const MAX_INTERLEAVE = 0x1000000

/** Checks the codec and the options. `usage` is the right call, for an error message. */
export function readLayout(rs: ReedSolomon<Symbols>, options: BlocksOptions, usage: string): Layout {
  if (typeof rs?.parityOf !== 'function') {
    rejectArgument(TypeError, 'rs', 'a codec from createReedSolomon', rs, `call ${usage}`)
  }
  checkOptions(options, usage, FOREIGN_OPTIONS)
  const order = 2 ** rs.symbolBits - 1
  const { blockLength = rs.maxBlockLength, interleave = 1 } = options
  checkInteger('blockLength', blockLength, rs.parity + 1, rs.maxBlockLength)
  checkInteger('interleave', interleave, 1, MAX_INTERLEAVE)
  const SymbolArray = order > 0xff ? Uint16Array : Uint8Array
  return { rs, SymbolArray, order, blockLength, dataLength: blockLength - rs.parity, interleave }
}

/**
 * Calls `visit` for each group of a message with `totalData` data symbols, except those with a 0 in `unfinished`. The
 * last group also takes the blocks that are left over, so that the end of a message is no weaker than the rest.
 */
export function forEachUnfinishedGroup(
  layout: Layout,
  totalData: number,
  unfinished: Uint8Array,
  visit: (group: Group) => void,
): void {
  const { blockLength, dataLength, interleave } = layout
  const blocks = Math.ceil(totalData / dataLength)
  const groups = Math.max(Math.floor(blocks / interleave), blocks ? 1 : 0)
  for (let index = 0; index < groups; index++) {
    if (unfinished[index] === 0) continue
    const firstBlock = index * interleave
    const depth = index === groups - 1 ? blocks - firstBlock : interleave
    const dataStart = firstBlock * dataLength
    const dataEnd = Math.min(dataStart + depth * dataLength, totalData)
    const start = firstBlock * blockLength
    const end = start + (dataEnd - dataStart) + depth * (blockLength - dataLength)
    visit({ firstBlock, depth, start, end, dataStart, dataEnd })
  }
}

/** Copies one lane of `depth` interleaved blocks to the start of `scratch`, and returns that part of it. */
export function gatherLane(scratch: Symbols, interleaved: Symbols, lane: number, depth: number): Symbols {
  const length = Math.ceil((interleaved.length - lane) / depth)
  if (depth === 1) scratch.set(interleaved)
  else for (let i = 0, at = lane; i < length; i++, at += depth) scratch[i] = interleaved[at]
  return length === scratch.length ? scratch : scratch.subarray(0, length)
}
