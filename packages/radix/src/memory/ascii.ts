// Moves ASCII text between strings and byte arrays, by the fastest means that the platform has.
import { isBytes, rejectArgument } from '@x/guards'

/** Encoded text: a string, or its ASCII bytes. */
export type EncodedText = string | Uint8Array

/** Character codes: a `Buffer` where the platform has it. Browser polyfills of it lack `latin1Slice`. */
export type Codes = Uint8Array & { latin1Slice?(start: number, end: number): string }

/** `Buffer` is read from `globalThis`, so that bundlers add no polyfill for it. */
type Platform = { Buffer?: { from(memory: ArrayBuffer): Codes } }

let encoder: Partial<TextEncoder> | undefined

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
  return Math.min(typeof text === 'string' ? ''.charCodeAt.call(text, index) : text[index], 128)
}

/** The characters from `start` on. Bytes are not copied. */
export function sliceText(text: EncodedText, start: number): EncodedText {
  return typeof text === 'string' ? text.slice(start) : text.subarray(start)
}

/**
 * Writes one byte for each character from `start` to `end`: 128 or more if it is not ASCII. `codes` needs four spare
 * bytes, and the rest of it may be changed too.
 */
export function copyCodes(text: EncodedText, start: number, end: number, codes: Uint8Array): void {
  // Some runtimes have no TextEncoder, and common React Native polyfills have no encodeInto.
  encoder ??= globalThis.TextEncoder && new TextEncoder()
  if (typeof text !== 'string') {
    codes.set(text.subarray(start, end))
  } else if (encoder?.encodeInto?.(text.slice(start, end), codes).written !== end - start) {
    for (let at = start; at < end; at++) codes[at - start] = codeAt(text, at)
  }
}

/** A view of `memory` from which `stringOf` makes a string as fast as the platform can. */
export function codesOver(memory: ArrayBuffer): Codes {
  return (globalThis as Platform).Buffer?.from(memory) ?? new Uint8Array(memory)
}

/** The string of the first `length` of `codes`, which must be ASCII. */
export function stringOf(codes: Codes, length: number): string {
  // Node's method is six times as fast as its TextDecoder.
  if (codes.latin1Slice) return codes.latin1Slice(0, length)
  if (globalThis.TextDecoder) return new TextDecoder().decode(codes.subarray(0, length))
  return codes.subarray(0, length).reduce((text, code) => text + String.fromCharCode(code), '')
}
