import { checkObject, checkOptions, checkType } from '@x/guards'
import { concatenate } from '@x/support/arrays'
import type { EncodedText } from '../memory/ascii.ts'
import { DecodeError, type DecodeErrorKind } from '../read/error.ts'
import type { BlockCodec } from '../stream/block-codec.ts'
import { type ChunkDecoder, createChunkDecoder } from '../stream/chunk-decoder.ts'
import { type Characters, charactersOf, searchFrom, withoutBlanks } from './characters.ts'
import { PastedTextError } from './error.ts'
import { createFilter, type Filter, type Stop } from './filter.ts'
import { hintFor } from './hints.ts'
import { createHistory, type Spot } from './history.ts'
import type { NamedCodec, PasteOptions } from './options.ts'
import { findWrapper, mayBeTitle } from './wrappers.ts'

/**
 * Decodes pasted text that arrives in chunks. Both methods throw a {@link PastedTextError} at the first fault, once
 * the bytes before it have been passed on.
 */
export interface PastedTextDecoder {
  write(text: string): void
  end(): void
}

type Emit = (bytes: Uint8Array<ArrayBuffer>) => void

/** How far into a text a wrapper may start, and how much of one line is held before it is read. */
const LONGEST_HELD = 65_536
/** The characters on each side of an excerpt that its patterns can see. */
const CONTEXT = 1024
/** No block is longer than this, so no fault is found further back. */
const LONGEST_BLOCK = 2048

/** A decoder for a codec that needs all of its text at once. */
function createWholeDecoder(codec: NamedCodec['codec'], emit: Emit): ChunkDecoder {
  // No base needs more than eight characters a byte, so longer text is rejected without reading the rest.
  const longest = 'maxBytes' in codec ? 8 * Number(codec.maxBytes) : Infinity
  let data = ''
  return {
    write(chunk: EncodedText): void {
      data += chunk
      if (data.length > longest) codec.decode(data)
    },
    end: (): void => emit(codec.decode(data)),
  }
}

/** Whether the first line is complete and can only be data. No wrapper is looked for after such a line. */
function startsWithData(text: string, { family, foreign }: Characters): boolean {
  const [, line] = /^(\S+)\r?\n/.exec(text) ?? []
  if (line === undefined || searchFrom(line, foreign, 0) < Infinity) return false
  return family !== 'base64' || !mayBeTitle(line)
}

function checkArguments(encoding: NamedCodec, options: PasteOptions): void {
  checkObject('encoding', encoding)
  checkType('encoding.name', encoding.name, 'string')
  checkObject('encoding.codec', encoding.codec)
  checkOptions(options, 'decodePasted(text, { name, codec }, { ignoreGarbage })')
  checkType('ignoreGarbage', options.ignoreGarbage ?? false, 'boolean')
}

/**
 * Creates a decoder that reads as {@link decodePasted} does, for text too long to hold. It finds a wrapper only in the
 * first 65,536 characters, and waits for that many unless the first line is plain data. A word such as `Certificate` is
 * not, since it may be the title of a PEM block.
 *
 * @param encoding The codec, and its name for hints.
 * @param emit Receives the bytes as they are decoded, in new arrays.
 * @throws `TypeError` if an argument has the wrong type.
 * @example
 * ```ts
 * import { hex } from '@x/radix'
 * import { createPastedTextDecoder } from '@x/radix/pasted'
 *
 * const bytes: number[] = []
 * const decoder = createPastedTextDecoder({ name: 'hex', codec: hex }, (part) => bytes.push(...part))
 * decoder.write('0x68, 0')
 * decoder.write('x69')
 * decoder.end()
 * bytes // => [104, 105]
 * ```
 */
export function createPastedTextDecoder(
  encoding: NamedCodec,
  emit: Emit,
  options: PasteOptions = {},
): PastedTextDecoder {
  checkArguments(encoding, options)
  checkType('emit', emit, 'function')
  const { codec } = encoding
  const { alternatives = [], start = { line: 1, column: 1 } } = options
  const characters = charactersOf(codec)
  const hasBlocks = 'bitsPerSymbol' in codec || 'blockBytes' in codec
  const decoder = hasBlocks ? createChunkDecoder(codec as BlockCodec, emit, 0) : createWholeDecoder(codec, emit)
  const history = createHistory(start, hasBlocks ? LONGEST_BLOCK : Infinity)

  let filter: Filter | undefined
  /** The end of what has been read. In the middle of a line, a symbol stands for the text before `start`. */
  let before = start.column > 1 ? characters.symbols.charAt(0) : ''
  let held = ''
  let position = 0
  let hasEnded = false

  function failure(kind: DecodeErrorKind, spot: Spot, { hint, isSkippable }: Partial<Stop> = {}): PastedTextError {
    const { data: sample, isFromStart } = history.recentData()
    const isWhole = isFromStart && hasEnded
    const skipFlag = isSkippable ? options.ignoreGarbageFlag : undefined
    const evidence = { kind, character: spot.character, sample, isWhole, encoding, alternatives, skipFlag }
    return new PastedTextError(kind, spot.position, spot, hint ?? hintFor(evidence))
  }

  function explaining(decode: () => void): void {
    try {
      decode()
    } catch (error) {
      throw error instanceof DecodeError ? failure(error.kind, history.spotOfData(error.position)) : error
    }
  }

  /** Reads the first `length` of the held characters. */
  function read(length: number): void {
    const mayBeWrapped = !filter && !options.start && !startsWithData(held, characters)
    filter ??= createFilter(characters, options, mayBeWrapped ? findWrapper(held, characters) : undefined)
    const text = before + held.slice(0, length + CONTEXT)
    const excerpt = { text, start: before.length, end: before.length + length }
    const offset = position - before.length
    const { blanked, stop } = filter.apply(excerpt, offset)
    const data = history.add(held.slice(0, length), blanked.slice(excerpt.start, excerpt.end))
    explaining(() => decoder.write(stop ? withoutBlanks(blanked.slice(excerpt.start, stop.index)) : data))
    if (stop) throw failure(stop.kind ?? 'symbol', history.spotAt(offset + (stop.blamed ?? stop.index)), stop)
    before = text.slice(Math.max(0, excerpt.end - CONTEXT), excerpt.end)
    held = held.slice(length)
    position += length
  }

  return {
    write(text: string): void {
      checkType('text', text, 'string')
      held += text
      if (held.length > LONGEST_HELD) {
        const length = held.length - CONTEXT
        read(held[length - 1] === '\r' ? length - 1 : length)
      } else if (text.includes('\n') && (filter || options.start || startsWithData(held, characters))) {
        read(held.lastIndexOf('\n') + 1)
      }
    },
    end(): void {
      hasEnded = true
      read(held.length)
      const hint = filter?.unfinishedHint()
      if (hint) throw failure('length', history.spotAt(position), { hint })
      explaining(decoder.end)
    },
  }
}

/**
 * Decodes text as people paste it. It skips line breaks, white space at the ends of lines, and quotes. It reads base64
 * in a PEM block or a `data:` URL, and hex such as `0x68, 0x69` or `68:69`. It does not check a PEM block's label or
 * checksum. Any other text is rejected with a hint that names the likely cause.
 *
 * @param text What was pasted.
 * @param encoding The codec, and its name for hints.
 * @param options The encodings that a hint may suggest, and whether to skip other characters.
 * @throws {@link PastedTextError} if the text cannot be read.
 * @example
 * ```ts
 * import { hex } from '@x/radix'
 * import { decodePasted, PastedTextError } from '@x/radix/pasted'
 *
 * decodePasted('0x68, 0x69', { name: 'hex', codec: hex }) // => [104, 105]
 * try {
 *   decodePasted('c0ffeO', { name: 'hex', codec: hex })
 * } catch (error) {
 *   error instanceof PastedTextError && error.hint // => '"O" is not a hex symbol; should it be "0"?'
 * }
 * ```
 */
export function decodePasted(text: string, encoding: NamedCodec, options: PasteOptions = {}): Uint8Array<ArrayBuffer> {
  const parts: Uint8Array[] = []
  const decoder = createPastedTextDecoder(encoding, (part) => parts.push(part), options)
  decoder.write(text)
  decoder.end()
  return concatenate(parts)
}
