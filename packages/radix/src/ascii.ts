import { checkBytes } from '@x/guards'

/** Encoded text: a string, or its ASCII bytes. */
export type EncodedText = string | Uint8Array

/** Bytes that may have the method with which Node's `Buffer` makes a string. */
type Codes = Uint8Array & { latin1Slice?(start: number, end: number): string }

/** Refuses anything but a string or a `Uint8Array`. */
export function checkText(text: unknown): asserts text is EncodedText {
  if (typeof text !== 'string') checkBytes('text, if not a string,', text)
}

/** The code of the character at `index`, or 128 for any that is not ASCII. */
export function codeAt(text: EncodedText, index: number): number {
  // Through `call`, because looking the method up is slow once many kinds of string have passed here.
  return Math.min(typeof text === 'string' ? ''.charCodeAt.call(text, index) : text[index], 128)
}

/** The string of the first `length` of `codes`, which must be ASCII and must not be a caller's array. */
export function stringOf(codes: Codes, length: number): string {
  // Node's method is six times as fast as its TextDecoder, and quicker lent to the array than reached through `call`.
  // It is read from globalThis so that bundlers add no polyfill.
  codes.latin1Slice ??= (globalThis as { Buffer?: { prototype: Codes } }).Buffer?.prototype.latin1Slice
  return (
    codes.latin1Slice?.(0, length) ??
    (globalThis.TextDecoder
      ? new TextDecoder().decode(codes.subarray(0, length))
      : codes.subarray(0, length).reduce((text, code) => text + String.fromCharCode(code), ''))
  )
}
