import { checkBytes, rejectArgument } from '@x/guards'
import { bytesIn } from '../bits/block-sizes.ts'
import type { EncodingSpec } from '../define/spec.ts'
import { checkText, codeAt, codesOver, type EncodedText, stringOf } from '../memory/ascii.ts'
import { scratch } from '../memory/scratch.ts'
import { SCRATCH_TEXT, SHORT_INPUT } from '../memory/scratch-layout.ts'
import type { DecodeError } from '../read/error.ts'
import { checkNoOptions, checkTextLength } from './call-checks.ts'
import type { Engine } from './engine.ts'

/** Converts bytes to text and back. No method changes anything but `out`, and none needs `this`. */
export interface Codec {
  /**
   * Returns the text of `bytes`.
   *
   * @throws `TypeError` if `bytes` is not a `Uint8Array`, and `RangeError` if the text would not fit in a string.
   */
  encode(bytes: Uint8Array): string
  /**
   * Returns the bytes of `text`, in a new array.
   *
   * @throws {@link DecodeError} if the text is malformed.
   */
  decode(text: EncodedText): Uint8Array<ArrayBuffer>
}

/** A codec whose symbols each hold a whole number of bits, such as hex, base32 or base64. */
export interface Encoding extends Codec {
  /** The spec that it was defined from. Spread it to define a variant. */
  readonly spec: EncodingSpec
  readonly bitsPerSymbol: number
  /** True if no two texts decode to the same bytes. Any padding, ignored character or translation makes it false. */
  readonly isCanonical: boolean
  /** Present where long strings may go to the platform's own base64, which nothing is faster than. Tells if they do. */
  usesPlatformCodec?(): boolean
  /** Returns the exact length of the text of `length` bytes. */
  encodedLength(length: number): number
  /**
   * Returns the exact number of bytes in `text`. For malformed text, it counts the bytes before the faulty block.
   * Given only a text's length, it returns the most bytes that such a text can hold.
   */
  decodedLength(text: EncodedText | number): number
  /**
   * Writes the text as ASCII at the start of `out`, and returns its length. The two arrays may overlap.
   *
   * @throws `RangeError` if `out` is too short. Nothing has been written then.
   */
  encodeInto(bytes: Uint8Array, out: Uint8Array): number
  /**
   * Writes the bytes at the start of `out`, and returns their number. The two arrays may overlap.
   *
   * @throws `RangeError` if `out` is too short. Nothing has been written then.
   * @throws {@link DecodeError} if the text is malformed. The first `error.written` bytes are correct, and the next few
   * may have been changed.
   */
  decodeInto(text: EncodedText, out: Uint8Array): number
}

/** What an accelerated encoding adds for those who read text in chunks. */
export interface WholeBlockDecoder {
  /**
   * Decodes whole blocks of symbols from the start of `text` into `out`, skipping ignored characters. It may stop at
   * any block, and always stops before one that is incomplete, padded or malformed, so it never throws a `DecodeError`.
   *
   * @returns How many characters it read, and how many bytes it wrote. The rest of the text starts a new block.
   * @throws `RangeError` if `out` has no room for every whole block that a text of this length could hold.
   */
  decodeBlocksInto(text: EncodedText, out: Uint8Array): { read: number; written: number }
}

/** `input`, or a copy of it if writing to `out` might change it before it has been read. */
export function safeFromOutput<Input extends EncodedText>(input: Input, out: Uint8Array): Input | Uint8Array {
  // Reading `buffer` of a small array is slow. Short input is safe unless `out` starts after it, at some offset.
  return (input.length > SHORT_INPUT || out.byteOffset) && (input as Uint8Array).buffer === out.buffer
    ? new Uint8Array(input as Uint8Array)
    : input
}

// The general forms of these two checks, in the guards, would add 6% to the bundle of a preset.
function checkCount(length: number): void {
  if (Number.isInteger(length) && length >= 0) return
  rejectArgument(typeof length === 'number' ? RangeError : TypeError, 'length', 'an integer of at least 0', length)
}

function checkRoom(out: Uint8Array, length: number): void {
  if (out.length < length) rejectArgument(RangeError, 'out', `at least ${length} bytes long`, out.length)
}

/** The public methods over `engine`, which check their arguments and allocate the results. */
export function createEncoding(engine: Engine, spec: EncodingSpec, isCanonical: boolean): Encoding {
  /** Room enough for the bytes of `text`, found without reading it through. Exact if all but its end is symbols. */
  const roomFor = (text: EncodedText): number => {
    let end = text.length
    while (end && engine.table[codeAt(text, end - 1)] < 0) end--
    return bytesIn(end, engine.bits)
  }
  const decodedLength = (text: EncodedText | number): number => {
    if (typeof text === 'number') {
      checkCount(text)
      return bytesIn(text, engine.bits)
    }
    checkText(text)
    try {
      return engine.reader(text, new Uint8Array())
    } catch (error) {
      return (error as DecodeError).written
    }
  }

  return Object.freeze({
    spec,
    bitsPerSymbol: engine.bits,
    isCanonical,
    encodedLength(length: number): number {
      checkCount(length)
      return engine.textLength(length)
    },
    decodedLength,
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkBytes('bytes', bytes)
      checkNoOptions(surplus)
      const length = engine.textLength(bytes.length)
      checkTextLength(length)
      const out = length > SCRATCH_TEXT ? codesOver(new ArrayBuffer(length)) : scratch
      engine.writer(bytes, out, length)
      return stringOf(out, length)
    },
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkText(text)
      checkNoOptions(surplus)
      const out = new Uint8Array(roomFor(text))
      const length = engine.reader(text, out)
      return length < out.length ? out.slice(0, length) : out
    },
    encodeInto(bytes: Uint8Array, out: Uint8Array): number {
      checkBytes('bytes', bytes)
      checkBytes('out', out)
      const length = engine.textLength(bytes.length)
      checkRoom(out, length)
      engine.writer(safeFromOutput(bytes, out), out, length)
      return length
    },
    decodeInto(text: EncodedText, out: Uint8Array): number {
      checkText(text)
      checkBytes('out', out)
      if (out.length < roomFor(text)) checkRoom(out, decodedLength(text))
      return engine.reader(safeFromOutput(text, out), out)
    },
  })
}
