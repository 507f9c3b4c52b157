/** The platform's own base64 for one alphabet. `decode` may throw at a foreign character, skip it, or stop. */
export interface NativeCodec {
  encode(bytes: Uint8Array): string
  /** Writes into `out`, which has room, and returns the number of bytes. */
  decode(text: string, out: Uint8Array): number
}

type Alphabet = 'base64' | 'base64url'

interface NodeBuffer {
  toString(encoding: Alphabet): string
  write(text: string, encoding: Alphabet): number
}

interface Platform {
  Buffer?: {
    from(buffer: ArrayBufferLike, offset: number, length: number): NodeBuffer
    isEncoding(name: string): boolean
  }
}

interface StandardMethods {
  toBase64?(options: { alphabet: Alphabet; omitPadding: boolean }): string
  setFromBase64?(text: string, options: { alphabet: Alphabet }): { written: number }
}

/** The standard methods of `Uint8Array` if there are any, or else `Buffer`. */
export function findNativeCodec(alphabet: Alphabet, isPadded: boolean): NativeCodec | undefined {
  const { toBase64, setFromBase64 } = Uint8Array.prototype as StandardMethods
  if (toBase64 && setFromBase64) {
    return {
      encode: (bytes: Uint8Array): string => toBase64.call(bytes, { alphabet, omitPadding: !isPadded }),
      decode: (text: string, out: Uint8Array): number => setFromBase64.call(out, text, { alphabet }).written,
    }
  }

  // Read from globalThis, so that bundlers add no polyfill. The usual one, slower than the engine, lacks base64url.
  const node = (globalThis as Platform).Buffer
  if (!node?.isEncoding('base64url')) return undefined
  const bufferOf = (bytes: Uint8Array): NodeBuffer => node.from(bytes.buffer, bytes.byteOffset, bytes.length)
  return {
    encode(bytes: Uint8Array): string {
      // Buffer pads one alphabet and not the other.
      const text = bufferOf(bytes).toString(alphabet)
      return isPadded
        ? text.padEnd(4 * Math.ceil(bytes.length / 3), '=')
        : text.slice(0, Math.ceil((4 * bytes.length) / 3))
    },
    decode: (text: string, out: Uint8Array): number => bufferOf(out).write(text, alphabet),
  }
}
