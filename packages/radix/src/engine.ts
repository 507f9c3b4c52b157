import { checkBytes, checkInteger } from '@x/guards'
import { checkText, codeAt, createCodes, type EncodedText, stringOf } from './ascii.ts'
import { type Meanings, PADDING, plainMeanings } from './meanings.ts'
import { createBlockReader } from './padded-blocks.ts'
import type { Reader } from './reader.ts'
import { bitsOf, blockSymbolsOf, type EncodingSpec } from './spec.ts'
import { createWriter } from './writer.ts'

/** Bytes to text and back. No method changes anything but `out`, and none needs `this`. */
export interface Codec {
  /** The text of `bytes`. */
  encode(bytes: Uint8Array): string
  /** The bytes of `text`, in a new array. Throws a `DecodeError` for malformed text. */
  decode(text: EncodedText): Uint8Array<ArrayBuffer>
}

/** A codec whose symbols each hold a whole number of bits. */
export interface Encoding extends Codec {
  /** What it was defined from. Spread it to define a variant. */
  readonly spec: EncodingSpec
  readonly bitsPerSymbol: number
  /** True if no two texts decode to the same bytes. Any padding, ignored character or translation makes it false. */
  readonly isCanonical: boolean
  /** The exact length of the text of `byteLength` bytes. */
  encodedLength(byteLength: number): number
  /**
   * The exact number of bytes in `text`, which is not validated. Given only a text's length, the most that it can hold.
   */
  decodedLength(text: EncodedText | number): number
  /**
   * Writes the text as ASCII at the start of `out`, which must not overlap `bytes`, and returns its length.
   * Throws a `RangeError`, having written nothing, if `out` is too short.
   */
  encodeInto(bytes: Uint8Array, out: Uint8Array): number
  /**
   * Writes the bytes at the start of `out` and returns their number. Throws a `RangeError`, having written nothing, if
   * `out` is too short. After a `DecodeError`, the first `error.written` bytes are good and the next few may be changed.
   */
  decodeInto(text: EncodedText, out: Uint8Array): number
}

/** Refuses an `out` that is not a byte array of at least `length`. */
export function checkRoom(out: Uint8Array, length: number): void {
  checkBytes('out', out)
  checkInteger('out.length', out.length, length, Infinity)
}

/** The engine for a valid spec, high bit first and on one line. The defaults suit a spec of symbols and padding alone. */
export function createEncoding(
  spec: EncodingSpec,
  meanings: Meanings = plainMeanings(spec.symbols, spec.padding),
  readerFor: (bits: number, meanings: Meanings, spec: EncodingSpec) => Reader = createBlockReader,
): Encoding {
  const bits = bitsOf(spec)
  const step = spec.padding ? blockSymbolsOf(bits) : 1
  const read = readerFor(bits, meanings, spec)
  const write = createWriter(bits, spec.symbols, spec.padding)

  const encodedLength = (byteLength: number): number => {
    checkInteger('byteLength', byteLength, 0, Infinity)
    return Math.ceil((byteLength * 8) / bits / step) * step
  }
  const decodedLength = (text: EncodedText | number): number => {
    let total = 0
    if (typeof text === 'number') {
      checkInteger('text', text, 0, Infinity)
      total = text * bits
    } else {
      checkText(text)
      for (let at = 0; at < text.length; at++) {
        const value = meanings[codeAt(text, at)]
        if (value >= 0) total += bits
        if (value === PADDING) total -= total % 8
      }
    }
    return Math.floor(total / 8)
  }
  /** Room enough for `text`, found without reading it through. Exact if all but its end is symbols. */
  const roomFor = (text: EncodedText): number => {
    checkText(text)
    let at = text.length
    while (at && meanings[codeAt(text, at - 1)] < 0) at--
    return Math.floor((at * bits) / 8)
  }

  return Object.freeze({
    spec: Object.freeze(spec),
    bitsPerSymbol: bits,
    isCanonical: !spec.padding,
    encodedLength,
    decodedLength,
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
      const codes = createCodes(encodedLength(bytes.length))
      write(bytes, codes, codes.length)
      return stringOf(codes)
    },
    decode(text: EncodedText): Uint8Array<ArrayBuffer> {
      const out = new Uint8Array(roomFor(text))
      const length = read(text, out)
      return length < out.length ? out.slice(0, length) : out
    },
    encodeInto(bytes: Uint8Array, out: Uint8Array): number {
      checkBytes('bytes', bytes)
      const length = encodedLength(bytes.length)
      checkRoom(out, length)
      write(bytes, out, length)
      return length
    },
    decodeInto(text: EncodedText, out: Uint8Array): number {
      checkRoom(out, roomFor(text) <= out?.length ? 0 : decodedLength(text))
      return read(text, out)
    },
  })
}

/**
 * The smallest way to an encoding, for libraries of presets: symbols and padding alone, taken on trust and frozen.
 * It checks nothing, so use `defineEncoding` unless every byte of the bundle counts.
 */
export function definePreset(spec: Pick<EncodingSpec, 'symbols' | 'padding'>): Encoding {
  return createEncoding(spec)
}
