// Decodes text that arrives in chunks, with the bytes and the error that `decode` gives for the whole of it.

import type { Encoding, WholeBlockDecoder } from '../codec/encoding.ts'
import { alphabetDecodeTable } from '../define/check-alphabet.ts'
import { checkedDecodeTable } from '../define/check-encoding.ts'
import { type EncodingSpec, ignoredCharacters } from '../define/spec.ts'
import { checkText, codeAt, copyCodes, type EncodedText, sliceText } from '../memory/ascii.ts'
import { type DecodeTable, IGNORED, PADDING } from '../read/decode-table.ts'
import { DecodeError } from '../read/error.ts'
import { type BlockCodec, streamUnitsOf } from './block-codec.ts'

/** Both methods throw a `DecodeError` once the bytes before the fault have been passed on. */
export interface ChunkDecoder {
  write(chunk: EncodedText): void
  end(): void
}

/** Some characters that are not ignored, and the position of each in the whole text. */
interface Excerpt {
  codes: number[]
  positions: number[]
}

/** Room after the text for the stand-in block, and for `copyCodes`. */
const SPARE_BYTES = 8

const NOTHING: Excerpt = { codes: [], positions: [] }

/** Below this many characters, a chunk is not worth handing to an accelerated encoding's `decodeBlocksInto`. */
const SHORTEST_BULK = 256

/** Removes the ignored characters from the first `length` of `codes`, and returns how many are left. */
function removeIgnored(codes: Uint8Array, length: number, table: DecodeTable): number {
  let count = 0
  for (let at = 0; at < length; at++) {
    const code = codes[at]
    if (table[code] !== IGNORED) codes[count++] = code
  }
  return count
}

/**
 * A decoder that passes the bytes of each complete block to `emit`, in new arrays. Where `decode` would report a fault
 * at the end of the text before any other, it reads up to `lookAhead` characters past a fault to find that end.
 */
export function createChunkDecoder(
  encoding: (Encoding | BlockCodec) & Partial<WholeBlockDecoder>,
  emit: (bytes: Uint8Array<ArrayBuffer>) => void,
  lookAhead: number,
): ChunkDecoder {
  const blockSymbols = streamUnitsOf(encoding).symbols
  const spec: EncodingSpec = encoding.spec
  const isEncoding = 'bitsPerSymbol' in encoding
  const table = isEncoding ? checkedDecodeTable(spec) : alphabetDecodeTable(spec)
  const reach = isEncoding && !ignoredCharacters(spec) ? lookAhead : 0
  // Under a padding mode only the last block may be padded. This one is put after other blocks to enforce that.
  const standIn = new Uint8Array(spec.paddingMode ? blockSymbols : 0).fill(spec.symbols.charCodeAt(0))
  const standInBytes = encoding.decode(standIn).length

  /** The characters that wait for the rest of their block. */
  let held = NOTHING
  let faultyBlock: Excerpt | undefined
  let offset = 0
  let written = 0
  let buffer = new Uint8Array(0)

  function pass(bytes: Uint8Array<ArrayBuffer>): void {
    written += bytes.length
    if (bytes.length) emit(bytes)
  }

  /** Puts the held characters and then `chunk` in `buffer`, and returns their number. */
  function joinHeld(chunk: EncodedText): number {
    const length = held.codes.length + chunk.length
    if (buffer.length < length + SPARE_BYTES) buffer = new Uint8Array(length + 2 * SPARE_BYTES)
    buffer.set(held.codes)
    copyCodes(chunk, 0, chunk.length, buffer.subarray(held.codes.length))
    return length
  }

  /** Lets an accelerated encoding decode all that it can, and returns the rest of the chunk. */
  function decodeBulk(chunk: EncodedText): EncodedText {
    if (!encoding.decodeBlocksInto || !isEncoding || faultyBlock || chunk.length < SHORTEST_BULK) return chunk
    const length = joinHeld(chunk)
    const bytes = new Uint8Array(encoding.decodedLength(length - (length % blockSymbols)))
    const progress = encoding.decodeBlocksInto(buffer.subarray(0, length), bytes)
    if (!progress.written) return chunk
    pass(progress.written < bytes.length ? bytes.slice(0, progress.written) : bytes)
    const read = progress.read - held.codes.length
    held = NOTHING
    offset += read
    return sliceText(chunk, read)
  }

  /** Decodes the first `count` codes in `buffer` as blocks that are not the last. Overwrites what follows them. */
  function decodeInnerBlocks(count: number): void {
    buffer.set(standIn, count)
    const bytes = encoding.decode(buffer.subarray(0, count + standIn.length))
    pass(standInBytes ? bytes.slice(0, -standInBytes) : bytes)
  }

  /** Decodes the complete blocks up to the first faulty one, and holds back the characters after the last. */
  function decodeCompleteBlocks(chunk: EncodedText): void {
    const heldPositions = held.positions
    const length = joinHeld(chunk)
    const count = removeIgnored(buffer, length, table)
    const excerpt = (start: number, end: number): Excerpt => {
      const positions = heldPositions.slice(start, end)
      for (let at = chunk.length - 1, index = count; at >= 0 && index > start; at--) {
        if (table[codeAt(chunk, at)] !== IGNORED && --index < end) positions[index - start] = offset + at
      }
      return { codes: [...buffer.subarray(start, end)], positions }
    }
    // A padded block waits too, until it is known to be the last.
    const endsInPadding = count > 0 && table[buffer[count - 1]] === PADDING
    const complete = count - (count % blockSymbols || (endsInPadding ? standIn.length : 0))
    held = excerpt(complete, count)
    try {
      if (complete && !faultyBlock) decodeInnerBlocks(complete)
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error
      const start = error.position - (error.position % blockSymbols)
      faultyBlock = excerpt(start, start + blockSymbols)
      decodeInnerBlocks(start)
    }
    offset += chunk.length
  }

  /** Decodes the faulty block, if any, followed by `end`. A padded block is faulty only if more text followed it. */
  function finish(end: Excerpt): void {
    const last = faultyBlock && !end.codes.length ? { codes: [...standIn], positions: [] } : end
    const positions = [...(faultyBlock?.positions ?? []), ...last.positions]
    try {
      pass(encoding.decode(Uint8Array.from([...(faultyBlock?.codes ?? []), ...last.codes])))
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error
      throw new DecodeError(error.kind, positions[error.position] ?? offset, positions[0], written)
    }
  }

  return {
    write(chunk: EncodedText): void {
      checkText(chunk)
      decodeCompleteBlocks(decodeBulk(chunk))
      if (faultyBlock && offset - faultyBlock.positions[0] > reach) finish(NOTHING)
    },
    end: (): void => finish(held),
  }
}
