// Through URI escapes, which reject malformed text and exist in the runtimes that lack TextEncoder and TextDecoder.

/** The UTF-8 of `text`, or `undefined` if it has half a surrogate pair. */
export function toUtf8(text: string): Uint8Array | undefined {
  try {
    const parts = encodeURIComponent(text).match(/%..|./g) ?? []
    return Uint8Array.from(parts, (part) => (part[1] ? Number.parseInt(part.slice(1), 16) : part.charCodeAt(0)))
  } catch {
    return undefined
  }
}

/** The text of `bytes`, or `undefined` if they are not UTF-8. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decodeURIComponent(bytes.reduce((text, byte) => `${text}%${byte.toString(16).padStart(2, '0')}`, ''))
  } catch {
    return undefined
  }
}
