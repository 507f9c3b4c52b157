import { isBytes, refuse } from '@x/guards'

/** Encoded text: a string, or its ASCII bytes. */
export type EncodedText = string | Uint8Array

/** ASCII codes on their way to a string. */
export type Codes = Uint8Array | number[]

/** Below this many characters, a plain loop is done before views and native calls have been set up. */
export const LONG_TEXT = 128

interface Platform {
  Buffer?: { from(buffer: ArrayBufferLike): { toString(encoding: string): string } }
}

/** Refuses anything but a string or a `Uint8Array`. */
export function checkText(text: unknown): asserts text is EncodedText {
  if (typeof text !== 'string' && !isBytes(text)) refuse(TypeError, 'text', 'a string or a Uint8Array', text)
}

/** The code of the character at `index`, or 128 for any that is not ASCII. */
export function codeAt(text: EncodedText, index: number): number {
  return Math.min(typeof text === 'string' ? text.charCodeAt(index) : text[index], 128)
}

/** Room for `length` ASCII codes, in the kind of array that `stringOf` converts fastest. */
export function createCodes(length: number): Codes {
  return length < LONG_TEXT ? Array(length) : new Uint8Array(length)
}

/** The string of the codes in an array from `createCodes`. */
export function stringOf(codes: Codes): string {
  if (codes.length < LONG_TEXT) return String.fromCharCode(...codes)
  // Read from globalThis, so that bundlers add no polyfill. Buffer is six times as fast as Node's TextDecoder.
  return (
    (globalThis as Platform).Buffer?.from((codes as Uint8Array).buffer).toString('latin1') ??
    (globalThis.TextDecoder
      ? new TextDecoder().decode(codes as Uint8Array)
      : stringOf(codes.slice(0, codes.length / 2)) + stringOf(codes.slice(codes.length / 2)))
  )
}

/** A view of exactly the bytes of `bytes`. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}
