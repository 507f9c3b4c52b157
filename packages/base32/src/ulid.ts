import { checkBytes, checkInteger, checkLength } from '@x/guards'
import { type Codec, checkNoOptions, checkText, DecodeError, type EncodedText, formatUuid, parseUuid } from '@x/radix'
import { bytesOfInteger, integerOfBytes } from './big-endian.ts'
import { CROCKFORD_SYMBOLS } from './crockford.ts'
import { defineNumberCodec } from './right-aligned.ts'

/** Converts exactly 16 bytes to 26 characters and back. It reads either case, but no look-alikes or hyphens. */
export interface UlidCodec extends Codec {
  /** The time in a ULID, in Unix milliseconds. Throws a `DecodeError` if any part of the ULID is malformed. */
  timeOf(text: EncodedText): number
  /** A ULID from Unix milliseconds and 10 bytes, which are random by default. ULIDs of one millisecond are unordered. */
  fromTime(time: number, random?: Uint8Array): string
  /** The same 16 bytes as a UUID, in lower case and with hyphens. Does not set the UUID's version or variant. */
  toUuid(text: EncodedText): string
  /** The same 16 bytes as a ULID. `uuid` may be in either case, with all four hyphens or none. */
  fromUuid(uuid: string): string
}

const TIME_BYTES = 6
const RANDOM_BYTES = 10
const TEXT_LENGTH = 26

/**
 * Converts a ULID to and from its bytes, its time and a UUID.
 *
 * @example
 * ```ts
 * import { ulid } from '@x/base32'
 *
 * ulid.timeOf('01ARZ3NDEKTSV4RRFFQ69G5FAV') // => 1469922850259
 * ulid.toUuid('01ARZ3NDEKTSV4RRFFQ69G5FAV') // => '01563e3a-b5d3-d676-4c61-efb99302bd5b'
 * ```
 */
export const ulid: UlidCodec = /* @__PURE__ */ defineUlid()

function defineUlid(): UlidCodec {
  const number = defineNumberCodec({
    symbols: CROCKFORD_SYMBOLS,
    translate: { from: CROCKFORD_SYMBOLS.toLowerCase(), to: CROCKFORD_SYMBOLS },
  })
  const decode = (text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> => {
    checkText(text)
    checkNoOptions(surplus)
    if (text.length !== TEXT_LENGTH) throw new DecodeError('length', Math.min(text.length, TEXT_LENGTH))
    return number.decode(text)
  }
  return Object.freeze({
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkBytes('bytes', bytes)
      checkNoOptions(surplus)
      checkLength('bytes', bytes, TIME_BYTES + RANDOM_BYTES)
      return number.encode(bytes)
    },
    decode,
    timeOf: (text: EncodedText): number => integerOfBytes(decode(text).subarray(0, TIME_BYTES)),
    fromTime(time: number, random: Uint8Array = crypto.getRandomValues(new Uint8Array(RANDOM_BYTES))): string {
      checkInteger('time', time, 0, 256 ** TIME_BYTES - 1)
      checkBytes('random', random)
      checkLength('random', random, RANDOM_BYTES)
      return number.encode(Uint8Array.of(...bytesOfInteger(time, TIME_BYTES), ...random))
    },
    toUuid: (text: EncodedText): string => formatUuid(decode(text)),
    fromUuid: (uuid: string): string => number.encode(parseUuid(uuid)),
  })
}
