import { checkObject, checkType } from '@x/guards'
import type { EncodedText } from './ascii.ts'

/** Whether `encoding` can decode `text`. Malformed text gives false; a caller's mistake still throws. */
export function isValid(encoding: { decode(text: EncodedText): unknown }, text: EncodedText): boolean {
  checkObject('encoding', encoding)
  checkType('encoding.decode', encoding.decode, 'function')
  try {
    encoding.decode(text)
    return true
  } catch (error) {
    // Not DecodeError: the encoding may come from another copy of this package.
    if (error instanceof SyntaxError) return false
    throw error
  }
}
