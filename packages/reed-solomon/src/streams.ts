import { checkInteger, checkType } from '@x/guards'
import { type DecodeBlocksOptions, decodeGroups, type LostBlock, readDecoding } from './decode-blocks.ts'
import { encodeGroups } from './encode-blocks.ts'
import { type BlocksOptions, type Layout, readLayout } from './layout.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { ReedSolomon } from './types.ts'

/** What `decodeBlocksStream` is told, and whom it tells. Positions index the whole stream. */
export interface DecodeBlocksStreamOptions extends DecodeBlocksOptions {
  /** Called with the positions mended in each stretch that had any, ascending. */
  onCorrected?: (corrected: number[]) => void
  /** Called for each lost block, whose data is then passed on as it arrived. Without this, a loss ends the stream. */
  onLost?: (lost: LostBlock) => void
}

type Controller = TransformStreamDefaultController<Owned<Symbols>>

/**
 * Cuts a stream of blocks of `unit` symbols into runs of whole groups for `work`. A group is held back until it is
 * clear that it is not the last, which needs more than `lookahead` symbols after it.
 */
function groupStream(
  layout: Layout,
  unit: number,
  lookahead: number,
  work: (groups: Symbols, blocksBefore: number, controller: Controller, last: boolean) => void,
): TransformStream<Symbols, Owned<Symbols>> {
  const groupLength = layout.interleave * unit
  let buffer = new layout.Symbols(0)
  let held = 0
  let blocksBefore = 0
  return new TransformStream({
    transform(chunk: Symbols, controller: Controller): void {
      checkSymbols(layout, 'chunk', chunk, 0, Number.MAX_SAFE_INTEGER)
      if (held + chunk.length > buffer.length) {
        const larger = new layout.Symbols(2 * held + chunk.length)
        larger.set(buffer.subarray(0, held))
        buffer = larger
      }
      buffer.set(chunk, held)
      held += chunk.length
      const ready = Math.floor((held - lookahead) / groupLength) * groupLength
      if (ready <= 0) return
      work(buffer.subarray(0, ready), blocksBefore, controller, false)
      blocksBefore += ready / unit
      buffer.copyWithin(0, ready, held)
      held -= ready
    },
    flush: (controller: Controller): void => work(buffer.subarray(0, held), blocksBefore, controller, true),
  })
}

/** The symbols that must follow a group to make a whole group more, whose last block has at least `least`. */
function lookaheadOf({ interleave }: Layout, unit: number, least: number): number {
  return interleave > 1 ? (interleave - 1) * unit + least : 0
}

/**
 * `encodeBlocks` as a stream, giving the same symbols however the input is cut. Holds a chunk and up to two groups of
 * blocks. Does not change its chunks, and keeps no reference to them.
 */
export function encodeBlocksStream<S extends Symbols>(
  rs: ReedSolomon<S>,
  options: BlocksOptions = {},
): TransformStream<S, Owned<S>> {
  const layout = readLayout(rs, options)
  const { dataLength } = layout
  return groupStream(layout, dataLength, lookaheadOf(layout, dataLength, 1), (data, _, controller) => {
    if (data.length) controller.enqueue(encodeGroups(layout, data))
  }) as TransformStream<Symbols, Owned<S>>
}

/**
 * `decodeBlocks` as a stream, with the same limits. Unless `onLost` is given, the data before the first lost block is
 * passed on, and the stream then fails with an `Error` whose `cause` is that `LostBlock`. An erasure past the end is
 * a `RangeError` when the stream closes. Does not change its chunks, and keeps no reference to them.
 */
export function decodeBlocksStream<S extends Symbols>(
  rs: ReedSolomon<S>,
  options: DecodeBlocksStreamOptions = {},
): TransformStream<S, Owned<S>> {
  const decoding = readDecoding(readLayout(rs, options), options, Number.MAX_SAFE_INTEGER)
  const { blockLength, dataLength, erasures } = decoding
  const { onCorrected, onLost } = options
  if (onCorrected !== undefined) checkType('onCorrected', onCorrected, 'function')
  if (onLost !== undefined) checkType('onLost', onLost, 'function')

  const lookahead = lookaheadOf(decoding, blockLength, rs.parity + 1)
  return groupStream(decoding, blockLength, lookahead, (encoded, blocksBefore, controller, last) => {
    if (last && erasures.length) {
      checkInteger('each of erasures', erasures.at(-1), 0, blocksBefore * blockLength + encoded.length - 1)
    }
    const result = decodeGroups(decoding, encoded, blocksBefore)
    const data = result.ok ? result.data : result.partial
    const lost = result.ok ? [] : result.lost
    if (result.corrected.length) onCorrected?.(result.corrected)
    if (lost.length && !onLost) {
      const [first] = lost
      const sound = data.slice(0, first.start - blocksBefore * dataLength)
      if (sound.length) controller.enqueue(sound)
      const why = first.start === first.end ? 'cut short' : 'too damaged to mend'
      throw new Error(`block ${first.block} is ${why}`, { cause: first })
    }
    for (const block of lost) onLost?.(block)
    if (data.length) controller.enqueue(data)
  }) as TransformStream<Symbols, Owned<S>>
}
