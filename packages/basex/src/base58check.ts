// Bitcoin's "Base58Check encoding": base58 of a payload and the first four bytes of its double SHA-256.
import { checkBytes, checkLength, checkType, isBytes, rejectArgument } from '@x/guards'
import { type Codec, checkNoOptions, DecodeError, type EncodedText } from '@x/radix'
import { base58 } from './whole-number.ts'

const CHECKSUM_BYTES = 4
const HASH_BYTES = 32

/**
 * Creates a codec for Base58Check, the base58 with a checksum that legacy Bitcoin addresses and keys use. A version
 * byte is part of the payload. `decode` throws a `DecodeError` of kind `checksum` for text with a typo.
 *
 * @param sha256 - Returns the 32-byte SHA-256 of its argument. It must be synchronous, which `crypto.subtle` is not.
 * @throws `TypeError` if `sha256` is not a function. The codec throws one if it returns anything but 32 bytes.
 * @example
 * ```ts
 * import { createHash } from 'node:crypto'
 * import { createBase58Check } from '@x/basex'
 *
 * const base58Check = createBase58Check((bytes) => createHash('sha256').update(bytes).digest())
 * base58Check.encode(new Uint8Array(21)) // => '1111111111111111111114oLvT2'
 * ```
 */
export function createBase58Check(sha256: (bytes: Uint8Array) => Uint8Array): Codec {
  checkType('sha256', sha256, 'function')

  function hash(bytes: Uint8Array): Uint8Array {
    const digest = sha256(bytes)
    if (!isBytes(digest) || digest.length !== HASH_BYTES) {
      const advice = 'pass a synchronous SHA-256, such as that of node:crypto or @noble/hashes'
      rejectArgument(TypeError, 'the result of sha256', 'a Uint8Array of 32 bytes', digest, advice)
    }
    return digest
  }
  const checksumOf = (payload: Uint8Array): Uint8Array => hash(hash(payload)).subarray(0, CHECKSUM_BYTES)

  return Object.freeze({
    encode(payload: Uint8Array, surplus?: unknown): string {
      checkNoOptions(surplus)
      checkBytes('bytes', payload)
      checkLength('bytes', payload, 0, base58.maxBytes - CHECKSUM_BYTES)
      const bytes = new Uint8Array(payload.length + CHECKSUM_BYTES)
      bytes.set(payload)
      bytes.set(checksumOf(payload), payload.length)
      return base58.encode(bytes)
    },
    decode(text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> {
      checkNoOptions(surplus)
      const bytes = base58.decode(text)
      if (bytes.length < CHECKSUM_BYTES) throw new DecodeError('length', text.length)
      const payload = bytes.slice(0, -CHECKSUM_BYTES)
      // The typo could be anywhere, so the position is the start of the text.
      if (checksumOf(payload).some((byte, i) => byte !== bytes[payload.length + i]))
        throw new DecodeError('checksum', 0)
      return payload
    },
  })
}
