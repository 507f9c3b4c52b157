import { bulkPass } from '#engine/bulk'
import { type BlocksOptions, forEachUnfinishedGroup, gatherLane, type Layout, readLayout } from './layout.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { ReedSolomon } from './types.ts'

/** Encodes whole groups, or the end of a message. Checks nothing. */
export function encodeGroups(layout: Layout, data: Symbols): Owned<Symbols> {
  const { rs, SymbolArray, dataLength } = layout
  const encoded = new SymbolArray(data.length + Math.ceil(data.length / dataLength) * rs.parity)
  const scratch = new SymbolArray(dataLength)
  const parity = new SymbolArray(rs.parity)
  const unfinished = bulkPass(layout, 'encode', data, encoded)
  forEachUnfinishedGroup(layout, data.length, unfinished, ({ depth, start, dataStart, dataEnd }) => {
    const groupData = data.subarray(dataStart, dataEnd)
    encoded.set(groupData, start)
    for (let lane = 0; lane < depth; lane++) {
      const block = gatherLane(scratch, groupData, lane, depth)
      rs.parityOf(block, parity)
      const parityStart = start + lane + block.length * depth
      for (let i = 0; i < parity.length; i++) encoded[parityStart + i * depth] = parity[i]
    }
  })
  return encoded
}

/**
 * Adds parity to data of any length, and returns the result as a new array. By default each block is followed by its
 * parity and the last block is shorter, as reedsolo writes it. No header, length or checksum is added, so empty data
 * gives an empty message.
 *
 * @param rs A codec from `createReedSolomon`.
 * @param data The data to protect. It is not changed.
 * @param options `blockLength` and `interleave`. Pass the same ones to `decodeBlocks`.
 * @throws `RangeError` if an option or a symbol is out of range, and `TypeError` if an argument has the wrong type.
 * @example
 * ```ts
 * import { createReedSolomon, encodeBlocks } from '@x/reed-solomon'
 *
 * const rs = createReedSolomon({ parity: 16 })
 * encodeBlocks(rs, new Uint8Array(1000)).length // => 1080
 * ```
 */
export function encodeBlocks<S extends Symbols>(rs: ReedSolomon<S>, data: S, options: BlocksOptions = {}): Owned<S> {
  const layout = readLayout(rs, options, 'encodeBlocks(rs, data, { blockLength, interleave })')
  checkSymbols(layout, 'data', data)
  return encodeGroups(layout, data) as Owned<S>
}
