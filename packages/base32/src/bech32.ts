/**
 * Bech32 (BIP 173) and Bech32m (BIP 350): base32 with a readable prefix and a checksum that detects typos, as used by
 * Bitcoin addresses, Nostr keys and Lightning invoices. Start with {@link bech32}.
 *
 * @packageDocumentation
 */
import { checkBytes, checkInteger, checkOptions, checkType, isBytes, rejectArgument } from '@x/guards'
import { checkText, checkTextLength, type EncodedText, regroupBits } from '@x/radix'
import { CHECKSUM_WORDS, remainderOf } from './bech32-checksum.ts'
import { format, NOT_VISIBLE_ASCII, type Parts, parse, rejectText } from './bech32-text.ts'
import { findTypos } from './bech32-typos.ts'
import { hasFillBits } from './symbols.ts'
import { stringOf } from './text.ts'

export { DecodeError, type DecodeErrorKind, type EncodedText, isValid } from '@x/radix'

/** Options of every method that writes or reads text. */
export interface Bech32Options {
  /**
   * The most characters that the whole text may have, or `Infinity`. Default 90. Up to 90 characters the checksum
   * detects any four typos after the prefix; in longer text it may miss some.
   */
  limit?: number
}

/** A decoded text. */
export interface Bech32Data {
  /** The part before the last `1`, in lower case. Check that it is the one you expect. */
  prefix: string
  data: Uint8Array<ArrayBuffer>
}

/** A decoded text whose data is left as 5-bit words. */
export interface Bech32Words {
  /** The part before the last `1`, in lower case. Check that it is the one you expect. */
  prefix: string
  /** Integers from 0 to 31, without the checksum. */
  words: number[]
}

/** Converts a prefix and data to checksummed text and back. No method changes its arguments or needs `this`. */
export interface Bech32 {
  /**
   * Writes bytes as lower-case text.
   *
   * @param prefix - One or more visible ASCII characters. It is written in lower case.
   * @throws `RangeError` for any other prefix, or if the text would be longer than `limit`.
   */
  encode(prefix: string, bytes: Uint8Array, options?: Bech32Options): string
  /**
   * Reads text in either case as bytes. A Bitcoin address starts with a version word, so read it with `decodeWords`.
   *
   * @throws `DecodeError` for malformed text, a wrong checksum, or words that are not a whole number of bytes.
   */
  decode(text: EncodedText, options?: Bech32Options): Bech32Data
  /** Like `encode`, for integers from 0 to 31. */
  encodeWords(prefix: string, words: ArrayLike<number>, options?: Bech32Options): string
  /** Like `decode`, but returns the 5-bit words. */
  decodeWords(text: EncodedText, options?: Bech32Options): Bech32Words
  /** Cuts bytes into 5-bit words, and fills the last word with zeros. */
  toWords(bytes: Uint8Array): number[]
  /**
   * Joins 5-bit words into bytes.
   *
   * @throws `RangeError` unless fewer than five bits are left over, all of them zero.
   */
  fromWords(words: ArrayLike<number>): Uint8Array<ArrayBuffer>
  /**
   * Finds up to two mistyped characters after the prefix, so that a form can highlight them. It does not correct
   * them, because text with more typos can look like another text with only two.
   *
   * @returns Their positions in order, an empty array for valid text, or `undefined` if they cannot be located.
   */
  findTypos(text: EncodedText, options?: Bech32Options): number[] | undefined
}

/** The remainder that valid text has. The two variants differ in nothing else. */
const CONSTANTS = { bech32: 1, bech32m: 0x2bc830a3 }
const DEFAULT_LIMIT = 90
const WHOLE_BYTES = 'a whole number of bytes, followed by at most four zero bits'

function limitOf(options: Bech32Options, call: string): number {
  checkOptions(options, `${call}, { limit })`)
  const { limit = DEFAULT_LIMIT } = options
  if (limit !== Infinity) checkInteger('limit', limit, 1, Infinity)
  return limit
}

function checkWords(words: ArrayLike<number>): void {
  if (!Array.isArray(words) && !isBytes(words)) rejectArgument(TypeError, 'words', 'an array or a Uint8Array', words)
  for (let i = 0; i < words.length; i++) checkInteger('each word', words[i], 0, 31)
}

function wordsOf(bytes: Uint8Array): Uint8Array {
  checkBytes('bytes', bytes)
  return regroupBits(bytes, 8, 5, Math.ceil((8 * bytes.length) / 5))
}

/** The bytes in `words`, or `undefined` if `wordsOf` could not have made these words. */
function bytesOf(words: ArrayLike<number>): Uint8Array<ArrayBuffer> | undefined {
  const length = Math.floor((5 * words.length) / 8)
  if (5 * words.length - 8 * length >= 5 || hasFillBits(words, 8 * length)) return undefined
  return regroupBits(words, 5, 8, length)
}

function defineBech32(name: keyof typeof CONSTANTS): Bech32 {
  const constant = CONSTANTS[name]
  const otherName = name === 'bech32' ? 'bech32m' : 'bech32'

  function write(typedPrefix: string, data: ArrayLike<number>, limit: number): string {
    checkType('prefix', typedPrefix, 'string')
    if (!typedPrefix || NOT_VISIBLE_ASCII.test(typedPrefix)) {
      rejectArgument(RangeError, 'prefix', 'one or more visible ASCII characters', typedPrefix)
    }
    const prefix = typedPrefix.toLowerCase()
    const length = prefix.length + 1 + data.length + CHECKSUM_WORDS
    if (length > limit) {
      throw new RangeError(`the text would have ${length} characters, more than ${limit}; pass a higher limit`)
    }
    checkTextLength(length)
    const words = new Uint8Array(data.length + CHECKSUM_WORDS)
    words.set(data)
    let checksum = remainderOf(prefix, words) ^ constant
    for (let i = words.length - 1; i >= data.length; i--, checksum >>= 5) words[i] = checksum & 31
    return format({ prefix, words })
  }

  /** The prefix and the words of a valid text, without the checksum. */
  function read(text: EncodedText, limit: number): Parts {
    checkText(text)
    if (text.length > limit)
      rejectText('length', limit, `the text has more than ${limit} characters; pass a higher limit`)
    const { prefix, words } = parse(stringOf(text))
    const remainder = remainderOf(prefix, words)
    if (remainder !== constant) {
      const cause = remainder === CONSTANTS[otherName] ? `the text is ${otherName}, not ${name}` : 'the text has a typo'
      rejectText('checksum', text.length - CHECKSUM_WORDS, cause)
    }
    return { prefix, words: words.subarray(0, -CHECKSUM_WORDS) }
  }

  return Object.freeze({
    encode(prefix: string, bytes: Uint8Array, options: Bech32Options = {}): string {
      if (Array.isArray(bytes)) rejectArgument(TypeError, 'bytes', 'a Uint8Array', bytes, 'pass words to encodeWords')
      return write(prefix, wordsOf(bytes), limitOf(options, 'encode(prefix, bytes'))
    },
    decode(text: EncodedText, options: Bech32Options = {}): Bech32Data {
      const { prefix, words } = read(text, limitOf(options, 'decode(text'))
      const data = bytesOf(words)
      if (data) return { prefix, data }
      return rejectText('trailing', prefix.length + words.length, `the data is not ${WHOLE_BYTES}; call decodeWords`)
    },
    encodeWords(prefix: string, words: ArrayLike<number>, options: Bech32Options = {}): string {
      checkWords(words)
      return write(prefix, words, limitOf(options, 'encodeWords(prefix, words'))
    },
    decodeWords(text: EncodedText, options: Bech32Options = {}): Bech32Words {
      const { prefix, words } = read(text, limitOf(options, 'decodeWords(text'))
      return { prefix, words: Array.from(words) }
    },
    // A plain array, so that `encode(prefix, toWords(bytes))`, the call of other libraries, throws.
    toWords: (bytes: Uint8Array): number[] => Array.from(wordsOf(bytes)),
    fromWords(words: ArrayLike<number>): Uint8Array<ArrayBuffer> {
      checkWords(words)
      const bytes = bytesOf(words)
      if (!bytes) throw new RangeError(`words must hold ${WHOLE_BYTES}`)
      return bytes
    },
    findTypos(text: EncodedText, options: Bech32Options = {}): number[] | undefined {
      checkText(text)
      return text.length > limitOf(options, 'findTypos(text') ? undefined : findTypos(stringOf(text), constant)
    },
  })
}

/**
 * Bech32 (BIP 173), as used by version 0 SegWit addresses, Nostr and Lightning. For a new format, prefer `bech32m`.
 *
 * @example
 * ```ts
 * import { bech32 } from '@x/base32/bech32'
 *
 * bech32.encode('key', Uint8Array.of(1, 2, 3)) // => 'key1qypqx7ck48c'
 * bech32.decode('key1qypqx7ck48c') // => { prefix: 'key', data: [1, 2, 3] }
 * bech32.findTypos('key1qzpqx7ck48c') // => [5]
 * ```
 */
export const bech32: Bech32 = /* @__PURE__ */ defineBech32('bech32')

/**
 * Bech32m (BIP 350), as used by Taproot addresses. Unlike `bech32`, it detects a `q` added or dropped before a final `p`.
 *
 * @example
 * ```ts
 * import { bech32m } from '@x/base32/bech32'
 *
 * bech32m.decodeWords('a1lqfn3a') // => { prefix: 'a', words: [] }
 * ```
 */
export const bech32m: Bech32 = /* @__PURE__ */ defineBech32('bech32m')
