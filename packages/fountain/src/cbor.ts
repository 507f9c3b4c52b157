// The little of CBOR (RFC 8949) that UR needs. An item starts with a head: its major type, and a value or a length.
import { checkBytes } from '@x/guards'
import { concatenate } from '@x/support/arrays'

/** The major types, as they stand in the top three bits of a head. */
export const UNSIGNED = 0x00
export const BYTES = 0x40
export const ARRAY = 0x80

/** A smaller value is held in the first byte. This one and the next three announce a value of 1, 2, 4 or 8 bytes. */
const FIRST_WIDE = 24

/** The shortest head for a `value` below 2^32. */
export function headOf(majorType: number, value: number): number[] {
  if (value < FIRST_WIDE) return [majorType | value]
  const logWidth = value < 0x100 ? 0 : value < 0x10000 ? 1 : 2
  const head = [majorType | (FIRST_WIDE + logWidth)]
  for (let shift = (8 << logWidth) - 8; shift >= 0; shift -= 8) head.push((value >>> shift) & 255)
  return head
}

/** Reads items from the start of some bytes. */
export interface CborReader {
  /** The value of the next head, or NaN if it is cut short or is of another type. */
  head(majorType: number): number
  /** A view of the next item, if that is a byte string that ends with the input. */
  finalBytes(): Uint8Array | undefined
}

/** A reader of `bytes`, which it does not change. It also accepts heads that are longer than they need be. */
export function createCborReader(bytes: Uint8Array): CborReader {
  let at = 0
  function head(majorType: number): number {
    const first = bytes[at++] - majorType
    if (first >= 0 && first < FIRST_WIDE) return first
    if (!(first >= FIRST_WIDE && first < FIRST_WIDE + 4)) return Number.NaN
    let value = 0
    for (let left = 1 << (first - FIRST_WIDE); left; left--) value = value * 256 + bytes[at++]
    return value
  }
  return {
    head,
    finalBytes: (): Uint8Array | undefined => (head(BYTES) === bytes.length - at ? bytes.subarray(at) : undefined),
  }
}

/** The contents of a CBOR byte string, or a refusal. */
export type CborBytesResult = { ok: true; data: Uint8Array<ArrayBuffer> } | { ok: false; reason: 'not-a-byte-string' }

/**
 * Wraps `bytes` in a CBOR byte string, which is the message of a UR of the type `bytes` or `crypto-psbt`.
 * @param bytes Any bytes. They are copied.
 * @throws `TypeError` if `bytes` is not a `Uint8Array`.
 * @example
 * ```ts
 * import { encodeCborBytes } from '@x/fountain/ur'
 *
 * encodeCborBytes(Uint8Array.of(7, 8)) // => [0x42, 7, 8]
 * ```
 */
export function encodeCborBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  checkBytes('bytes', bytes)
  return concatenate([Uint8Array.from(headOf(BYTES, bytes.length)), bytes])
}

/**
 * Copies the bytes out of a CBOR byte string. Rejects any other item, an indefinite length and trailing bytes.
 * @param message The `data` of a UR.
 * @throws `TypeError` if `message` is not a `Uint8Array`.
 * @example
 * ```ts
 * import { decodeCborBytes } from '@x/fountain/ur'
 *
 * decodeCborBytes(Uint8Array.of(0x42, 7, 8)) // => { ok: true, data: [7, 8] }
 * ```
 */
export function decodeCborBytes(message: Uint8Array): CborBytesResult {
  checkBytes('message', message)
  const contents = createCborReader(message).finalBytes()
  return contents ? { ok: true, data: new Uint8Array(contents) } : { ok: false, reason: 'not-a-byte-string' }
}
