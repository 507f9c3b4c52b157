// Bytewords (BCR-2020-012): each byte is a word of four letters, or that word's first and last letters. The CRC-32 of
// the bytes follows them. Nothing here checks its arguments.
import { concatenate, viewOf } from '@x/support/arrays'
import { crc32 } from '@x/support/crc32'
import { WORD_LIST } from './word-list.ts'

/** What is wrong with a text, and where. */
export interface Fault {
  kind: 'symbol' | 'length' | 'checksum'
  position: number
}

const CHECKSUM_BYTES = 4
const WORD_LETTERS = 4

/** One more than each word's byte, at the `endsOf` its letters, and 0 where there is no word. */
let byteByEnds: Uint16Array | undefined

function wordOf(byte: number): string {
  const start = (WORD_LETTERS + 1) * byte
  return WORD_LIST.slice(start, start + WORD_LETTERS)
}

/** From 0 to 25 for an ASCII letter in either case, and 26 for any other character. */
function letterAt(text: string, at: number): number {
  return Math.min(((text.charCodeAt(at) | 32) - 97) >>> 0, 26)
}

function endsOf(text: string, first: number, last: number): number {
  return 27 * letterAt(text, first) + letterAt(text, last)
}

function buildByteTable(): Uint16Array {
  const table = new Uint16Array(27 * 27)
  for (let byte = 0; byte < 256; byte++) table[endsOf(wordOf(byte), 0, WORD_LETTERS - 1)] = byte + 1
  return table
}

/** Whole words with `separator` between them, or the minimal style if that is empty. */
export function spell(bytes: Uint8Array, separator: string): string {
  const checked = concatenate([bytes, new Uint8Array(CHECKSUM_BYTES)])
  viewOf(checked).setUint32(bytes.length, crc32(bytes))
  const words = Array.from(checked, wordOf)
  return (separator ? words : words.map((word) => word[0] + word[WORD_LETTERS - 1])).join(separator)
}

/** The inverse of `spell`, for text in either case. */
export function unspell(text: string, separator: string): Uint8Array<ArrayBuffer> | Fault {
  byteByEnds ??= buildByteTable()
  const letters = separator ? WORD_LETTERS : 2
  const step = letters + separator.length
  const bytes = new Uint8Array(Math.floor((text.length + separator.length) / step))
  for (let i = 0, at = 0; i < bytes.length; i++, at += step) {
    const byte = byteByEnds[endsOf(text, at, at + letters - 1)] - 1
    if (i && separator && text[at - 1] !== separator) return { kind: 'symbol', position: at - 1 }
    if (byte < 0 || (separator && endsOf(text, at + 1, at + 2) !== endsOf(wordOf(byte), 1, 2))) {
      return { kind: 'symbol', position: at }
    }
    bytes[i] = byte
  }
  const length = bytes.length - CHECKSUM_BYTES
  if (length < 0 || (text.length + separator.length) % step) return { kind: 'length', position: text.length }
  const data = bytes.slice(0, length)
  // The typo could be anywhere, so the position is the start of the text.
  return crc32(data) === viewOf(bytes).getUint32(length) ? data : { kind: 'checksum', position: 0 }
}
