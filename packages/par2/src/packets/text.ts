// Names in packets. They are ASCII on paper, and UTF-8 or a local code page in practice.
// `TextEncoder` and `TextDecoder` are missing from some runtimes, so UTF-8 goes through the URI functions.
import { viewOf } from '@x/support/arrays'
import { toHex } from '../bytes.ts'

/** Each byte as the character with that code. */
export function decodeLatin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes)
}

/** What Windows-1252 has from 0x80 to 0x9f. Elsewhere it is Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decodeURIComponent(toHex(bytes).replace(/../g, '%$&'))
  } catch {
    return undefined
  }
}

/** Whether the bytes are valid UTF-8. */
export function isUtf8(bytes: Uint8Array): boolean {
  return decodeUtf8(bytes) !== undefined
}

/** UTF-8, or Windows-1252 if the bytes are not valid UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUtf8(bytes) ?? decodeLatin1(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80])
}

/** Little-endian UTF-16, without the zeros that fill its end. */
export function decodeUtf16(bytes: Uint8Array): string {
  const units = Array.from({ length: bytes.length >> 1 }, (_, i) => viewOf(bytes).getUint16(2 * i, true))
  while (units.at(-1) === 0) units.pop()
  return String.fromCharCode(...units)
}

/** UTF-8. Throws a `URIError` for half of a surrogate pair. */
export function encodeText(text: string): Uint8Array {
  const escaped = encodeURIComponent(text).match(/%..|./g) ?? []
  return Uint8Array.from(escaped, (byte) => (byte.length > 1 ? Number.parseInt(byte.slice(1), 16) : byte.charCodeAt(0)))
}

/** A view of `bytes` without the zeros that fill its end. */
export function withoutFill(bytes: Uint8Array): Uint8Array {
  let end = bytes.length
  while (end && !bytes[end - 1]) end--
  return bytes.subarray(0, end)
}
