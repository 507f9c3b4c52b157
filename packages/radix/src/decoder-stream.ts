import { checkText, codeAt, type EncodedText } from './ascii.ts'
import { type BlockCodec, unitsOf } from './blocks.ts'
import { checkedMeanings } from './encoding-spec.ts'
import type { Encoding } from './engine.ts'
import { DecodeError } from './error.ts'
import { IGNORED, type Meanings } from './meanings.ts'
import { type EncodingSpec, ignoresAny } from './spec.ts'
import { alphabetMeanings } from './spec-checks.ts'

type Controller = TransformStreamDefaultController<Uint8Array<ArrayBuffer>>

/** Characters that are not ignored, and where each was in the stream. */
interface Excerpt {
  codes: number[]
  places: number[]
}

/** How far past a fault a stream reads to see whether `decode` would report the text's end instead. */
const LOOK_AHEAD = 1_048_576

/**
 * A stream from text, as strings or ASCII bytes, to bytes. However the text is cut, it gives the bytes of every block
 * before the first fault, then the `DecodeError` of `decode`, with positions counted from the stream's start.
 *
 * An `Encoding` that ignores nothing reports a bad length before any other fault, so its stream reads on after a
 * fault, to the end or for 2^20 characters. Any other fails as soon as the faulty block is complete.
 */
export function decoderStream(encoding: Encoding | BlockCodec): TransformStream<EncodedText, Uint8Array<ArrayBuffer>> {
  const block = unitsOf(encoding).symbols
  const spec: EncodingSpec = encoding.spec
  const isEngine = 'bitsPerSymbol' in encoding
  const meanings = isEngine ? checkedMeanings(spec) : alphabetMeanings(spec)
  const lookAhead = isEngine && !ignoresAny(spec) ? LOOK_AHEAD : -1
  // Under a padding mode the last block has rules of its own: it is held back, and this one stands in for it.
  const lastBlock = spec.paddingMode ? new Uint8Array(block).fill(spec.symbols.charCodeAt(0)) : new Uint8Array(0)
  const lastBytes = encoding.decode(lastBlock).length

  let tail: Excerpt = { codes: [], places: [] }
  let faulty: Excerpt = { codes: [], places: [] }
  let offset = 0
  let written = 0

  const emit = (bytes: Uint8Array<ArrayBuffer>, controller: Controller): void => {
    written += bytes.length
    if (bytes.length) controller.enqueue(bytes)
  }
  /** Decodes the first `count` of `codes` as blocks that are not the last. Overwrites what follows them. */
  const decodeBlocks = (codes: Uint8Array, count: number): Uint8Array<ArrayBuffer> => {
    codes.set(lastBlock, count)
    const bytes = encoding.decode(codes.subarray(0, count + lastBlock.length))
    return lastBytes ? bytes.slice(0, -lastBytes) : bytes
  }
  /** Decodes the faulty block, if any, followed by `end`. */
  const finish = (end: Excerpt): Uint8Array<ArrayBuffer> => {
    const places = [...faulty.places, ...end.places]
    try {
      return encoding.decode(Uint8Array.from([...faulty.codes, ...end.codes]))
    } catch (error) {
      const { kind, position } = decodeErrorOf(error)
      throw new DecodeError(kind, places[position] ?? offset, places[0], written)
    }
  }

  return new TransformStream({
    transform(chunk: EncodedText, controller: Controller): void {
      checkText(chunk)
      const before = tail
      const codes = new Uint8Array(before.codes.length + chunk.length + block)
      codes.set(before.codes)
      const count = appendUnignored(codes, before.codes.length, chunk, meanings)
      const excerpt = (start: number, end: number): Excerpt => {
        const places = before.places.slice(start, end)
        for (let at = chunk.length - 1, index = count; at >= 0 && index > start; at--) {
          if (meanings[codeAt(chunk, at)] !== IGNORED && --index < end) places[index - start] = offset + at
        }
        return { codes: [...codes.subarray(start, end)], places }
      }
      const whole = Math.max(0, count - (count % block || lastBlock.length))
      tail = excerpt(whole, count)
      if (whole && !faulty.codes.length) {
        try {
          emit(decodeBlocks(codes, whole), controller)
        } catch (error) {
          const { position } = decodeErrorOf(error)
          const start = position - (position % block)
          faulty = excerpt(start, start + block)
          emit(decodeBlocks(codes, start), controller)
        }
      }
      offset += chunk.length
      if (faulty.codes.length && offset - faulty.places[0] > lookAhead) finish({ codes: [...lastBlock], places: [] })
    },
    flush: (controller: Controller): void => emit(finish(tail), controller),
  })
}

/** Writes the codes of the characters of `text` that are not ignored from `start` on, and returns where they end. */
function appendUnignored(codes: Uint8Array, start: number, text: EncodedText, meanings: Meanings): number {
  const copy = codes.subarray(start, start + text.length)
  copyCodes(copy, text)
  let count = 0
  for (let at = 0; at < copy.length; at++) {
    const code = copy[at]
    if (meanings[code] !== IGNORED) copy[count++] = code
  }
  return start + count
}

/** Fills `codes`, which is as long as `text`, with a byte for each character. */
function copyCodes(codes: Uint8Array, text: EncodedText): void {
  if (typeof text !== 'string') {
    codes.set(text)
  } else if (!globalThis.TextEncoder || new TextEncoder().encodeInto(text, codes).read < text.length) {
    // Only ASCII fits whole, so this is the rare and slow way.
    for (let at = 0; at < text.length; at++) codes[at] = codeAt(text, at)
  }
}

function decodeErrorOf(error: unknown): DecodeError {
  if (error instanceof SyntaxError) return error as DecodeError
  throw error
}
