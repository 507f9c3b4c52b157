import { checkBytes, checkInteger, checkLength } from '@x/guards'
import { type Codec, DecodeError, type EncodedText } from '@x/radix'
import { bytesOfInteger, integerOfBytes } from './big-endian.ts'
import { CROCKFORD_SYMBOLS } from './crockford.ts'
import { defineNumberCodec } from './right-aligned.ts'
import { formatUuid, parseUuid } from './uuid.ts'

/** Exactly 16 bytes to 26 characters and back. Reads either case, but no look-alike or hyphen. */
export interface UlidCodec extends Codec {
  /** The Unix milliseconds in a ULID, all of which is validated. */
  timeOf(text: EncodedText): number
  /** The ULID of Unix milliseconds `time` and 10 bytes, by default random. Those of one millisecond are in no order. */
  fromTime(time: number, random?: Uint8Array): string
  /** The same 16 bytes as a UUID, in lower case and with hyphens. Does not set the UUID's version or variant. */
  toUuid(text: EncodedText): string
  /** The same 16 bytes as a ULID. `uuid` may be in either case, with all four hyphens or none. */
  fromUuid(uuid: string): string
}

const TIME_BYTES = 6
const RANDOM_BYTES = 10
const TEXT_LENGTH = 26

/** ULID text to and from its bytes and its time. */
export const ulid: UlidCodec = /* @__PURE__ */ defineUlid()

function defineUlid(): UlidCodec {
  const number = defineNumberCodec({
    symbols: CROCKFORD_SYMBOLS,
    translate: { from: CROCKFORD_SYMBOLS.toLowerCase(), to: CROCKFORD_SYMBOLS },
  })
  const decode = (text: EncodedText): Uint8Array<ArrayBuffer> => {
    if (typeof text !== 'string') checkBytes('text, if not a string,', text)
    if (text.length !== TEXT_LENGTH) throw new DecodeError('length', Math.min(text.length, TEXT_LENGTH))
    return number.decode(text)
  }
  return Object.freeze({
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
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
