import { checkObject, checkType } from '@x/guards'
import type { EncodedText } from '../memory/ascii.ts'

/**
 * Tells whether `encoding` can decode `text`.
 *
 * @param encoding Anything with a `decode` method.
 * @param text A string, or its ASCII bytes.
 * @throws `TypeError` if an argument has the wrong type. Malformed text gives false.
 * @example
 * ```ts
 * import { hex, isValid } from '@x/radix'
 *
 * isValid(hex, 'c0ffee') // => true
 * isValid(hex, 'coffee') // => false
 * ```
 */
export function isValid(encoding: { decode(text: EncodedText): unknown }, text: EncodedText): boolean {
  checkObject('encoding', encoding)
  checkType('encoding.decode', encoding.decode, 'function')
  try {
    encoding.decode(text)
    return true
  } catch (error) {
    // The platform's decoders, and older copies of this package, throw a SyntaxError that is not our DecodeError.
    if (error instanceof SyntaxError) return false
    throw error
  }
}
