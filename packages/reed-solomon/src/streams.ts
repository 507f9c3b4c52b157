import { checkType } from '@x/guards'
import { createDrainingStream, type StreamOutput, type StreamSteps } from '@x/support/stream'
import { checkErasure, type DecodeBlocksOptions, decodeGroups, type LostBlock, readDecoding } from './decode-blocks.ts'
import { encodeGroups } from './encode-blocks.ts'
import { type BlocksOptions, type Layout, readLayout } from './layout.ts'
import { checkSymbols, type Owned, type Symbols } from './symbols.ts'
import type { ReedSolomon } from './types.ts'

/** The options of `decodeBlocks`, with two callbacks. All positions count from the start of the stream. */
export interface DecodeBlocksStreamOptions extends DecodeBlocksOptions {
  /** Called with the corrected positions, ascending, for each part of the stream that had any. */
  onCorrected?: (corrected: number[]) => void
  /** Called for each lost block, whose data is then passed on as it was received. Without it, the stream fails. */
  onLost?: (lost: LostBlock) => void
}

type Output = StreamOutput<Owned<Symbols>>

/** Whole groups of a stream, or its end. */
interface Piece {
  symbols: Symbols
  blocksBefore: number
  isLast: boolean
}

/**
 * The steps of a stream that cuts its input into pieces for `work`. A whole block of the input has `inputLength`
 * symbols. The last group takes the blocks that are left over, so a group waits until another is sure to follow it.
 */
function inWholeGroups(
  layout: Layout,
  inputLength: number,
  work: (piece: Piece, output: Output) => void,
): StreamSteps<Symbols, Owned<Symbols>> {
  const { SymbolArray, dataLength, interleave } = layout
  const groupLength = interleave * inputLength
  // The shortest group has only one data symbol in its last block.
  const lookahead = interleave > 1 ? groupLength - dataLength + 1 : 0
  let buffer = new SymbolArray(0)
  let held = 0
  let blocksBefore = 0
  return {
    transform(chunk: Symbols, output: Output): void {
      checkSymbols(layout, 'chunk', chunk)
      if (held + chunk.length > buffer.length) {
        const larger = new SymbolArray(2 * held + chunk.length)
        larger.set(buffer.subarray(0, held))
        buffer = larger
      }
      buffer.set(chunk, held)
      held += chunk.length
      const ready = Math.floor((held - lookahead) / groupLength) * groupLength
      if (ready <= 0) return
      work({ symbols: buffer.subarray(0, ready), blocksBefore, isLast: false }, output)
      blocksBefore += ready / inputLength
      buffer.copyWithin(0, ready, held)
      held -= ready
    },
    flush: (output: Output): void => work({ symbols: buffer.subarray(0, held), blocksBefore, isLast: true }, output),
  }
}

function enqueueUnlessEmpty(output: Output, symbols: Owned<Symbols>): void {
  if (symbols.length) output.enqueue(symbols)
}

function failOnLoss(lost: LostBlock): never {
  const why = lost.start === lost.end ? 'cut short' : 'too damaged to correct'
  throw new Error(`block ${lost.block} is ${why}`, { cause: lost })
}

/**
 * Works like `encodeBlocks` on a stream, and gives the same output however the input is cut into chunks. It holds one
 * chunk and up to two groups of blocks. It does not change the chunks, and keeps no reference to them.
 *
 * @param rs A codec from `createReedSolomon`.
 * @param options `blockLength` and `interleave`. Pass the same ones when decoding.
 * @throws `RangeError` if an option is out of range, and `TypeError` if an argument has the wrong type.
 * @example
 * ```ts
 * import { createReedSolomon, encodeBlocksStream } from '@x/reed-solomon'
 *
 * const rs = createReedSolomon({ parity: 16 })
 * const encoded = new Blob(['hello']).stream().pipeThrough(encodeBlocksStream(rs))
 * const bytes = await new Response(encoded).arrayBuffer()
 * bytes.byteLength // => 21
 * ```
 */
export function encodeBlocksStream<S extends Symbols>(
  rs: ReedSolomon<S>,
  options: BlocksOptions = {},
): TransformStream<S, Owned<S>> {
  const layout = readLayout(rs, options, 'encodeBlocksStream(rs, { blockLength, interleave })')
  const encodePiece = ({ symbols }: Piece, output: Output): void =>
    enqueueUnlessEmpty(output, encodeGroups(layout, symbols))
  // No step fails after it has enqueued, so the platform's own stream loses nothing.
  const stream = new TransformStream<Symbols, Owned<Symbols>>(inWholeGroups(layout, layout.dataLength, encodePiece))
  return stream as TransformStream<Symbols, Owned<S>>
}

/**
 * Works like `decodeBlocks` on a stream, with the same limits. Unless `onLost` is given, the reader gets all the data
 * before the first lost block, and the stream then fails with an `Error` whose `cause` is that `LostBlock`. It does
 * not change the chunks, and keeps no reference to them.
 *
 * @param rs A codec with the options that encoded the message.
 * @param options The options of `decodeBlocks`, and the callbacks `onCorrected` and `onLost`.
 * @throws `RangeError` if an option is out of range, and `TypeError` if an argument has the wrong type. An erasure
 * past the end makes the stream fail with a `RangeError` when it closes.
 * @example
 * ```ts
 * import { createReedSolomon, decodeBlocksStream, encodeBlocks } from '@x/reed-solomon'
 *
 * const rs = createReedSolomon({ parity: 16 })
 * const encoded = encodeBlocks(rs, new TextEncoder().encode('hello'))
 * encoded[0] = 0
 * const decoded = new Blob([encoded]).stream().pipeThrough(decodeBlocksStream(rs))
 * await new Response(decoded).text() // => 'hello'
 * ```
 */
export function decodeBlocksStream<S extends Symbols>(
  rs: ReedSolomon<S>,
  options: DecodeBlocksStreamOptions = {},
): TransformStream<S, Owned<S>> {
  const layout = readLayout(rs, options, 'decodeBlocksStream(rs, { erasures, onLost })')
  const decoding = readDecoding(layout, options, Infinity)
  const { blockLength, dataLength, erasures } = decoding
  const { onCorrected, onLost = failOnLoss } = options
  if (onCorrected !== undefined) checkType('onCorrected', onCorrected, 'function')
  checkType('onLost', onLost, 'function')

  function decodePiece({ symbols, blocksBefore, isLast }: Piece, output: Output): void {
    const result = decodeGroups(decoding, symbols, blocksBefore)
    const data = result.ok ? result.data : result.partial
    const lost = result.ok ? [] : result.lost
    if (result.corrected.length) onCorrected?.(result.corrected)
    // The good data goes out first, since what follows may throw.
    const goodLength = lost.length ? lost[0].start - blocksBefore * dataLength : data.length
    enqueueUnlessEmpty(output, lost.length ? data.slice(0, goodLength) : data)
    if (isLast && erasures.length) checkErasure(erasures.at(-1), blocksBefore * blockLength + symbols.length)
    for (const block of lost) onLost(block)
    if (lost.length) enqueueUnlessEmpty(output, data.slice(goodLength))
  }

  return createDrainingStream(inWholeGroups(layout, blockLength, decodePiece)) as TransformStream<Symbols, Owned<S>>
}
