import { isBytes } from '@x/guards'
import { checkNoOptions, checkTextLength, type EncodedText, type Encoding, wrapLines } from '@x/radix'
import { findNativeCodec, type NativeCodec } from './platform.ts'

/** Below this many bytes, and characters, the engine is done before a native call has been set up. */
const NATIVE_ENCODE_FROM = 80
const NATIVE_DECODE_FROM = 384
const BEYOND_LATIN1 = /[\u0100-\uffff]/

/**
 * `engine` with long input sent to the platform's codec. `engine` must be high bit first in the named alphabet, and pad
 * with `=` or not at all.
 */
export function withNativeCodec(engine: Encoding, alphabet: 'base64' | 'base64url'): Encoding {
  const { padding, wrap } = engine.spec
  const lines = wrap?.width && wrap.separator ? wrap : undefined
  const foreign = alphabet === 'base64' ? ['-', '_'] : ['+', '/']
  let found: NativeCodec | undefined
  const nativeCodec = (): NativeCodec | undefined => {
    found ??= findNativeCodec(alphabet, padding !== undefined)
    return found
  }

  const encode = (bytes: Uint8Array, surplus?: unknown): string => {
    checkNoOptions(surplus)
    const native = isBytes(bytes) && bytes.length >= NATIVE_ENCODE_FROM && nativeCodec()
    if (!native) return engine.encode(bytes)
    checkTextLength(engine.encodedLength(bytes.length))
    return lines ? wrapLines(native.encode(bytes), lines) : native.encode(bytes)
  }
  /** The bytes, or nothing if `text` has anything unusual. The engine then decodes it, so errors are the same everywhere. */
  const decodePlain = (text: string): Uint8Array<ArrayBuffer> | undefined => {
    const native = nativeCodec()
    // Buffer reads both alphabets, and only the low byte of a character.
    if (!native || foreign.some((symbol) => text.includes(symbol)) || BEYOND_LATIN1.test(text)) return undefined
    // The last block may have padding or trailing bits, on which platforms differ, so the engine decodes it.
    const bodyLength = text.length - (text.length % 4 || 4)
    const bodyBytes = (bodyLength / 4) * 3
    try {
      const tail = engine.decode(text.slice(bodyLength))
      const bytes = new Uint8Array(bodyBytes + tail.length)
      // Any other character that is not a symbol is rejected or skipped, which leaves the body short.
      if (native.decode(text.slice(0, bodyLength), bytes) !== bodyBytes) return undefined
      bytes.set(tail, bodyBytes)
      return bytes
    } catch {
      return undefined
    }
  }
  return Object.freeze({
    ...engine,
    usesPlatformCodec: (): boolean => nativeCodec() !== undefined,
    encode,
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkNoOptions(surplus)
      if (typeof text !== 'string' || text.length < NATIVE_DECODE_FROM) return engine.decode(text)
      return decodePlain(lines ? text.replaceAll(lines.separator, '') : text) ?? engine.decode(text)
    },
  })
}
