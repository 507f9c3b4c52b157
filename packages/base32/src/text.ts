import { checkText, type EncodedText } from '@x/radix'

/** `text` as a string, with a character for each byte. Throws a `TypeError` if it is neither. */
export function stringOf(text: EncodedText): string {
  checkText(text)
  return typeof text === 'string' ? text : Array.from(text, (code) => String.fromCharCode(code)).join('')
}
