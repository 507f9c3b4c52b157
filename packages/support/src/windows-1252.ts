// Not TextDecoder, which some runtimes lack and some releases of Node get wrong.

/** What Windows-1252 has from 0x80 to 0x9f. Elsewhere it is Latin-1. */
const UNLIKE_LATIN_1 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** The text of `bytes` in the code page of Western Windows, in which any bytes are valid. */
export function fromWindows1252(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + (UNLIKE_LATIN_1[byte - 0x80] ?? String.fromCharCode(byte)), '')
}
