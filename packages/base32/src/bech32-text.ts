// The text of BIP 173: a prefix, a `1`, and a character for each word. Nothing here looks at the checksum.
import { DecodeError, type DecodeErrorKind } from '@x/radix'
import { CHECKSUM_WORDS } from './bech32-checksum.ts'

export const SYMBOLS = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'
export const SEPARATOR = '1'

/** Matches a character that no part of a text may have. */
export const NOT_VISIBLE_ASCII = /[^!-~]/

/** A text's prefix in lower case, and its words with the checksum. */
export interface Parts {
  prefix: string
  words: Uint8Array
}

/** Throws a `DecodeError` whose message ends with `cause`. */
export function rejectText(kind: DecodeErrorKind, position: number, cause: string): never {
  const error = new DecodeError(kind, position)
  error.message += `: ${cause}`
  throw error
}

/** Splits a text at its last `1`. Throws a `DecodeError` if it is malformed. */
export function parse(text: string): Parts {
  const foreign = text.search(NOT_VISIBLE_ASCII)
  if (foreign >= 0) throw new DecodeError('symbol', foreign)
  const lowerCase = text.toLowerCase()
  if (text !== lowerCase && text !== text.toUpperCase()) {
    const change = Math.max(text.search(/[a-z]/), text.search(/[A-Z]/))
    rejectText('symbol', change, 'upper and lower case cannot be mixed')
  }
  const separator = text.lastIndexOf(SEPARATOR)
  if (separator < 1) rejectText('length', 0, 'the text must start with a prefix and a 1')
  const start = separator + 1
  const words = new Uint8Array(text.length - start)
  if (words.length < CHECKSUM_WORDS) rejectText('length', text.length, 'at least 6 characters must follow the last 1')
  for (let i = 0; i < words.length; i++) {
    const word = SYMBOLS.indexOf(lowerCase[start + i])
    if (word < 0) throw new DecodeError('symbol', start + i)
    words[i] = word
  }
  return { prefix: lowerCase.slice(0, separator), words }
}

/** The text of a lower-case prefix and its words. Checks nothing. */
export function format({ prefix, words }: Parts): string {
  let text = prefix + SEPARATOR
  for (let i = 0; i < words.length; i++) text += SYMBOLS[words[i]]
  return text
}
