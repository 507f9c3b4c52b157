// Names in packets. They are ASCII on paper, and UTF-8 or a local code page in practice.
import { viewOf } from '@x/support/arrays'
import { fromUtf8, toUtf8 } from '@x/support/utf8'
import { fromWindows1252 } from '@x/support/windows-1252'

/** Each byte as the character with that code. */
export function decodeLatin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes)
}

/** Each character's code as a byte. Does not check that it fits. */
export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

/** UTF-8, or Windows-1252 if the bytes are not valid UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  return fromUtf8(bytes) ?? fromWindows1252(bytes)
}

/** Little-endian UTF-16, without the zeros that fill its end. */
export function decodeUtf16(bytes: Uint8Array): string {
  const units = Array.from({ length: bytes.length >> 1 }, (_, i) => viewOf(bytes).getUint16(2 * i, true))
  while (units.at(-1) === 0) units.pop()
  return String.fromCharCode(...units)
}

/** UTF-8. Does not check that the text is valid Unicode. */
export function encodeText(text: string): Uint8Array {
  return toUtf8(text) as Uint8Array
}

/** A view of `bytes` without the zeros that fill its end. */
export function withoutFill(bytes: Uint8Array): Uint8Array {
  let end = bytes.length
  while (end && !bytes[end - 1]) end--
  return bytes.subarray(0, end)
}
