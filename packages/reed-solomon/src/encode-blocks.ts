import { sweep } from '#engine/sweep'
import { type BlocksOptions, forEachGroup, gather, type Layout, readLayout } from './layout.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { ReedSolomon } from './types.ts'

/** Encodes whole groups, or the end of a message. Checks nothing. */
export function encodeGroups(layout: Layout, data: Symbols): Owned<Symbols> {
  const { rs, Symbols, dataLength } = layout
  const blocks = Math.ceil(data.length / dataLength)
  const encoded = new Symbols(data.length + blocks * rs.parity)
  const whole = new Symbols(dataLength)
  const parity = new Symbols(rs.parity)
  const unfinished = sweep(layout, data, encoded, blocks, false)
  forEachGroup(layout, blocks, (index, first, depth) => {
    if (unfinished[index] === 0) return
    const group = data.subarray(first * dataLength, (first + depth) * dataLength)
    const start = first * layout.blockLength
    encoded.set(group, start)
    for (let lane = 0; lane < depth; lane++) {
      const length = Math.ceil((group.length - lane) / depth)
      const block = length === dataLength ? whole : whole.subarray(0, length)
      gather(block, group, lane, depth)
      rs.parityOf(block, parity)
      for (let i = 0; i < parity.length; i++) encoded[start + lane + (length + i) * depth] = parity[i]
    }
  })
  return encoded
}

/**
 * Protects data of any length, as a new array: by default each block is followed by its parity, and the last is short,
 * as reedsolo writes it. Changes nothing. Adds no header, length or checksum, so empty data gives an empty message.
 */
export function encodeBlocks<S extends Symbols>(rs: ReedSolomon<S>, data: S, options: BlocksOptions = {}): Owned<S> {
  const layout = readLayout(rs, options)
  checkSymbols(layout, 'data', data, 0, Number.MAX_SAFE_INTEGER)
  return encodeGroups(layout, data) as Owned<S>
}
