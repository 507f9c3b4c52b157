import { checkInteger, checkObject, rejectArgument } from '@x/guards'
import type { Alphabet, Symbols } from './symbols.ts'
import type { ReedSolomon } from './types.ts'

/** How long data is cut into blocks. It is not recorded in the message: decode with the options that encoded. */
export interface BlocksOptions {
  /** Symbols in a whole block, parity included: reedsolo's `nsize`. Default: the longest, 255 for bytes. */
  blockLength?: number
  /**
   * Blocks that take turns symbol by symbol, as in CCSDS, so that a burst this many times longer can be mended. It adds
   * no parity, so a message of fewer blocks is spread only over those. Default 1, which is reedsolo's layout.
   */
  interleave?: number
}

/**
 * Checked options. A message is a series of groups, each being its data in order and then its parity. Symbol i of a
 * group of d blocks belongs to block i mod d. A group has `interleave` blocks, but the last takes those left over as
 * well, so that the end of a message is no weaker than the rest.
 */
export interface Layout extends Alphabet {
  rs: ReedSolomon<Symbols>
  blockLength: number
  dataLength: number
  interleave: number
}

const MAX_INTERLEAVE = 0x1000000

/** Checks the codec and the options. */
export function readLayout(rs: ReedSolomon<Symbols>, options: BlocksOptions): Layout {
  if (typeof rs?.correct !== 'function') rejectArgument(TypeError, 'rs', 'a codec from createReedSolomon', rs)
  checkObject('options', options)
  const order = 2 ** rs.symbolBits - 1
  const { blockLength = order, interleave = 1 } = options
  checkInteger('blockLength', blockLength, rs.parity + 1, order)
  checkInteger('interleave', interleave, 1, MAX_INTERLEAVE)
  const Symbols = order > 255 ? Uint16Array : Uint8Array
  return { rs, Symbols, order, blockLength, dataLength: blockLength - rs.parity, interleave }
}

/** Calls `visit` for each group in a message of `blocks` blocks, with its first block and its number of blocks. */
export function forEachGroup(
  { interleave }: Layout,
  blocks: number,
  visit: (group: number, first: number, depth: number) => void,
): void {
  for (let group = 0, first = 0; first < blocks; group++) {
    const depth = blocks - first < 2 * interleave ? blocks - first : interleave
    visit(group, first, depth)
    first += depth
  }
}

/** Copies every `step`th symbol of `source`, from `start` on, until `block` is full. */
export function gather(block: Symbols, source: Symbols, start: number, step: number): void {
  if (step === 1) block.set(source.subarray(start, start + block.length))
  else for (let i = 0, at = start; i < block.length; i++, at += step) block[i] = source[at]
}
