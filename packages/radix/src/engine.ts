import { checkBytes, checkInteger } from '@x/guards'
import { checkText, codeAt, type EncodedText, stringOf } from './ascii.ts'
import type { DecodeError } from './error.ts'
import { type Meanings, plainMeanings } from './meanings.ts'
import { createBlockReader } from './padded-blocks.ts'
import type { Reader } from './reader.ts'
import { scratch, WINDOW } from './scratch.ts'
import { blockSymbolsOf, type EncodingSpec } from './spec.ts'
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
  /** The exact length of the text of `length` bytes. */
  encodedLength(length: number): number
  /**
   * The exact number of bytes in `text`; if it is malformed, of those before the faulty block. Given only a text's
   * length, the most that it can hold.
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

/** What `definePreset` takes. */
export type PresetSpec = Pick<EncodingSpec, 'symbols' | 'padding'>

/** Refuses an `out` that is not a byte array of at least `length`. */
export function checkRoom(out: Uint8Array, length: number): void {
  checkBytes('out', out)
  checkInteger('out.length', out.length, length, Infinity)
}

/** The engine for valid symbols and padding, high bit first and on one line. */
export function createEncoding(spec: PresetSpec, bits: number, meanings: Meanings, read: Reader): Encoding {
  const step = spec.padding ? blockSymbolsOf(bits) : 1
  const write = createWriter(bits, spec.symbols, spec.padding)

  const encodedLength = (length: number): number => {
    checkInteger('length', length, 0, Infinity)
    return Math.ceil((length * 8) / bits / step) * step
  }
  const decodedLength = (text: EncodedText | number): number => {
    if (typeof text === 'number') {
      checkInteger('length', text, 0, Infinity)
      return Math.floor((text * bits) / 8)
    }
    checkText(text)
    try {
      return read(text, new Uint8Array())
    } catch (error) {
      return (error as DecodeError).written
    }
  }
  /** Room enough for `text`, found without reading it through. Exact if all but its end is symbols. */
  const roomFor = (text: EncodedText): number => {
    checkText(text)
    let at = text.length
    while (at && meanings[codeAt(text, at - 1)] < 0) at--
    return decodedLength(at)
  }

  return Object.freeze({
    spec: Object.freeze(spec),
    bitsPerSymbol: bits,
    isCanonical: !spec.padding,
    encodedLength,
    decodedLength,
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
      const length = encodedLength(bytes.length)
      const out = length > WINDOW ? new Uint8Array(length) : scratch
      write(bytes, out, length)
      return stringOf(out, length)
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
export function definePreset(spec: PresetSpec): Encoding {
  const bits = Math.log2(spec.symbols.length)
  const meanings = plainMeanings(spec.symbols, spec.padding)
  return createEncoding(spec, bits, meanings, createBlockReader(bits, meanings, spec.padding))
}
