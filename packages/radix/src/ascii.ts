// Moves ASCII text between strings and byte arrays, by the fastest means that the platform has.
import { isBytes, rejectArgument } from '@x/guards'

/** Encoded text: a string, or its ASCII bytes. */
export type EncodedText = string | Uint8Array

/** The parts of Node's `Buffer` that are used. Browser polyfills lack `latin1Slice`. */
interface NodeBuffer {
  allocUnsafeSlow(length: number): Uint8Array
  prototype: { latin1Slice?(this: Uint8Array, start: number, end: number): string }
}

/** `Buffer` is read from `globalThis`, so that bundlers add no polyfill for it. */
type Platform = { Buffer?: NodeBuffer }

/** The code that stands for every character that is not ASCII. */
const NOT_ASCII = 128

let encoder: Partial<TextEncoder> | undefined
let latin1Slice: NodeBuffer['prototype']['latin1Slice']

/**
 * Checks that `text` is a string or a `Uint8Array`. It does not look at the characters.
 *
 * @throws `TypeError` for any other value.
 * @category Low level
 */
export function checkText(text: unknown): asserts text is EncodedText {
  if (typeof text !== 'string' && !isBytes(text)) rejectArgument(TypeError, 'text', 'a string or a Uint8Array', text)
}

/** The code of the character at `index`, or 128 if it is not ASCII. */
export function codeAt(text: EncodedText, index: number): number {
  // Through `call`, because looking the method up is slow once many kinds of string have passed here.
  return Math.min(typeof text === 'string' ? ''.charCodeAt.call(text, index) : text[index], NOT_ASCII)
}

/** The characters from `start` to `end`. Bytes are not copied. */
export function sliceText(text: EncodedText, start: number, end?: number): EncodedText {
  return typeof text === 'string' ? text.slice(start, end) : text.subarray(start, end)
}

/** Writes one byte for each character of `text`: 128 or more if it is not ASCII. May change the rest of `codes` too. */
export function copyCodes(text: EncodedText, codes: Uint8Array): void {
  if (typeof text !== 'string') {
    codes.set(text)
    return
  }
  // Some runtimes have no TextEncoder, and common React Native polyfills have no encodeInto.
  encoder ??= globalThis.TextEncoder ? new TextEncoder() : {}
  const copied = encoder.encodeInto?.(text, codes)
  if (copied?.read === text.length && copied.written === text.length) return
  for (let at = 0; at < text.length; at++) codes[at] = codeAt(text, at)
}

/** An array for `length` codes. It may hold old data, so it must be filled and must not reach a caller. */
export function allocateCodes(length: number): Uint8Array {
  return (globalThis as Platform).Buffer?.allocUnsafeSlow?.(length) ?? new Uint8Array(length)
}

/** The string of the first `length` of `codes`, which must be ASCII. */
export function stringOf(codes: Uint8Array, length: number): string {
  // Node's method is six times as fast as its TextDecoder.
  latin1Slice ??= (globalThis as Platform).Buffer?.prototype.latin1Slice
  if (latin1Slice) return latin1Slice.call(codes, 0, length)
  const used = codes.subarray(0, length)
  if (globalThis.TextDecoder) return new TextDecoder().decode(used)
  return used.reduce((text, code) => text + String.fromCharCode(code), '')
}
