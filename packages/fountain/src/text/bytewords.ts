import { checkBytes, checkChoice, checkOptions, checkType } from '@x/guards'
import { spell, unspell } from './spelling.ts'

/** How Bytewords are written. */
export interface BytewordsOptions {
  /** `standard`, the default, is `able acid`, `uri` is `able-acid`, and `minimal` is `aead`. */
  style?: 'standard' | 'uri' | 'minimal'
}

const SEPARATORS = { standard: ' ', uri: '-', minimal: '' }

function separatorOf(options: BytewordsOptions): string {
  checkOptions(options, 'with { style } as the second argument')
  const { style = 'standard' } = options
  checkChoice('style', style, Object.keys(SEPARATORS))
  return SEPARATORS[style]
}

/**
 * Writes bytes as Bytewords: a lower-case word for each byte, and four more for their CRC-32. Changes nothing.
 * @param bytes Any bytes.
 * @param options The style.
 * @throws `TypeError` or `RangeError` for an invalid argument.
 * @example
 * ```ts
 * import { encodeBytewords } from '@x/fountain/ur'
 *
 * encodeBytewords(Uint8Array.of(0, 1, 255)) // => 'able acid zoom stub hard aunt urge'
 * ```
 */
export function encodeBytewords(bytes: Uint8Array, options: BytewordsOptions = {}): string {
  checkBytes('bytes', bytes)
  return spell(bytes, separatorOf(options))
}

/**
 * Reads Bytewords in either case, and checks their CRC-32. It does not correct typos or skip extra spaces.
 * @param text The words.
 * @param options The style that they are in.
 * @throws A `SyntaxError` named `DecodeError`, with a `position` and a `kind`: `symbol` for an unknown word or a wrong
 * separator, `length` or `checksum`.
 * @example
 * ```ts
 * import { decodeBytewords } from '@x/fountain/ur'
 *
 * decodeBytewords('AEADZMSBHDATUE', { style: 'minimal' }) // => [0, 1, 255]
 * ```
 */
export function decodeBytewords(text: string, options: BytewordsOptions = {}): Uint8Array<ArrayBuffer> {
  checkType('text', text, 'string')
  const read = unspell(text, separatorOf(options))
  if (!('kind' in read)) return read
  // With this name it is an instance of the `DecodeError` of @x/radix, on which this package does not depend.
  const details = { name: 'DecodeError', ...read, read: 0, written: 0 }
  throw Object.assign(new SyntaxError(`Invalid ${read.kind} at position ${read.position}`), details)
}
